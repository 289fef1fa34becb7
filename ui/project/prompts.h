/* The dialogs of saving. Each is shown at once; the caller connects to its "response". */
#pragma once

#include "ui/project/project-file.h"

#include <adwaita.h>

/* Responds with "save", "discard" or "cancel". */
GtkWindow *sfk_prompt_save_changes(GtkWindow *parent, SfkProjectFile *file);
/* Responds with "discard" or "cancel". */
GtkWindow *sfk_prompt_discard_draft(GtkWindow *parent, const char *title);

/* The caller owns it. */
GtkFileChooserNative *sfk_prompt_save_as(GtkWindow *parent, SfkProjectFile *file);
