/* Where the morph is steered: one envelope, three, or a slider. */
#pragma once

#include "ui/morph/alignment.h"

#include <gtk/gtk.h>

#define SFK_TYPE_BLEND_VIEW (sfk_blend_view_get_type())
G_DECLARE_FINAL_TYPE(SfkBlendView, sfk_blend_view, SFK, BLEND_VIEW, GtkBox)

/* Adds "blend-mode" to the page's actions. */
GtkWidget *sfk_blend_view_new(const SfkWorkspace *workspace, SfkAlignment *alignment,
                              GActionMap *actions);
