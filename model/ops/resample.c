#include "model/ops/resample.h"

#include "model/ops/levels.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"

#include <glib/gi18n-lib.h>

#define MAX_BREAKPOINTS 5e7

static SfkPartial *resample_partial(const SfkPartial *partial, gconstpointer data) {
    double interval_s = *(const double *)data;
    double start_s = sfk_partial_get_start_s(partial);
    double earliest_s = fmin(start_s, 0.0);
    /* A silent point at either end makes the fade that the mean powers assume. */
    double first = fmax(round(start_s / interval_s) - 1.0, floor(earliest_s / interval_s));
    double last = round(sfk_partial_get_end_s(partial) / interval_s) + 1.0;
    SfkPartial *even = sfk_partial_allocate(partial->label, (gsize)(last - first) + 1);
    gsize cursor = 0;
    for (gsize i = 0; i < even->count; i++) {
        double time_s = (first + (double)i) * interval_s;
        double to_s = time_s + 0.5 * interval_s;
        double from_s = time_s == earliest_s ? time_s : time_s - 0.5 * interval_s;
        SfkEnergy energy = sfk_partial_energy_between(partial, from_s, to_s, &cursor);
        even->points[i] = sfk_partial_at_cursor(partial, time_s, &cursor);
        sfk_breakpoint_set_powers(&even->points[i], energy.tone / (to_s - from_s),
                                  energy.noise / (to_s - from_s));
    }
    return sfk_partial_seal(even);
}

SfkSound *sfk_resample(const SfkSound *sound, double interval_s, SfkJob *job, GError **error) {
    double breakpoints = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        breakpoints +=
            (sfk_partial_get_end_s(partial) - sfk_partial_get_start_s(partial)) / interval_s;
    }
    if (breakpoints > MAX_BREAKPOINTS) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("a breakpoint every %g s would make more than 50 million of them"),
                    interval_s);
        return NULL;
    }
    return sfk_rewrite_partials(sound, resample_partial, &interval_s, job, error);
}
