#include "ui/plot/axes.h"

#include "ui/plot/text.h"
#include "ui/plot/ticks.h"

#define X_LABEL_SPACING 72.0
#define LEAST_Y_LABEL_SPACING 19.0
#define MOST_Y_LABEL_SPACING 32.0
#define MAJOR_TICK 5.0
#define MINOR_TICK 2.0
#define LABEL_GAP 3.0
#define FLAG_SIZE 4.0

static GArray *new_x_ticks(const SfkPlotFrame *frame) {
    return sfk_ticks_new(&frame->x, frame->width, X_LABEL_SPACING);
}

static GArray *new_y_ticks(const SfkPlotFrame *frame) {
    double spacing = CLAMP(frame->height / 12.0, LEAST_Y_LABEL_SPACING, MOST_Y_LABEL_SPACING);
    return sfk_ticks_new(&frame->y, frame->height, spacing);
}

static double place_x(const SfkPlotFrame *frame, double value) {
    return fmax(0.0, fmin(floor(sfk_frame_to_x(frame, value)), frame->width - 1.0));
}

static double place_y(const SfkPlotFrame *frame, double value) {
    return fmax(0.0, fmin(floor(sfk_frame_to_y(frame, value)), frame->height - 1.0));
}

static void fill_box(cairo_t *cr, double x, double y, double width, double height, SfkColor color) {
    sfk_color_use(cr, color);
    cairo_rectangle(cr, x, y, width, height);
    cairo_fill(cr);
}

static SfkColor tick_color(const SfkPlotFrame *frame, const SfkTick *tick) {
    return sfk_color_with_alpha(frame->theme->dim_text, tick->label ? 0.8 : 0.45);
}

void sfk_paint_grid(cairo_t *cr, const SfkPlotFrame *frame) {
    fill_box(cr, 0.0, 0.0, frame->width, frame->height, frame->theme->plot);
    g_autoptr(GArray) x_ticks = new_x_ticks(frame);
    for (guint i = 0; i < x_ticks->len; i++) {
        const SfkTick *tick = &g_array_index(x_ticks, SfkTick, i);
        if (tick->label) {
            fill_box(cr, place_x(frame, tick->value), 0.0, 1.0, frame->height, frame->theme->grid);
        }
    }
    g_autoptr(GArray) y_ticks = new_y_ticks(frame);
    for (guint i = 0; i < y_ticks->len; i++) {
        const SfkTick *tick = &g_array_index(y_ticks, SfkTick, i);
        if (tick->label) {
            fill_box(cr, 0.0, place_y(frame, tick->value), frame->width, 1.0, frame->theme->grid);
        }
    }
}

void sfk_paint_border(cairo_t *cr, const SfkPlotFrame *frame) {
    sfk_color_use(cr, frame->theme->border);
    cairo_set_line_width(cr, 1.0);
    cairo_rectangle(cr, -0.5, -0.5, frame->width + 1.0, frame->height + 1.0);
    cairo_stroke(cr);
}

void sfk_paint_y_axis(cairo_t *cr, const SfkPlotFrame *frame, gboolean right) {
    const double inset = 0.5 * SFK_TEXT_HEIGHT - LABEL_GAP;
    double edge = right ? frame->width + 1.0 : -1.0;
    double outward = right ? 1.0 : -1.0;
    g_autoptr(GArray) ticks = new_y_ticks(frame);
    for (guint i = 0; i < ticks->len; i++) {
        const SfkTick *tick = &g_array_index(ticks, SfkTick, i);
        double y = place_y(frame, tick->value);
        fill_box(cr, edge, y, outward * (tick->label ? MAJOR_TICK : MINOR_TICK), 1.0,
                 tick_color(frame, tick));
        if (tick->label) {
            sfk_text_paint(cr, tick->label, edge + outward * (MAJOR_TICK + LABEL_GAP),
                           fmax(inset, fmin(y, frame->height - inset)), right ? 0.0 : 1.0,
                           frame->theme->dim_text);
        }
    }
}

void sfk_paint_x_axis(cairo_t *cr, const SfkPlotFrame *frame, double overhang) {
    double edge = frame->height + 1.0;
    g_autoptr(GArray) ticks = new_x_ticks(frame);
    for (guint i = 0; i < ticks->len; i++) {
        const SfkTick *tick = &g_array_index(ticks, SfkTick, i);
        double x = place_x(frame, tick->value);
        fill_box(cr, x, edge, 1.0, tick->label ? MAJOR_TICK : MINOR_TICK, tick_color(frame, tick));
        if (tick->label) {
            double last_x = frame->width + overhang - 0.5 * sfk_text_measure(cr, tick->label);
            sfk_text_paint(cr, tick->label, fmin(x, last_x),
                           edge + MAJOR_TICK + 0.5 * SFK_TEXT_HEIGHT + 1.0, 0.5,
                           frame->theme->dim_text);
        }
    }
}

void sfk_paint_ruler(cairo_t *cr, const SfkPlotFrame *frame) {
    g_autoptr(GArray) ticks = new_x_ticks(frame);
    for (guint i = 0; i < ticks->len; i++) {
        const SfkTick *tick = &g_array_index(ticks, SfkTick, i);
        double x = place_x(frame, tick->value);
        double length = tick->label ? SFK_TEXT_HEIGHT + LABEL_GAP : LABEL_GAP;
        fill_box(cr, x, frame->height - length, 1.0, length, tick_color(frame, tick));
        double left = x + 1.0 + LABEL_GAP;
        if (tick->label && left + sfk_text_measure(cr, tick->label) <= frame->width) {
            sfk_text_paint(cr, tick->label, left,
                           frame->height - length + 0.5 * SFK_TEXT_HEIGHT - 1, 0.0,
                           frame->theme->dim_text);
        }
    }
}

/* At an edge it leans inwards, with its tip still at the time. Returns where it ends. */
static double paint_flag(cairo_t *cr, const SfkPlotFrame *frame, double x) {
    double middle = fmax(fmin(x + 0.5, frame->width - FLAG_SIZE), FLAG_SIZE);
    sfk_color_use(cr, frame->theme->marker);
    cairo_move_to(cr, middle - FLAG_SIZE, LABEL_GAP);
    cairo_line_to(cr, middle + FLAG_SIZE, LABEL_GAP);
    cairo_line_to(cr, x + 0.5, LABEL_GAP + 2.0 * FLAG_SIZE);
    cairo_fill(cr);
    return floor(middle) + FLAG_SIZE;
}

void sfk_paint_markers(cairo_t *cr, const SfkPlotFrame *frame, const SfkMarkers *markers) {
    gsize count;
    const SfkMarker *list = sfk_markers_get(markers, &count);
    double painted_x = -INFINITY;
    for (gsize i = 0; i < count; i++) {
        double x = floor(sfk_frame_to_x(frame, list[i].time_s));
        if (x < 0.0 || x > frame->width || x < painted_x + FLAG_SIZE) {
            continue;
        }
        painted_x = x;
        double left = paint_flag(cr, frame, x) + LABEL_GAP;
        double next_x = i + 1 < count ? sfk_frame_to_x(frame, list[i + 1].time_s) : INFINITY;
        double room = fmin(next_x - FLAG_SIZE, frame->width) - left;
        if (room > SFK_TEXT_HEIGHT && sfk_text_measure(cr, list[i].name) < room) {
            sfk_text_paint(cr, list[i].name, left, 0.5 * SFK_TEXT_HEIGHT, 0.0,
                           frame->theme->marker);
        }
    }
}
