#include "ui/envelope/stroke.h"

#include "ui/envelope/snap.h"

#include <glib/gi18n-lib.h>

#define POINT_REACH 9.0
#define HANDLE_REACH 7.0
#define LINE_REACH 5.0
#define LEAST_HANDLE_WIDTH 32.0
#define LEAST_HANDLE_HEIGHT 6.0

static double measure_distance(const SfkPlotFrame *frame, SfkEnvelopePoint at, double x, double y) {
    return hypot(sfk_frame_to_x(frame, at.time_s) - x, sfk_frame_to_y(frame, at.value) - y);
}

gboolean sfk_sketch_has_handle(const SfkSketch *sketch, const SfkPlotFrame *frame, guint index) {
    if (index + 1 >= sketch->points->len) {
        return FALSE;
    }
    const SfkEnvelopePoint *from = &sfk_sketch_point(sketch, index)->at;
    const SfkEnvelopePoint *to = &sfk_sketch_point(sketch, index + 1)->at;
    double width = sfk_frame_to_x(frame, to->time_s) - sfk_frame_to_x(frame, from->time_s);
    double height = sfk_frame_to_y(frame, to->value) - sfk_frame_to_y(frame, from->value);
    return width >= LEAST_HANDLE_WIDTH && fabs(height) >= LEAST_HANDLE_HEIGHT;
}

static gboolean is_on_line(const SfkSketch *sketch, const SfkPlotFrame *frame, double x, double y) {
    g_autoptr(SfkEnvelope) envelope = sfk_sketch_to_envelope(sketch);
    double left =
        sfk_frame_to_y(frame, sfk_envelope_at(envelope, sfk_frame_from_x(frame, x - LINE_REACH)));
    double right =
        sfk_frame_to_y(frame, sfk_envelope_at(envelope, sfk_frame_from_x(frame, x + LINE_REACH)));
    return y >= MIN(left, right) - LINE_REACH && y <= MAX(left, right) + LINE_REACH;
}

SfkHit sfk_sketch_hit(const SfkSketch *sketch, const SfkPlotFrame *frame, double x, double y) {
    SfkHit hit = {SFK_HIT_NOTHING};
    double nearest = POINT_REACH;
    for (guint i = 0; i < sketch->points->len; i++) {
        double distance = measure_distance(frame, sfk_sketch_point(sketch, i)->at, x, y);
        if (distance <= nearest) {
            nearest = distance;
            hit = (SfkHit){SFK_HIT_POINT, i};
        }
    }
    for (guint i = 0; hit.kind == SFK_HIT_NOTHING && i < sketch->points->len; i++) {
        if (sfk_sketch_has_handle(sketch, frame, i) &&
            measure_distance(frame, sfk_sketch_get_middle(sketch, i), x, y) <= HANDLE_REACH) {
            hit = (SfkHit){SFK_HIT_HANDLE, i};
        }
    }
    if (hit.kind == SFK_HIT_NOTHING && is_on_line(sketch, frame, x, y)) {
        hit.kind = SFK_HIT_LINE;
    }
    return hit;
}

SfkStroke *sfk_stroke_begin(SfkSketch *sketch, const SfkPointer *pointer) {
    SfkStroke *stroke = g_new(SfkStroke, 1);
    *stroke = (SfkStroke){
        .sketch = sketch,
        .before = sfk_sketch_copy(sketch),
        .hit = sfk_sketch_hit(sketch, pointer->frame, pointer->x, pointer->y),
        .start_x = pointer->x,
        .start_y = pointer->y,
        .x = pointer->x,
        .y = pointer->y,
        .extends = pointer->is_shifted,
    };
    if (stroke->hit.kind == SFK_HIT_POINT) {
        SfkSketchPoint *point = sfk_sketch_point(sketch, stroke->hit.index);
        if (!stroke->extends && !point->is_selected) {
            sfk_sketch_select_all(sketch, FALSE);
        }
        point->is_selected = TRUE;
    }
    return stroke;
}

void sfk_stroke_free(SfkStroke *stroke) {
    if (stroke) {
        sfk_sketch_free(stroke->before);
        g_free(stroke);
    }
}

static guint add_at_start(SfkStroke *stroke, const SfkPointer *pointer) {
    double time_s = sfk_snap_time(pointer->frame, stroke->start_x, pointer->landmarks);
    return sfk_sketch_add(stroke->sketch, MIN(time_s, pointer->end_s),
                          sfk_snap_value(pointer->frame, stroke->start_y));
}

/* The point keeps its distance from the pointer, so that taking hold of it does not move it. */
static void drag_selection(SfkStroke *stroke, guint lead, const SfkPointer *pointer) {
    const SfkPlotFrame *frame = pointer->frame;
    SfkEnvelopePoint to = sfk_sketch_point(stroke->sketch, lead)->at;
    double across = stroke->x - stroke->start_x;
    double down = stroke->y - stroke->start_y;
    if (across != 0.0 && !(pointer->is_shifted && fabs(across) < fabs(down))) {
        to.time_s =
            sfk_snap_time(frame, sfk_frame_to_x(frame, to.time_s) + across, pointer->landmarks);
    }
    if (down != 0.0 && !(pointer->is_shifted && fabs(across) >= fabs(down))) {
        to.value = sfk_snap_value(frame, sfk_frame_to_y(frame, to.value) + down);
    }
    sfk_sketch_move(stroke->sketch, lead, to.time_s, to.value, pointer->end_s);
}

static gboolean is_between(double value, double one, double other) {
    return value >= MIN(one, other) && value <= MAX(one, other);
}

static void select_in_box(SfkStroke *stroke, const SfkPlotFrame *frame) {
    for (guint i = 0; i < stroke->sketch->points->len; i++) {
        SfkSketchPoint *point = sfk_sketch_point(stroke->sketch, i);
        point->is_selected =
            (stroke->extends && sfk_sketch_point(stroke->before, i)->is_selected) ||
            (is_between(sfk_frame_to_x(frame, point->at.time_s), stroke->start_x, stroke->x) &&
             is_between(sfk_frame_to_y(frame, point->at.value), stroke->start_y, stroke->y));
    }
}

const char *sfk_stroke_move(SfkStroke *stroke, const SfkPointer *pointer) {
    stroke->x = pointer->x;
    stroke->y = pointer->y;
    stroke->is_dragging |=
        hypot(stroke->x - stroke->start_x, stroke->y - stroke->start_y) >= SFK_DRAG_THRESHOLD;
    if (!stroke->is_dragging) {
        return NULL;
    }
    switch (stroke->hit.kind) {
    case SFK_HIT_POINT:
        sfk_sketch_assign(stroke->sketch, stroke->before);
        if (!sfk_sketch_point(stroke->sketch, stroke->hit.index)->is_selected) {
            sfk_sketch_select_only(stroke->sketch, stroke->hit.index);
        }
        drag_selection(stroke, stroke->hit.index, pointer);
        return _("Move Envelope Point");
    case SFK_HIT_LINE:
        sfk_sketch_assign(stroke->sketch, stroke->before);
        drag_selection(stroke, add_at_start(stroke, pointer), pointer);
        return _("Add Envelope Point");
    case SFK_HIT_HANDLE:
        sfk_sketch_bend(stroke->sketch, stroke->hit.index,
                        sfk_frame_from_y(pointer->frame, stroke->y));
        return _("Bend Envelope");
    default:
        select_in_box(stroke, pointer->frame);
        return NULL;
    }
}

const char *sfk_stroke_release(SfkStroke *stroke, const SfkPointer *pointer) {
    guint index = stroke->hit.index;
    if (stroke->is_dragging) {
        return NULL;
    }
    if (stroke->hit.kind != SFK_HIT_POINT) {
        add_at_start(stroke, pointer);
        return _("Add Envelope Point");
    }
    if (stroke->extends) {
        sfk_sketch_point(stroke->sketch, index)->is_selected =
            !sfk_sketch_point(stroke->before, index)->is_selected;
    } else {
        sfk_sketch_select_only(stroke->sketch, index);
    }
    return NULL;
}
