#include "model/phase.h"

#include "model/partial-private.h"

void sfk_breakpoints_derive_phases(SfkBreakpoint *points, gsize count) {
    double phase_rad = count ? points[0].phase_rad : 0.0;
    for (gsize i = 1; i < count; i++) {
        /* A single silent point ends one sound and starts the next, so its phase is not free. */
        gboolean is_onset = points[i].amplitude > 0.0F && points[i - 1].amplitude == 0.0F &&
                            (i == 1 || points[i - 2].amplitude == 0.0F);
        double travel = sfk_phase_travel_rad(&points[i - 1], &points[i]);
        if (is_onset) {
            phase_rad = points[i].phase_rad;
            points[i - 1].phase_rad = (float)sfk_wrap_phase(phase_rad - travel);
        } else {
            phase_rad = sfk_wrap_phase(phase_rad + travel);
            if (points[i].amplitude > 0.0F || points[i - 1].amplitude > 0.0F) {
                points[i].phase_rad = (float)phase_rad;
            }
        }
    }
}

SfkPartial *sfk_partial_with_derived_phases(const SfkPartial *partial) {
    SfkPartial *copy = sfk_partial_new(partial->label, partial->points, partial->count);
    sfk_breakpoints_derive_phases(copy->points, copy->count);
    return copy;
}
