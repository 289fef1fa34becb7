#include "model/ops/crop.h"

#include "model/ops/rewrite.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    double from_s;
    double to_s;
} Span;

static double crop_time(double time_s, gconstpointer data) {
    const Span *span = data;
    return time_s >= span->from_s && time_s <= span->to_s ? time_s - span->from_s : NAN;
}

SfkPartial *sfk_partial_slice(const SfkPartial *partial, double from_s, double to_s) {
    gsize first = sfk_partial_find(partial, from_s, 0);
    gsize last = sfk_partial_find(partial, to_s, first);
    SfkPartial *cut = sfk_partial_allocate(partial->label, last - first + 3);
    cut->count = 0;
    if (sfk_partial_get_start_s(partial) <= from_s) {
        cut->points[cut->count++] = sfk_partial_at(partial, from_s);
    }
    for (gsize i = first; i <= last; i++) {
        if (partial->points[i].time_s > from_s && partial->points[i].time_s < to_s) {
            cut->points[cut->count++] = partial->points[i];
        }
    }
    if (sfk_partial_get_end_s(partial) >= to_s) {
        cut->points[cut->count++] = sfk_partial_at(partial, to_s);
    }
    return sfk_partial_seal(cut);
}

static SfkPartial *crop_partial(const SfkPartial *partial, gconstpointer data) {
    const Span *span = data;
    double start_s = sfk_partial_get_start_s(partial);
    double end_s = sfk_partial_get_end_s(partial);
    if (span->from_s == 0.0 && start_s >= 0.0 && end_s <= span->to_s) {
        return sfk_partial_ref(partial);
    }
    if (end_s <= span->from_s || start_s >= span->to_s) {
        return NULL;
    }
    SfkPartial *cut = sfk_partial_slice(partial, span->from_s, span->to_s);
    for (gsize i = 0; i < cut->count; i++) {
        cut->points[i].time_s -= span->from_s;
    }
    return cut;
}

gboolean sfk_crop_check(const SfkSound *sound, double from_s, GError **error) {
    double duration_s = sfk_sound_get_duration_s(sound);
    if (from_s > 0.0 && from_s >= duration_s) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("there is nothing to keep from %g s on: the sound ends at %.3f s"), from_s,
                    duration_s);
        return FALSE;
    }
    return TRUE;
}

SfkSound *sfk_crop(const SfkSound *sound, double from_s, double to_s, SfkJob *job, GError **error) {
    Span span = {from_s, to_s};
    SfkSound *cut = sfk_rewrite_partials(sound, crop_partial, &span, job, error);
    return sfk_sound_move_markers(cut, crop_time, &span, error);
}

static double mirror_time(double time_s, gconstpointer duration_s) {
    return *(const double *)duration_s - time_s;
}

static double mirror_marker(double time_s, gconstpointer duration_s) {
    return fmax(mirror_time(time_s, duration_s), 0.0);
}

static SfkPartial *mirror_partial(const SfkPartial *partial, gconstpointer duration_s) {
    SfkPartial *mirrored = sfk_partial_allocate(partial->label, partial->count);
    for (gsize i = 0; i < partial->count; i++) {
        SfkBreakpoint *point = &mirrored->points[i];
        *point = partial->points[partial->count - 1 - i];
        point->time_s = mirror_time(point->time_s, duration_s);
        point->phase_rad = -point->phase_rad;
    }
    return sfk_partial_seal(mirrored);
}

SfkSound *sfk_reverse(const SfkSound *sound, double duration_s, SfkJob *job, GError **error) {
    SfkSound *mirrored = sfk_rewrite_partials(sound, mirror_partial, &duration_s, job, error);
    return sfk_sound_move_markers(mirrored, mirror_marker, &duration_s, error);
}
