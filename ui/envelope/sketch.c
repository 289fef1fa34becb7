#include "ui/envelope/sketch.h"

#include "model/units.h"

/* A segment bent less than this is straight, so that straightness is easy to come back to. */
#define LEAST_CURVE 0.25
#define CURVE_STEPS 100.0
/* Sums are rounded to this many parts of a unit, so that 0.1 + 0.2 is written as 0.3. */
#define TIDY_STEPS 1e9

SfkSketch *sfk_sketch_new(const SfkScale *limits, const SfkEnvelope *envelope) {
    SfkSketch *sketch = g_new(SfkSketch, 1);
    *sketch = (SfkSketch){g_array_new(FALSE, TRUE, sizeof(SfkSketchPoint)), *limits};
    sfk_sketch_load(sketch, envelope);
    return sketch;
}

SfkSketch *sfk_sketch_copy(const SfkSketch *sketch) {
    SfkSketch *copy = g_new(SfkSketch, 1);
    *copy = (SfkSketch){g_array_copy(sketch->points), sketch->limits};
    return copy;
}

void sfk_sketch_free(SfkSketch *sketch) {
    if (sketch) {
        g_array_unref(sketch->points);
        g_free(sketch);
    }
}

void sfk_sketch_assign(SfkSketch *sketch, const SfkSketch *from) {
    g_array_set_size(sketch->points, 0);
    g_array_append_vals(sketch->points, from->points->data, from->points->len);
}

static SfkEnvelopePoint confine(const SfkSketch *sketch, SfkEnvelopePoint point) {
    point.time_s = MAX(point.time_s, 0.0);
    point.value = CLAMP(point.value, sketch->limits.low, sketch->limits.high);
    return point;
}

void sfk_sketch_load(SfkSketch *sketch, const SfkEnvelope *envelope) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    if (count != sketch->points->len) {
        g_array_set_size(sketch->points, count);
        sfk_sketch_select_all(sketch, FALSE);
    }
    for (guint i = 0; i < count; i++) {
        sfk_sketch_point(sketch, i)->at = confine(sketch, points[i]);
    }
}

SfkEnvelope *sfk_sketch_to_envelope(const SfkSketch *sketch) {
    g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, sketch->points->len);
    for (guint i = 0; i < sketch->points->len; i++) {
        points[i] = sfk_sketch_point(sketch, i)->at;
    }
    return sfk_envelope_new(points, sketch->points->len);
}

gboolean sfk_sketch_matches(const SfkSketch *sketch, const SfkEnvelope *envelope) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    gboolean is_same = count == sketch->points->len;
    for (guint i = 0; is_same && i < count; i++) {
        const SfkEnvelopePoint *own = &sfk_sketch_point(sketch, i)->at;
        is_same = own->time_s == points[i].time_s && own->value == points[i].value &&
                  own->curve == points[i].curve;
    }
    return is_same;
}

void sfk_sketch_select_all(SfkSketch *sketch, gboolean is_selected) {
    for (guint i = 0; i < sketch->points->len; i++) {
        sfk_sketch_point(sketch, i)->is_selected = is_selected;
    }
}

void sfk_sketch_select_only(SfkSketch *sketch, guint index) {
    sfk_sketch_select_all(sketch, FALSE);
    sfk_sketch_point(sketch, index)->is_selected = TRUE;
}

int sfk_sketch_find_selected(const SfkSketch *sketch) {
    for (guint i = 0; i < sketch->points->len; i++) {
        if (sfk_sketch_point(sketch, i)->is_selected) {
            return (int)i;
        }
    }
    return -1;
}

guint sfk_sketch_add(SfkSketch *sketch, double time_s, double value) {
    SfkSketchPoint point = {confine(sketch, (SfkEnvelopePoint){time_s, value})};
    guint index = sketch->points->len;
    while (index > 0 && sfk_sketch_point(sketch, index - 1)->at.time_s > point.at.time_s) {
        index--;
    }
    /* The two parts of a curve each take their share of it, and so keep its shape. */
    if (index > 0 && index < sketch->points->len) {
        SfkEnvelopePoint *from = &sfk_sketch_point(sketch, index - 1)->at;
        double to_s = sfk_sketch_point(sketch, index)->at.time_s;
        point.at.curve = from->curve * (to_s - point.at.time_s) / (to_s - from->time_s);
        from->curve -= point.at.curve;
    }
    g_array_insert_val(sketch->points, index, point);
    sfk_sketch_select_only(sketch, index);
    return index;
}

void sfk_sketch_remove_selected(SfkSketch *sketch) {
    guint kept = 0;
    for (guint i = 0; i < sketch->points->len; i++) {
        if (!sfk_sketch_point(sketch, i)->is_selected) {
            *sfk_sketch_point(sketch, kept++) = *sfk_sketch_point(sketch, i);
        }
    }
    g_array_set_size(sketch->points, MAX(kept, 1));
}

/* How far the selection may go: in seconds, and in fractions of the limits. */
typedef struct {
    double earlier_s;
    double later_s;
    double down;
    double up;
} Room;

static Room measure_room(const SfkSketch *sketch, double end_s) {
    Room room = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (guint i = 0; i < sketch->points->len; i++) {
        const SfkSketchPoint *point = sfk_sketch_point(sketch, i);
        if (!point->is_selected) {
            continue;
        }
        if (i == 0 || !point[-1].is_selected) {
            room.earlier_s = MIN(room.earlier_s, point->at.time_s - (i ? point[-1].at.time_s : 0));
        }
        if (i + 1 == sketch->points->len) {
            room.later_s = MIN(room.later_s, MAX(end_s - point->at.time_s, 0.0));
        } else if (!point[1].is_selected) {
            room.later_s = MIN(room.later_s, point[1].at.time_s - point->at.time_s);
        }
        double fraction = sfk_scale_to_fraction(&sketch->limits, point->at.value);
        room.down = MIN(room.down, fraction);
        room.up = MIN(room.up, 1.0 - fraction);
    }
    return room;
}

static double tidy(double value) {
    return round(value * TIDY_STEPS) / TIDY_STEPS + 0.0;
}

/* Rounding must not carry a moved point past one that stood still. */
static void restore_order(SfkSketch *sketch) {
    SfkSketchPoint *points = sfk_sketch_point(sketch, 0);
    for (guint i = sketch->points->len - 1; i > 0; i--) {
        if (points[i - 1].is_selected) {
            points[i - 1].at.time_s = MIN(points[i - 1].at.time_s, points[i].at.time_s);
        }
    }
    for (guint i = 1; i < sketch->points->len; i++) {
        points[i].at.time_s = MAX(points[i].at.time_s, points[i - 1].at.time_s);
    }
}

void sfk_sketch_move(SfkSketch *sketch, guint lead, double time_s, double value, double end_s) {
    const SfkScale *limits = &sketch->limits;
    SfkEnvelopePoint from = sfk_sketch_point(sketch, lead)->at;
    Room room = measure_room(sketch, end_s);
    double shift_s = CLAMP(time_s - from.time_s, -room.earlier_s, room.later_s);
    double rise = sfk_scale_to_fraction(limits, value) - sfk_scale_to_fraction(limits, from.value);
    rise = CLAMP(rise, -room.down, room.up);
    for (guint i = 0; i < sketch->points->len; i++) {
        SfkSketchPoint *point = sfk_sketch_point(sketch, i);
        if (point->is_selected && shift_s != 0.0) {
            point->at.time_s = tidy(point->at.time_s + shift_s);
        }
        if (point->is_selected && rise != 0.0) {
            double fraction = sfk_scale_to_fraction(limits, point->at.value) + rise;
            point->at.value = tidy(sfk_scale_from_fraction(limits, fraction));
        }
        point->at = confine(sketch, point->at);
    }
    restore_order(sketch);
}

/* Half way along, a segment with curve c has gone 1 / (1 + exp(c / 2)) of its way. */
void sfk_sketch_bend(SfkSketch *sketch, guint index, double value) {
    SfkEnvelopePoint *from = &sfk_sketch_point(sketch, index)->at;
    double share =
        (value - from->value) / (sfk_sketch_point(sketch, index + 1)->at.value - from->value);
    double curve = share > 0.0 ? 2.0 * log(fmax(1.0 / share - 1.0, 0.0)) : SFK_MAX_CURVE;
    curve = round(CLAMP(curve, -SFK_MAX_CURVE, SFK_MAX_CURVE) * CURVE_STEPS) / CURVE_STEPS;
    from->curve = fabs(curve) < LEAST_CURVE ? 0.0 : curve;
}

SfkEnvelopePoint sfk_sketch_get_middle(const SfkSketch *sketch, guint index) {
    const SfkEnvelopePoint *from = &sfk_sketch_point(sketch, index)->at;
    const SfkEnvelopePoint *to = &sfk_sketch_point(sketch, index + 1)->at;
    return (SfkEnvelopePoint){
        sfk_lerp(from->time_s, to->time_s, 0.5),
        sfk_lerp(from->value, to->value, 1.0 / (1.0 + exp(0.5 * from->curve))),
    };
}
