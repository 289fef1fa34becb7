#include "model/edit/points.h"

#include "model/edit/pieces.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"
#include "model/phase.h"
#include "model/sound-private.h"

#define MIN_GAP_S 0.0001
#define MIN_DRAWN_S 0.02

static double confine(double value, double minimum, double maximum) {
    return fmin(fmax(value, minimum), maximum);
}

static SfkBreakpoint confine_point(const SfkBreakpoint *point, double from_s, double to_s) {
    return (SfkBreakpoint){
        .time_s = confine(point->time_s, from_s, to_s),
        .frequency_hz = (float)confine(point->frequency_hz, 0.0, SFK_MAX_FREQUENCY_HZ),
        .amplitude = (float)confine(point->amplitude, 0.0, SFK_MAX_AMPLITUDE),
        .noisiness = (float)confine(point->noisiness, 0.0, 1.0),
    };
}

/* Takes over `partial`. The index after the last adds it. */
static SfkSelection *put_partial(const SfkSound *sound, gsize index, SfkPartial *partial) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    gsize count = sfk_sound_count_partials(sound);
    sfk_sound_builder_keep(builder, 0, index);
    sfk_sound_builder_take(builder, partial);
    sfk_sound_builder_keep(builder, MIN(index + 1, count), count);
    g_autoptr(SfkSound) result = sfk_sound_builder_build(builder);
    return sfk_selection_new_run(result, index, index + 1);
}

typedef struct {
    SfkBreakpoint point;
    gssize *countdown;
} Replacement;

static void replace_point(SfkBreakpoint *point, gconstpointer data) {
    const Replacement *replacement = data;
    if ((*replacement->countdown)-- == 0) {
        float phase_rad = point->phase_rad;
        *point = replacement->point;
        point->phase_rad = phase_rad;
    }
}

SfkSelection *sfk_set_breakpoint(const SfkSound *sound, gsize partial, gsize point,
                                 const SfkBreakpoint *wanted) {
    const SfkPartial *old = sfk_sound_get_partial(sound, partial);
    g_assert(point < old->count);
    const SfkBreakpoint *at = &old->points[point];
    double from_s = point > 0 ? at[-1].time_s + MIN_GAP_S : 0.0;
    double to_s = point + 1 < old->count ? at[1].time_s - MIN_GAP_S : SFK_MAX_TIME_S;
    Replacement replacement = {
        confine_point(wanted, fmin(from_s, at->time_s), fmax(to_s, at->time_s)),
        &(gssize){(gssize)point},
    };
    return put_partial(sound, partial,
                       sfk_partial_change(old, &(SfkPointChange){replace_point, &replacement}));
}

/* Leaves the points in order of time, whichever way the stroke went. */
static GArray *trace(const SfkBreakpoint *stroke, gsize count) {
    GArray *points = g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint));
    double direction = stroke[count - 1].time_s < stroke[0].time_s ? -1.0 : 1.0;
    for (gsize i = 0; i < count; i++) {
        SfkBreakpoint point = confine_point(&stroke[i], 0.0, SFK_MAX_TIME_S - MIN_DRAWN_S);
        guint kept = points->len;
        while (kept > 0 &&
               direction * (point.time_s - g_array_index(points, SfkBreakpoint, kept - 1).time_s) <
                   MIN_GAP_S) {
            kept--;
        }
        g_array_set_size(points, kept);
        g_array_append_val(points, point);
    }
    g_array_sort(points, sfk_compare_doubles);
    return points;
}

SfkSelection *sfk_draw_partial(const SfkSound *sound, const SfkBreakpoint *stroke, gsize count) {
    g_autoptr(GArray) points = trace(stroke, count);
    double start_s = g_array_index(points, SfkBreakpoint, 0).time_s;
    SfkBreakpoint last = g_array_index(points, SfkBreakpoint, points->len - 1);
    if (last.time_s < start_s + MIN_DRAWN_S) {
        last.time_s = start_s + MIN_DRAWN_S;
        g_array_append_val(points, last);
    }
    sfk_breakpoints_derive_phases((SfkBreakpoint *)points->data, points->len);
    g_autoptr(SfkPartial) abrupt = sfk_partial_new(0, (SfkBreakpoint *)points->data, points->len);
    return put_partial(sound, sfk_sound_count_partials(sound),
                       sfk_partial_cut_softly(abrupt, start_s, last.time_s));
}

SfkSound *sfk_set_marker(const SfkSound *sound, gsize index, const SfkMarker *marker) {
    gsize count;
    const SfkMarker *old = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    g_array_append_vals(all, old, count);
    if (index < count) {
        g_array_remove_index(all, index);
    }
    if (marker) {
        SfkMarker confined = {confine(marker->time_s, 0.0, SFK_MAX_TIME_S), marker->name};
        g_array_insert_val(all, MIN(index, all->len), confined);
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new((SfkMarker *)all->data, all->len);
    return sfk_sound_with_markers(sound, markers);
}
