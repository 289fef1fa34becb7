#include "model/partial-private.h"
#include "model/phase.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean within(double value, double minimum, double maximum) {
    return value >= minimum && value <= maximum;
}

static const char *find_fault(const SfkBreakpoint *point, double earliest_s) {
    if (!within(point->time_s, -SFK_MAX_TIME_S, SFK_MAX_TIME_S)) {
        return _("a time is not a number within 24 hours");
    }
    if (point->time_s < earliest_s) {
        return _("the times are out of order");
    }
    if (!within(point->frequency_hz, 0.0, SFK_MAX_FREQUENCY_HZ)) {
        return _("a frequency is not between 0 Hz and 1 MHz");
    }
    if (!within(point->amplitude, 0.0, SFK_MAX_AMPLITUDE)) {
        return _("an amplitude is not between 0 and a million");
    }
    if (!within(point->noisiness, 0.0, 1.0)) {
        return _("a noisiness is not between 0 and 1");
    }
    return within(point->phase_rad, -1e9, 1e9) ? NULL : _("a phase is not a usable number");
}

gboolean sfk_breakpoints_check(const SfkBreakpoint *points, gsize count, GError **error) {
    const char *fault = count ? NULL : _("a partial has no breakpoints");
    for (gsize i = 0; i < count && !fault; i++) {
        fault = find_fault(&points[i], i ? points[i - 1].time_s : -INFINITY);
    }
    if (fault) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_ARGUMENT, fault);
    }
    return !fault;
}

static gsize size_for(gsize count) {
    return sizeof(SfkPartial) + count * sizeof(SfkBreakpoint);
}

SfkPartial *sfk_partial_allocate(int label, gsize count) {
    g_assert(count <= G_MAXUINT32);
    SfkPartial *partial = g_malloc(size_for(count));
    g_atomic_ref_count_init(&partial->references);
    partial->label = label;
    partial->count = (guint32)count;
    return partial;
}

SfkPartial *sfk_partial_seal(SfkPartial *partial) {
    if (partial->count == 0) {
        g_free(partial);
        return NULL;
    }
    partial->peak_amplitude = 0.0F;
    partial->lowest_hz = partial->highest_hz = partial->points[0].frequency_hz;
    for (gsize i = 0; i < partial->count; i++) {
        const SfkBreakpoint *point = &partial->points[i];
        partial->peak_amplitude = MAX(partial->peak_amplitude, point->amplitude);
        partial->lowest_hz = MIN(partial->lowest_hz, point->frequency_hz);
        partial->highest_hz = MAX(partial->highest_hz, point->frequency_hz);
    }
    return g_realloc(partial, size_for(partial->count));
}

SfkPartial *sfk_partial_new(int label, const SfkBreakpoint *points, gsize count) {
    g_return_val_if_fail(count > 0, NULL);
    SfkPartial *partial = sfk_partial_allocate(label, count);
    memcpy(partial->points, points, count * sizeof *points);
    return sfk_partial_seal(partial);
}

SfkPartial *sfk_partial_with_label(const SfkPartial *partial, int label) {
    return label == partial->label ? sfk_partial_ref(partial)
                                   : sfk_partial_new(label, partial->points, partial->count);
}

SfkPartial *sfk_partial_ref(const SfkPartial *partial) {
    SfkPartial *shared = (SfkPartial *)partial;
    if (shared) {
        g_atomic_ref_count_inc(&shared->references);
    }
    return shared;
}

void sfk_partial_unref(SfkPartial *partial) {
    if (partial && g_atomic_ref_count_dec(&partial->references)) {
        g_free(partial);
    }
}

int sfk_partial_get_label(const SfkPartial *partial) {
    return partial->label;
}

const SfkBreakpoint *sfk_partial_get_points(const SfkPartial *partial, gsize *count) {
    *count = partial->count;
    return partial->points;
}

double sfk_partial_get_start_s(const SfkPartial *partial) {
    return partial->points[0].time_s;
}

double sfk_partial_get_end_s(const SfkPartial *partial) {
    return partial->points[partial->count - 1].time_s;
}

/* The integral of a squared ramp. */
static double ramp_energy(double from, double to, double span_s) {
    return (from * from + from * to + to * to) * span_s / 3.0;
}

/* Returns the energy, and its sum weighted by frequency. The fades count, so that a partial of one
 * point has energy too. */
static double integrate(const SfkPartial *partial, double *weighted_hz) {
    const SfkBreakpoint *first = &partial->points[0];
    const SfkBreakpoint *last = &partial->points[partial->count - 1];
    double fade_in = ramp_energy(0.0, first->amplitude, SFK_PARTIAL_FADE_S);
    double fade_out = ramp_energy(last->amplitude, 0.0, SFK_PARTIAL_FADE_S);
    double energy = fade_in + fade_out;
    *weighted_hz = fade_in * first->frequency_hz + fade_out * last->frequency_hz;
    for (const SfkBreakpoint *from = first; from < last; from++) {
        const SfkBreakpoint *to = from + 1;
        double span_s = to->time_s - from->time_s;
        double segment = ramp_energy(sfk_breakpoint_tone(from), sfk_breakpoint_tone(to), span_s) +
                         ramp_energy(sfk_breakpoint_noise(from), sfk_breakpoint_noise(to), span_s);
        energy += segment;
        *weighted_hz += segment * 0.5 * ((double)from->frequency_hz + to->frequency_hz);
    }
    return energy;
}

double sfk_partial_get_energy(const SfkPartial *partial) {
    double weighted_hz;
    return integrate(partial, &weighted_hz);
}

double sfk_partial_get_mean_hz(const SfkPartial *partial) {
    double weighted_hz;
    double energy = integrate(partial, &weighted_hz);
    return energy > 0.0 ? weighted_hz / energy : 0.5 * (partial->lowest_hz + partial->highest_hz);
}

static inline gsize find(const SfkPartial *partial, double time_s, gsize hint) {
    const SfkBreakpoint *points = partial->points;
    gsize low = 0;
    gsize high = partial->count;
    if (hint < high && points[hint].time_s <= time_s) {
        low = hint;
        if (low + 1 == high || points[low + 1].time_s > time_s) {
            return low;
        }
        if (low + 2 == high || points[low + 2].time_s > time_s) {
            return low + 1;
        }
        if (low + 4 < high && points[low + 4].time_s > time_s) {
            high = low + 4;
        }
    }
    while (high - low > 1) {
        gsize middle = low + (high - low) / 2;
        if (points[middle].time_s <= time_s) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

gsize sfk_partial_find(const SfkPartial *partial, double time_s, gsize hint) {
    return find(partial, time_s, hint);
}

static SfkBreakpoint fade_from(const SfkBreakpoint *edge, double time_s) {
    double offset_s = time_s - edge->time_s;
    if (offset_s == 0.0) {
        return *edge;
    }
    SfkBreakpoint point = sfk_breakpoint_fade_end(edge, offset_s);
    point.time_s = time_s;
    point.amplitude = edge->amplitude * (float)MAX(1.0 - fabs(offset_s) / SFK_PARTIAL_FADE_S, 0.0);
    return point;
}

SfkBreakpoint sfk_partial_at_cursor(const SfkPartial *partial, double time_s, gsize *cursor) {
    *cursor = find(partial, time_s, *cursor);
    const SfkBreakpoint *from = &partial->points[*cursor];
    if (time_s <= from->time_s || *cursor + 1 == partial->count) {
        return fade_from(from, time_s);
    }
    const SfkBreakpoint *to = from + 1;
    double offset_s = time_s - from->time_s;
    double fraction = offset_s / (to->time_s - from->time_s);
    SfkPhaseCurve curve = sfk_phase_curve(from, to);
    SfkBreakpoint point = {
        .time_s = time_s,
        .frequency_hz = (float)sfk_lerp(from->frequency_hz, to->frequency_hz, fraction),
        .phase_rad = (float)sfk_wrap_phase(SFK_TAU * sfk_phase_curve_at(&curve, offset_s)),
    };
    double tone = sfk_lerp(sfk_breakpoint_tone(from), sfk_breakpoint_tone(to), fraction);
    double noise = sfk_lerp(sfk_breakpoint_noise(from), sfk_breakpoint_noise(to), fraction);
    sfk_breakpoint_set_powers(&point, tone * tone, noise * noise);
    return point;
}

SfkBreakpoint sfk_partial_at(const SfkPartial *partial, double time_s) {
    gsize cursor = 0;
    return sfk_partial_at_cursor(partial, time_s, &cursor);
}
