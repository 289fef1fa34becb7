/* Render nodes for plots. A node that is kept between frames costs nothing while it stands still,
 * since GTK repaints only where nodes differ. */
#pragma once

#include "ui/plot/theme.h"

#include <gtk/gtk.h>

typedef void (*SfkLayerPainter)(GtkWidget *widget, cairo_t *cr);

/* Paints now, into pixels of the widget's size and scale. */
GskRenderNode *sfk_layer_new_opaque(GtkWidget *widget, SfkLayerPainter paint);
/* Records the strokes instead, which is cheaper for a few small things. */
GskRenderNode *sfk_layer_new_sparse(GtkWidget *widget, const graphene_rect_t *bounds,
                                    SfkLayerPainter paint);
void sfk_snapshot_box(GtkSnapshot *snapshot, double x, double y, double width, double height,
                      SfkColor color);

/* The theme for the desktop's present style. */
const SfkTheme *sfk_theme_get_current(void);
/* Redraws the widget whenever that changes. */
void sfk_theme_follow(GtkWidget *widget);
