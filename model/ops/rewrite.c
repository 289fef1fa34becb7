#include "model/ops/rewrite.h"

#include "model/parallel.h"
#include "model/partial-private.h"
#include "model/phase.h"
#include "model/sound-private.h"

#include <glib/gi18n-lib.h>

#define MIN_KNOT_GAP_S 0.0002
#define KNOT_STEP_S 0.01

enum {
    BATCH_PARTIALS = 64,
    MAX_KNOTS_PER_RAMP = 64,
};

typedef struct {
    const SfkSound *sound;
    SfkPartialFunc func;
    gconstpointer user_data;
    SfkPartial **results;
} Rewrite;

gsize sfk_count_up_to(gconstpointer elements, gsize count, gsize element_size, double value) {
    gsize low = 0;
    while (low < count) {
        gsize middle = low + (count - low) / 2;
        if (sfk_compare_doubles((const char *)elements + middle * element_size, &value) <= 0) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

static void rewrite_batch(gsize batch, G_GNUC_UNUSED guint worker, gpointer data) {
    const Rewrite *rewrite = data;
    gsize end = MIN((batch + 1) * BATCH_PARTIALS, sfk_sound_count_partials(rewrite->sound));
    for (gsize i = batch * BATCH_PARTIALS; i < end; i++) {
        rewrite->results[i] =
            rewrite->func(sfk_sound_get_partial(rewrite->sound, i), rewrite->user_data);
    }
}

static gboolean check_limits(const SfkPartial *partial, GError **error) {
    g_autoptr(GError) fault = NULL;
    if (sfk_breakpoints_check(partial->points, partial->count, &fault)) {
        return TRUE;
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT, _("the result would be out of range: %s"),
                fault->message);
    return FALSE;
}

SfkSound *sfk_rewrite_partials(const SfkSound *sound, SfkPartialFunc func, gconstpointer user_data,
                               SfkJob *job, GError **error) {
    gsize count = sfk_sound_count_partials(sound);
    g_autofree SfkPartial **results = g_new0(SfkPartial *, count);
    Rewrite rewrite = {sound, func, user_data, results};
    gsize batches = (count + BATCH_PARTIALS - 1) / BATCH_PARTIALS;
    gboolean ok = sfk_parallel_for(job, batches, rewrite_batch, &rewrite, error);

    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < count; i++) {
        if (ok && results[i] && results[i] != sfk_sound_get_partial(sound, i)) {
            ok = check_limits(results[i], error);
        }
        sfk_sound_builder_take(builder, results[i]);
    }
    return ok ? sfk_sound_builder_build(builder) : NULL;
}

static SfkPartial *add_knots(const SfkPartial *partial, const GArray *knots_s, double fine_s) {
    if (!knots_s) {
        return sfk_partial_ref(partial);
    }
    gsize next = sfk_count_up_to(knots_s->data, knots_s->len, sizeof(double),
                                 sfk_partial_get_start_s(partial));
    gsize end = sfk_count_up_to(knots_s->data, knots_s->len, sizeof(double),
                                sfk_partial_get_end_s(partial));
    if (next == end) {
        return sfk_partial_ref(partial);
    }
    SfkPartial *finer = sfk_partial_allocate(partial->label, partial->count + end - next);
    finer->points[0] = partial->points[0];
    finer->count = 1;
    for (gsize i = 1; i < partial->count; i++) {
        const SfkBreakpoint *to = &partial->points[i];
        gboolean is_needed = (to->amplitude > 0.0F || to[-1].amplitude > 0.0F) &&
                             to->time_s - to[-1].time_s > fine_s;
        for (; next < end && g_array_index(knots_s, double, next) < to->time_s; next++) {
            double time_s = g_array_index(knots_s, double, next);
            double before_s = finer->points[finer->count - 1].time_s;
            if (is_needed && MIN(time_s - before_s, to->time_s - time_s) > MIN_KNOT_GAP_S) {
                gsize cursor = i - 1;
                finer->points[finer->count++] = sfk_partial_at_cursor(partial, time_s, &cursor);
            }
        }
        finer->points[finer->count++] = *to;
    }
    return sfk_partial_seal(finer);
}

/* Measured phases say more exactly than the frequencies how far a partial turned between two
 * points. Carrying that over keeps harmonics in step, and the waveform as it was wherever the
 * change is none. */
static void carry_phases(const SfkBreakpoint *before, SfkBreakpoint *after, gsize count) {
    sfk_breakpoints_derive_phases(after, count);
    double carried_rad = 0.0;
    for (gsize i = 1; i < count; i++) {
        if (after[i - 1].amplitude == 0.0F && (i == 1 || after[i - 2].amplitude == 0.0F)) {
            carried_rad = 0.0;
        } else if (before[i].time_s > before[i - 1].time_s) {
            double travel_rad = sfk_phase_travel_rad(&before[i - 1], &before[i]);
            carried_rad +=
                sfk_wrap_phase(before[i].phase_rad - before[i - 1].phase_rad - travel_rad);
        }
        after[i].phase_rad = (float)sfk_wrap_phase(after[i].phase_rad + carried_rad);
    }
}

SfkPartial *sfk_partial_change(const SfkPartial *partial, const SfkPointChange *change) {
    g_autoptr(SfkPartial) before = add_knots(partial, change->knots_s, change->fine_s);
    SfkPartial *after = sfk_partial_allocate(before->label, before->count);
    gboolean moved = FALSE;
    gboolean scaled = FALSE;
    for (gsize i = 0; i < before->count; i++) {
        const SfkBreakpoint *old = &before->points[i];
        SfkBreakpoint *point = &after->points[i];
        *point = *old;
        change->func(point, change->user_data);
        moved |= point->time_s != old->time_s || point->frequency_hz != old->frequency_hz;
        scaled |= point->amplitude != old->amplitude || point->noisiness != old->noisiness;
    }
    if (moved) {
        carry_phases(before->points, after->points, after->count);
    } else if (!scaled) {
        sfk_partial_unref(after);
        return sfk_partial_ref(partial);
    }
    return sfk_partial_seal(after);
}

static SfkPartial *change_partial(const SfkPartial *partial, gconstpointer change) {
    return sfk_partial_change(partial, change);
}

SfkSound *sfk_rewrite_points(const SfkSound *sound, const SfkPointChange *change, SfkJob *job,
                             GError **error) {
    return sfk_rewrite_partials(sound, change_partial, change, job, error);
}

GArray *sfk_envelope_list_knots(const SfkEnvelope *envelope) {
    GArray *knots_s = g_array_new(FALSE, FALSE, sizeof(double));
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    for (gsize i = 1; i < count; i++) {
        if (points[i].value == points[i - 1].value) {
            continue;
        }
        double to_s = points[i].time_s;
        /* A step becomes a ramp too short to hear as one, and too long to click. */
        double from_s = MIN(points[i - 1].time_s, to_s - SFK_PARTIAL_FADE_S);
        int steps = (int)MIN(ceil((to_s - from_s) / KNOT_STEP_S), MAX_KNOTS_PER_RAMP);
        for (int step = 0; step < steps; step++) {
            double time_s = sfk_lerp(from_s, to_s, (double)step / steps);
            g_array_append_val(knots_s, time_s);
        }
        g_array_append_val(knots_s, to_s);
    }
    g_array_sort(knots_s, sfk_compare_doubles);
    return knots_s;
}

gboolean sfk_envelope_is_always(const SfkEnvelope *envelope, double value) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    while (count > 0 && points[count - 1].value == value) {
        count--;
    }
    return count == 0;
}

SfkSound *sfk_sound_move_markers(SfkSound *sound, SfkTimeFunc func, gconstpointer user_data,
                                 GError **error) {
    g_autoptr(SfkSound) unmoved = sound;
    if (!sound || !sfk_sound_get_markers(sound)) {
        return g_steal_pointer(&unmoved);
    }
    gsize count;
    const SfkMarker *old = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    g_autofree SfkMarker *moved = g_new(SfkMarker, count);
    gsize kept = 0;
    for (gsize i = 0; i < count; i++) {
        moved[kept] = (SfkMarker){func(old[i].time_s, user_data), old[i].name};
        if (fabs(moved[kept].time_s) > SFK_MAX_TIME_S) {
            g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                        _("the marker “%s” would be beyond 24 hours"), old[i].name);
            return NULL;
        }
        kept += !isnan(moved[kept].time_s);
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new(moved, kept);
    return sfk_sound_with_markers(sound, markers);
}
