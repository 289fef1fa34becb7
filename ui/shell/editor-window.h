/* The editor's window. */
#pragma once

#include "ui/session/workspace.h"

#include <adwaita.h>

#define SFK_TYPE_EDITOR_WINDOW (sfk_editor_window_get_type())
G_DECLARE_FINAL_TYPE(SfkEditorWindow, sfk_editor_window, SFK, EDITOR_WINDOW, AdwApplicationWindow)

SfkEditorWindow *sfk_editor_window_new(GtkApplication *application);
const SfkWorkspace *sfk_editor_window_get_workspace(SfkEditorWindow *self);
/* For the application to fill with its audio devices. */
GMenu *sfk_editor_window_get_output_menu(SfkEditorWindow *self);
/* Dialog, drop and argument all come through here. */
void sfk_editor_window_open(SfkEditorWindow *self, GFile *const *files, gsize count);
/* Closes without asking, and keeps unsaved work as a draft. */
void sfk_editor_window_terminate(SfkEditorWindow *self);
