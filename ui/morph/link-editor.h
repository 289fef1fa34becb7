/* The link map of the current morph. Dragging from a partial to one of the other sound pairs them,
 * and a right click leaves one without a partner. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

#define SFK_TYPE_LINK_EDITOR (sfk_link_editor_get_type())
G_DECLARE_FINAL_TYPE(SfkLinkEditor, sfk_link_editor, SFK, LINK_EDITOR, GtkBox)

GtkWidget *sfk_link_editor_new(const SfkWorkspace *workspace);
