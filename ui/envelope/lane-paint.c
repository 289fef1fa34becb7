#include "ui/envelope/envelope-lane-private.h"

#define FILL_ALPHA 0.16
#define LANDMARK_ALPHA 0.28
#define LINE_WIDTH 2.0
#define POINT_RADIUS 3.25
#define RAISED_RADIUS 4.25
#define HANDLE_RADIUS 3.5

void sfk_envelope_lane_paint_content(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    SfkEnvelopeLane *self = SFK_ENVELOPE_LANE(lane);
    if (self->paint_backdrop) {
        self->paint_backdrop(cr, frame, self->backdrop_data);
    }
}

static void paint_landmarks(const GArray *times_s, cairo_t *cr, const SfkPlotFrame *frame) {
    for (guint i = 0; times_s && i < times_s->len; i++) {
        double x = sfk_frame_to_x(frame, g_array_index(times_s, double, i));
        if (x >= 0.0 && x <= frame->width) {
            cairo_rectangle(cr, floor(x), 0.0, 1.0, frame->height);
        }
    }
    sfk_color_use(cr, sfk_color_with_alpha(frame->theme->marker, LANDMARK_ALPHA));
    cairo_fill(cr);
}

static void line_to_value(cairo_t *cr, const SfkPlotFrame *frame, double x, double value) {
    cairo_line_to(cr, x, CLAMP(sfk_frame_to_y(frame, value), -frame->height, 2.0 * frame->height));
}

/* Through every column of pixels, and through every point between them. */
static void trace(const SfkEnvelope *envelope, cairo_t *cr, const SfkPlotFrame *frame) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    gsize next = 0;
    for (int x = 0; x <= frame->width; x++) {
        double time_s = sfk_frame_from_x(frame, x);
        for (; next < count && points[next].time_s <= time_s; next++) {
            if (x > 0) {
                line_to_value(cr, frame, sfk_frame_to_x(frame, points[next].time_s),
                              points[next].value);
            }
        }
        line_to_value(cr, frame, x, sfk_envelope_at(envelope, time_s));
    }
}

static void paint_curve(SfkEnvelopeLane *self, cairo_t *cr, const SfkPlotFrame *frame) {
    SfkColor color = frame->theme->series[self->series];
    cairo_save(cr);
    cairo_rectangle(cr, 0.0, -0.5 * LINE_WIDTH, frame->width, frame->height + LINE_WIDTH);
    cairo_clip(cr);
    trace(self->envelope, cr, frame);
    sfk_color_use(cr, color);
    cairo_set_line_width(cr, LINE_WIDTH);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke_preserve(cr);
    if (!sfk_scale_is_log(&frame->y)) {
        double zero = CLAMP(0.0, frame->y.low, frame->y.high);
        line_to_value(cr, frame, frame->width, zero);
        line_to_value(cr, frame, 0.0, zero);
        sfk_color_use(cr, sfk_color_with_alpha(color, FILL_ALPHA));
        cairo_fill(cr);
    }
    cairo_new_path(cr);
    cairo_restore(cr);
}

static gboolean locate(const SfkPlotFrame *frame, SfkEnvelopePoint at, double *x, double *y) {
    *x = sfk_frame_to_x(frame, at.time_s);
    *y = sfk_frame_to_y(frame, at.value);
    return *x > -1.0 && *x < frame->width + 1.0 && *y > -1.0 && *y < frame->height + 1.0;
}

static gboolean is_raised(SfkEnvelopeLane *self, SfkHitKind kind, guint index) {
    SfkHit hit = self->stroke ? self->stroke->hit : self->hover;
    return hit.kind == kind && hit.index == index;
}

static void paint_handles(SfkEnvelopeLane *self, cairo_t *cr, const SfkPlotFrame *frame) {
    for (guint i = 0; i < self->sketch->points->len; i++) {
        double x;
        double y;
        if (sfk_sketch_has_handle(self->sketch, frame, i) &&
            locate(frame, sfk_sketch_get_middle(self->sketch, i), &x, &y)) {
            double radius = HANDLE_RADIUS + (is_raised(self, SFK_HIT_HANDLE, i) ? 2.5 : 1.0);
            cairo_move_to(cr, x - radius, y);
            cairo_line_to(cr, x, y - radius);
            cairo_line_to(cr, x + radius, y);
            cairo_line_to(cr, x, y + radius);
            cairo_close_path(cr);
        }
    }
    sfk_color_use(cr, frame->theme->series[self->series]);
    cairo_fill(cr);
}

static void paint_points(SfkEnvelopeLane *self, cairo_t *cr, const SfkPlotFrame *frame) {
    const SfkTheme *theme = frame->theme;
    gboolean has_keys = gtk_widget_is_focus(GTK_WIDGET(self)) || sfk_envelope_lane_has_pop_up(self);
    cairo_set_line_width(cr, 1.5);
    for (guint i = 0; i < self->sketch->points->len; i++) {
        const SfkSketchPoint *point = sfk_sketch_point(self->sketch, i);
        gboolean is_selected = point->is_selected && has_keys;
        double x;
        double y;
        if (!locate(frame, point->at, &x, &y)) {
            continue;
        }
        gboolean is_large = is_selected || is_raised(self, SFK_HIT_POINT, i);
        cairo_new_path(cr);
        cairo_arc(cr, x, y, is_large ? RAISED_RADIUS : POINT_RADIUS, 0.0, 2.0 * G_PI);
        sfk_color_use(cr, is_selected ? theme->text : theme->plot);
        cairo_fill_preserve(cr);
        sfk_color_use(cr, theme->series[self->series]);
        cairo_stroke(cr);
    }
}

static void paint_box(const SfkStroke *stroke, cairo_t *cr, const SfkPlotFrame *frame) {
    double left = sfk_pixel_middle(CLAMP(stroke->start_x, 0.0, frame->width - 1.0));
    double top = sfk_pixel_middle(CLAMP(stroke->start_y, 0.0, frame->height - 1.0));
    double right = sfk_pixel_middle(CLAMP(stroke->x, 0.0, frame->width - 1.0));
    double bottom = sfk_pixel_middle(CLAMP(stroke->y, 0.0, frame->height - 1.0));
    cairo_rectangle(cr, left, top, right - left, bottom - top);
    sfk_color_use(cr, sfk_color_with_alpha(frame->theme->accent, FILL_ALPHA));
    cairo_fill_preserve(cr);
    sfk_color_use(cr, frame->theme->accent);
    cairo_set_line_width(cr, 1.0);
    cairo_stroke(cr);
}

void sfk_envelope_lane_paint_overlay(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    SfkEnvelopeLane *self = SFK_ENVELOPE_LANE(lane);
    paint_landmarks(self->landmarks, cr, frame);
    if (gtk_widget_is_focus(GTK_WIDGET(self))) {
        cairo_rectangle(cr, -0.5, -0.5, frame->width + 1.0, frame->height + 1.0);
        sfk_color_use(cr, sfk_color_with_alpha(frame->theme->accent, 0.6));
        cairo_set_line_width(cr, 1.0);
        cairo_stroke(cr);
    }
    paint_curve(self, cr, frame);
    if (self->is_hovered || self->stroke) {
        paint_handles(self, cr, frame);
    }
    paint_points(self, cr, frame);
    if (self->stroke && self->stroke->is_dragging && self->stroke->hit.kind == SFK_HIT_NOTHING) {
        paint_box(self->stroke, cr, frame);
    }
}
