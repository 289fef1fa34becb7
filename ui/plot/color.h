/* Colours, and maps from numbers to colours that are even to the eye. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* sRGB, 0 to 1, not premultiplied. */
typedef struct {
    float red;
    float green;
    float blue;
    float alpha;
} SfkColor;

/* OKLab in polar form (Ottosson, 2020). */
typedef struct {
    double lightness;
    double chroma;
    double hue_degrees;
} SfkLch;

#define SFK_COLORMAP_SIZE 256
typedef struct {
    SfkColor colors[SFK_COLORMAP_SIZE];
} SfkColormap;

/* A colour that sRGB cannot show loses chroma, and keeps its lightness and hue. */
SfkColor sfk_color_from_lch(SfkLch lch);
SfkColor sfk_color_with_alpha(SfkColor color, double alpha);
/* A pixel of CAIRO_FORMAT_ARGB32. */
guint32 sfk_color_to_pixel(SfkColor color);
void sfk_color_use(cairo_t *cr, SfkColor color);

/* Scales a pixel's opacity by 0 to 1, two channels at a time. */
static inline guint32 sfk_pixel_fade(guint32 pixel, float share) {
    guint32 amount = (guint32)(share * 256.0F);
    return ((pixel & 0xff00ffU) * amount >> 8 & 0xff00ffU) |
           ((pixel >> 8 & 0xff00ffU) * amount & 0xff00ff00U);
}

/* A smooth path through evenly spaced stops, of which there are at least two. */
void sfk_colormap_init(SfkColormap *map, const SfkLch *stops, gsize count);
/* The map along a line. Free with cairo_pattern_destroy(). */
cairo_pattern_t *sfk_colormap_new_gradient(const SfkColormap *map, double from_x, double from_y,
                                           double to_x, double to_y);

/* Fractions outside 0 to 1 get the colour of the nearer end, and NAN gets the first. */
static inline guint sfk_colormap_index(double fraction) {
    return fraction > 0.0 ? (guint)(MIN(fraction, 1.0) * (SFK_COLORMAP_SIZE - 1)) : 0;
}

static inline SfkColor sfk_colormap_at(const SfkColormap *map, double fraction) {
    return map->colors[sfk_colormap_index(fraction)];
}
