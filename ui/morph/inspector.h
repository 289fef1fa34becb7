/* The Morph page's side panel: the options, and what each automatic choice came to. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

void sfk_morph_inspector_fill(GtkWidget *inspector, const SfkWorkspace *workspace);
