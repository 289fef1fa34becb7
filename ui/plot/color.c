#include "ui/plot/color.h"

#include "model/units.h"

#define CHROMA_STEP 0.002
#define GRADIENT_STEPS 18

/* The matrices are those of Ottosson, "A perceptual color space for image processing" (2020). */
static gboolean lch_to_linear(SfkLch lch, double rgb[3]) {
    double a = lch.chroma * cos(lch.hue_degrees * G_PI / 180.0);
    double b = lch.chroma * sin(lch.hue_degrees * G_PI / 180.0);
    double l = pow(lch.lightness + 0.3963377774 * a + 0.2158037573 * b, 3.0);
    double m = pow(lch.lightness - 0.1055613458 * a - 0.0638541728 * b, 3.0);
    double s = pow(lch.lightness - 0.0894841775 * a - 1.2914855480 * b, 3.0);
    rgb[0] = 4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s;
    rgb[1] = -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s;
    rgb[2] = -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s;
    return MIN(rgb[0], MIN(rgb[1], rgb[2])) >= 0.0 && MAX(rgb[0], MAX(rgb[1], rgb[2])) <= 1.0;
}

static float encode_srgb(double linear) {
    double value = CLAMP(linear, 0.0, 1.0);
    return (float)(value < 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1.0 / 2.4) - 0.055);
}

SfkColor sfk_color_from_lch(SfkLch lch) {
    double rgb[3];
    while (!lch_to_linear(lch, rgb) && lch.chroma > 0.0) {
        lch.chroma = MAX(0.0, lch.chroma - CHROMA_STEP);
    }
    return (SfkColor){encode_srgb(rgb[0]), encode_srgb(rgb[1]), encode_srgb(rgb[2]), 1.0F};
}

SfkColor sfk_color_with_alpha(SfkColor color, double alpha) {
    color.alpha = (float)alpha;
    return color;
}

guint32 sfk_color_to_pixel(SfkColor color) {
    float scale = 255.0F * color.alpha;
    return (guint32)lrintf(scale) << 24 | (guint32)lrintf(color.red * scale) << 16 |
           (guint32)lrintf(color.green * scale) << 8 | (guint32)lrintf(color.blue * scale);
}

void sfk_color_use(cairo_t *cr, SfkColor color) {
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}

void sfk_colormap_init(SfkColormap *map, const SfkLch *stops, gsize count) {
    for (gsize i = 0; i < SFK_COLORMAP_SIZE; i++) {
        double position = (double)(i * (count - 1)) / (SFK_COLORMAP_SIZE - 1);
        const SfkLch *from = &stops[MIN((gsize)position, count - 2)];
        double fraction = position - (double)(from - stops);
        map->colors[i] = sfk_color_from_lch((SfkLch){
            sfk_lerp(from[0].lightness, from[1].lightness, fraction),
            sfk_lerp(from[0].chroma, from[1].chroma, fraction),
            sfk_lerp(from[0].hue_degrees, from[1].hue_degrees, fraction),
        });
    }
}

cairo_pattern_t *sfk_colormap_new_gradient(const SfkColormap *map, double from_x, double from_y,
                                           double to_x, double to_y) {
    cairo_pattern_t *gradient = cairo_pattern_create_linear(from_x, from_y, to_x, to_y);
    for (int i = 0; i <= GRADIENT_STEPS; i++) {
        double fraction = (double)i / GRADIENT_STEPS;
        SfkColor color = sfk_colormap_at(map, fraction);
        cairo_pattern_add_color_stop_rgb(gradient, fraction, color.red, color.green, color.blue);
    }
    return gradient;
}
