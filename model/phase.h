/* How phase runs between breakpoints. */
#pragma once

#include "model/units.h"

#include <sifaka/partial.h>

/* Phase in cycles, t seconds into a segment: start + t * (hz + t * (square + t * cube)). */
typedef struct {
    double start;
    double hz;
    double square;
    double cube;
} SfkPhaseCurve;

/* How far the later phase lies from where the linear frequency leads: -0.5 to 0.5. */
static inline double sfk_phase_miss_cycles(const SfkBreakpoint *from, const SfkBreakpoint *to) {
    double glide_hz = (double)to->frequency_hz - from->frequency_hz;
    double miss = ((double)to->phase_rad - from->phase_rad) * (1.0 / SFK_TAU) -
                  (from->frequency_hz + 0.5 * glide_hz) * (to->time_s - from->time_s);
    return miss - sfk_round(miss);
}

/* The smoothest cubic with both points' phases and frequencies (McAulay and Quatieri, 1986).
 * `to` must be later than `from`. */
static inline SfkPhaseCurve sfk_phase_curve(const SfkBreakpoint *from, const SfkBreakpoint *to) {
    double per_s = 1.0 / (to->time_s - from->time_s);
    double glide_hz = (double)to->frequency_hz - from->frequency_hz;
    double miss = sfk_phase_miss_cycles(from, to);
    return (SfkPhaseCurve){
        .start = from->phase_rad * (1.0 / SFK_TAU),
        .hz = from->frequency_hz,
        .square = (0.5 * glide_hz + 3.0 * miss * per_s) * per_s,
        .cube = -2.0 * miss * per_s * per_s * per_s,
    };
}

static inline double sfk_phase_curve_at(const SfkPhaseCurve *curve, double offset_s) {
    return curve->start +
           offset_s * (curve->hz + offset_s * (curve->square + offset_s * curve->cube));
}

/* The integral of the linear frequency. */
static inline double sfk_phase_travel_rad(const SfkBreakpoint *from, const SfkBreakpoint *to) {
    return G_PI * ((double)from->frequency_hz + to->frequency_hz) * (to->time_s - from->time_s);
}

/* Makes phases the integral of the linear frequency. Each stretch of sound between silent points
 * keeps the phase of its first audible point, so that attacks keep their shape. */
void sfk_breakpoints_derive_phases(SfkBreakpoint *points, gsize count);
SfkPartial *sfk_partial_with_derived_phases(const SfkPartial *partial);

/* The silent point that ends a fade of `offset_s` from `edge`; a negative offset fades in. */
static inline SfkBreakpoint sfk_breakpoint_fade_end(const SfkBreakpoint *edge, double offset_s) {
    double phase_rad = sfk_wrap_phase(edge->phase_rad + SFK_TAU * edge->frequency_hz * offset_s);
    return (SfkBreakpoint){edge->time_s + offset_s, edge->frequency_hz, 0.0F, edge->noisiness,
                           (float)phase_rad};
}
