/* What surrounds the data. Each painter has its origin at the top left of the frame. */
#pragma once

#include "ui/plot/scale.h"

#include <sifaka/markers.h>

/* The room that the axes take, outside the frame. */
#define SFK_Y_AXIS_WIDTH 60
#define SFK_X_AXIS_HEIGHT 22

/* The plot's background, with a line at each labelled tick. */
void sfk_paint_grid(cairo_t *cr, const SfkPlotFrame *frame);
void sfk_paint_border(cairo_t *cr, const SfkPlotFrame *frame);
/* Left of the frame, or right of it. */
void sfk_paint_y_axis(cairo_t *cr, const SfkPlotFrame *frame, gboolean right);
/* Below the frame. Labels reach no further than `overhang` beyond its right end. */
void sfk_paint_x_axis(cairo_t *cr, const SfkPlotFrame *frame, double overhang);
/* Inside the frame, standing on its lower edge. */
void sfk_paint_ruler(cairo_t *cr, const SfkPlotFrame *frame);
/* Along the top of the frame, with as many of their names as fit. */
void sfk_paint_markers(cairo_t *cr, const SfkPlotFrame *frame, const SfkMarkers *markers);
