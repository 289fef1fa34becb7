#include "model/morph/couples.h"

#include "model/partial-private.h"
#include "model/phase.h"

/* A silent partial gets a point wherever its series has bent this far from a straight line. */
#define GUIDE_TOLERANCE 0.003

/* What a silent stretch follows. Without `points` it holds its frequency. */
typedef struct {
    const SfkEnvelope *hz;
    const GArray *points; /* SfkEnvelopePoint: the corners of `hz` */
    double ratio;
} Guide;

static int by_label(gconstpointer first, gconstpointer second) {
    int first_label = ((const SfkCouple *)first)->label;
    int second_label = ((const SfkCouple *)second)->label;
    if ((first_label == 0) != (second_label == 0)) {
        return first_label == 0 ? 1 : -1;
    }
    return (first_label > second_label) - (first_label < second_label);
}

GArray *sfk_couples_list(const SfkSound *a, const SfkSound *b) {
    GArray *couples = g_array_new(FALSE, FALSE, sizeof(SfkCouple));
    const SfkSound *sounds[] = {a, b};
    for (int side = 0; side < 2; side++) {
        for (gsize i = 0; i < sfk_sound_count_partials(sounds[side]); i++) {
            SfkCouple couple = {0};
            couple.partials[side] = sfk_sound_get_partial(sounds[side], i);
            couple.label = couple.partials[side]->label;
            g_array_append_val(couples, couple);
        }
    }
    g_array_sort(couples, by_label); /* stable, so A comes first */
    SfkCouple *all = (SfkCouple *)couples->data;
    guint kept = 0;
    for (guint i = 0; i < couples->len; i++) {
        if (kept > 0 && all[i].label != 0 && all[i].label == all[kept - 1].label) {
            all[kept - 1].partials[1] = all[i].partials[1];
        } else {
            all[kept++] = all[i];
        }
    }
    return g_array_set_size(couples, kept);
}

/* Keeps a point when no line from the last one kept passes near all those between. */
static GArray *find_corners(const SfkEnvelope *hz) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(hz, &count);
    GArray *corners = g_array_new(FALSE, FALSE, sizeof *points);
    const SfkEnvelopePoint *kept = points;
    g_array_append_vals(corners, kept, 1);
    double lowest = -INFINITY;
    double highest = INFINITY;
    for (const SfkEnvelopePoint *point = points + 1; point < points + count; point++) {
        double slope = (point->value - kept->value) / (point->time_s - kept->time_s);
        if (point - 1 > kept && (slope < lowest || slope > highest)) {
            kept = point - 1;
            g_array_append_vals(corners, kept, 1);
            lowest = -INFINITY;
            highest = INFINITY;
        }
        double span_s = point->time_s - kept->time_s;
        if (span_s > 0.0) {
            lowest = fmax(lowest, (point->value * (1.0 - GUIDE_TOLERANCE) - kept->value) / span_s);
            highest =
                fmin(highest, (point->value * (1.0 + GUIDE_TOLERANCE) - kept->value) / span_s);
        }
    }
    return g_array_append_vals(corners, &points[count - 1], 1);
}

static void add_guided_point(GArray *points, const Guide *guide, double time_s) {
    double hz = fmin(guide->ratio * sfk_envelope_at(guide->hz, time_s), SFK_MAX_FREQUENCY_HZ);
    SfkBreakpoint point = {.time_s = time_s, .frequency_hz = (float)hz};
    g_array_append_val(points, point);
}

/* Fills the silence between two times, leaving both out. `cursor` only moves forwards. */
static void add_silence(GArray *points, const Guide *guide, double from_s, double to_s,
                        guint *cursor) {
    /* The ends of the silence belong to the sound beside them, so the series takes over soon. */
    const double settle_s = 0.005;
    if (!guide->points || to_s - from_s <= 3.0 * settle_s) {
        return;
    }
    add_guided_point(points, guide, from_s + settle_s);
    for (; *cursor < guide->points->len; ++*cursor) {
        double time_s = g_array_index(guide->points, SfkEnvelopePoint, *cursor).time_s;
        if (time_s >= to_s - settle_s) {
            break;
        }
        if (time_s > from_s + settle_s) {
            add_guided_point(points, guide, time_s);
        }
    }
    add_guided_point(points, guide, to_s - settle_s);
}

/* The point at the far end of an extension. It may still lie within the partial's own fade. */
static void add_outer_point(GArray *points, const SfkPartial *partial, const Guide *guide,
                            double time_s, double distance_s) {
    if (guide->points && distance_s > 2.0 * SFK_PARTIAL_FADE_S) {
        add_guided_point(points, guide, time_s);
    } else {
        SfkBreakpoint point = sfk_partial_at(partial, time_s);
        g_array_append_val(points, point);
    }
}

static SfkPartial *extend(const SfkPartial *partial, const Guide *guide, double start_s,
                          double end_s) {
    const SfkBreakpoint *first = &partial->points[0];
    const SfkBreakpoint *last = &partial->points[partial->count - 1];
    g_autoptr(GArray) points = g_array_sized_new(FALSE, FALSE, sizeof *first, partial->count + 4);
    guint cursor = 0;
    if (start_s < first->time_s) {
        add_outer_point(points, partial, guide, start_s, first->time_s - start_s);
        SfkBreakpoint fade = sfk_breakpoint_fade_end(first, -SFK_PARTIAL_FADE_S);
        add_silence(points, guide, start_s, fade.time_s, &cursor);
        if (fade.time_s > start_s) {
            g_array_append_val(points, fade);
        }
    }
    for (const SfkBreakpoint *point = first; point <= last; point++) {
        g_array_append_vals(points, point, 1);
        if (point < last && point[0].amplitude == 0.0F && point[1].amplitude == 0.0F) {
            add_silence(points, guide, point[0].time_s, point[1].time_s, &cursor);
        }
    }
    if (end_s > last->time_s) {
        SfkBreakpoint fade = sfk_breakpoint_fade_end(last, SFK_PARTIAL_FADE_S);
        if (fade.time_s < end_s) {
            g_array_append_val(points, fade);
        }
        add_silence(points, guide, fade.time_s, end_s, &cursor);
        add_outer_point(points, partial, guide, end_s, end_s - last->time_s);
    }
    return points->len == partial->count
               ? sfk_partial_ref(partial)
               : sfk_partial_new(partial->label, (SfkBreakpoint *)points->data, points->len);
}

static SfkPartial *make_silent_partner(int label, const Guide *guide, double start_s,
                                       double end_s) {
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint));
    guint cursor = 0;
    add_guided_point(points, guide, start_s);
    add_silence(points, guide, start_s, end_s, &cursor);
    add_guided_point(points, guide, end_s);
    return sfk_partial_new(label, (SfkBreakpoint *)points->data, points->len);
}

static SfkPartial *complete_partial(const SfkCouple *couple, int side, const Guide *guide) {
    const SfkPartial *own = couple->partials[side];
    const SfkPartial *other = couple->partials[!side];
    if (!own) {
        return guide->points
                   ? make_silent_partner(couple->label, guide, sfk_partial_get_start_s(other),
                                         sfk_partial_get_end_s(other))
                   : NULL;
    }
    other = other ? other : own;
    return extend(own, guide, MIN(sfk_partial_get_start_s(own), sfk_partial_get_start_s(other)),
                  MAX(sfk_partial_get_end_s(own), sfk_partial_get_end_s(other)));
}

static SfkSound *complete_side(const GArray *couples, const SfkSound *sound, int side,
                               const SfkSeries *series, int first_matched_label) {
    g_autoptr(GArray) corners = series ? find_corners(series->hz) : NULL;
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (guint i = 0; i < couples->len; i++) {
        const SfkCouple *couple = &g_array_index(couples, SfkCouple, i);
        Guide guide = {0};
        if (series && couple->label > 0 && couple->label < first_matched_label) {
            guide = (Guide){series->hz, corners, sfk_series_get_ratio(series, couple->label)};
        }
        sfk_sound_builder_take(builder, complete_partial(couple, side, &guide));
    }
    return sfk_sound_builder_build(builder);
}

void sfk_couples_complete(SfkSound *sounds[2], const SfkSeries *series, int first_matched_label) {
    /* One side at a time, so that only one is ever held twice. */
    for (int side = 0; side < 2; side++) {
        g_autoptr(SfkSound) old = sounds[side];
        g_autoptr(GArray) couples = sfk_couples_list(sounds[0], sounds[1]);
        sounds[side] =
            complete_side(couples, old, side, series ? &series[side] : NULL, first_matched_label);
    }
}
