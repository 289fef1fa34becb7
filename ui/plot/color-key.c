#include "ui/plot/color-key.h"

#include "ui/plot/axes.h"
#include "ui/plot/text.h"
#include "ui/plot/ticks.h"

#define BAR_GAP 12.0
#define BAR_THICKNESS 12.0
#define CHIP_BAR_LENGTH 72.0
#define CHIP_BAR_THICKNESS 8.0

/* From the origin to the right. */
static void paint_strips(cairo_t *cr, const SfkColorKey *key, double length, double thickness) {
    for (int i = 0; i < key->count; i++) {
        cairo_pattern_t *gradient = sfk_colormap_new_gradient(key->maps[i], 0.0, 0.0, length, 0.0);
        cairo_set_source(cr, gradient);
        cairo_rectangle(cr, 0.0, thickness * i / key->count, length, thickness / key->count);
        cairo_fill(cr);
        cairo_pattern_destroy(gradient);
    }
}

void sfk_paint_key_bar(cairo_t *cr, const SfkPlotFrame *frame, const SfkColorKey *key) {
    if (key->count == 0) {
        return;
    }
    SfkPlotFrame bar = *frame;
    bar.y = key->scale;
    bar.width = BAR_THICKNESS;
    cairo_save(cr);
    cairo_translate(cr, frame->width + BAR_GAP, 0.0);
    sfk_paint_border(cr, &bar);
    sfk_paint_y_axis(cr, &bar, TRUE);
    cairo_translate(cr, 0.0, bar.height);
    cairo_rotate(cr, -G_PI_2);
    paint_strips(cr, key, bar.height, bar.width);
    cairo_restore(cr);
}

void sfk_paint_key_chip(cairo_t *cr, const SfkPlotFrame *frame, const SfkColorKey *key) {
    if (key->count == 0) {
        return;
    }
    const SfkTheme *theme = frame->theme;
    g_autofree char *low = sfk_ticks_label(&key->scale, key->scale.low, 1.0);
    g_autofree char *high = sfk_ticks_label(&key->scale, key->scale.high, 1.0);
    double low_width = sfk_text_measure(cr, low);
    double width =
        low_width + CHIP_BAR_LENGTH + sfk_text_measure(cr, high) + 4.0 * SFK_CHIP_PADDING;
    cairo_save(cr);
    cairo_translate(cr, frame->width - SFK_CHIP_MARGIN - width, frame->height - SFK_CHIP_MIDDLE);
    sfk_paint_plate(cr, theme, 0.0, 0.0, width);
    sfk_text_paint(cr, low, SFK_CHIP_PADDING, 0.0, 0.0, theme->dim_text);
    sfk_text_paint(cr, high, width - SFK_CHIP_PADDING, 0.0, 1.0, theme->dim_text);
    cairo_translate(cr, low_width + 2.0 * SFK_CHIP_PADDING, -0.5 * CHIP_BAR_THICKNESS);
    paint_strips(cr, key, CHIP_BAR_LENGTH, CHIP_BAR_THICKNESS);
    cairo_restore(cr);
}
