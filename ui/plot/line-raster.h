/* Smooth lines by the million, which Cairo would take many seconds over. Where lines meet, the
 * higher rank shows, whichever was drawn first. */
#pragma once

#include "ui/plot/color.h"

typedef struct {
    float x;
    float y;
} SfkPoint;

typedef struct {
    guint32 pixel; /* premultiplied */
    float radius;
    guint8 rank; /* above zero */
} SfkPen;

typedef struct {
    int width;
    int height;
    guint32 *pixels;
    guint16 *ranks;
} SfkLineRaster;

/* Draws into a transparent ARGB32 image, which must outlive the raster. */
void sfk_line_raster_init(SfkLineRaster *raster, cairo_surface_t *image);
void sfk_line_raster_clear(SfkLineRaster *raster);
/* In pixels, with round ends. `to` is not left of `from`. Either may lie outside the image. */
void sfk_line_raster_draw(SfkLineRaster *raster, SfkPoint from, SfkPoint to, SfkPen pen);
