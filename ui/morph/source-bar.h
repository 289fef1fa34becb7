/* The bar above the plots: choosers for A and B, and the ways to keep a result. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

#define SFK_TYPE_SOURCE_BAR (sfk_source_bar_get_type())
G_DECLARE_FINAL_TYPE(SfkSourceBar, sfk_source_bar, SFK, SOURCE_BAR, GtkBox)

GtkWidget *sfk_source_bar_new(const SfkWorkspace *workspace);
