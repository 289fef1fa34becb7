/* How the residual leans on one segment of a partial: the inner loop of fitting. */
#pragma once

#include "dsp/synthesis/oscillator.h"

/* Sums over the segment of the residual times u^k, with u running from 0 to 1, and times the
 * derivative of the waveform with respect to its amplitude, or to its phase. */
typedef struct {
    double in_phase[2];
    double quadrature[4];
} SfkCorrelation;

/* For the segment from `from` to the point after it, which is then added back to the residual.
 * The oscillator's tone gain is -1, and the residual starts at frame zero. */
SfkCorrelation sfk_correlate_and_restore(const SfkOscillator *subtractor, const SfkBreakpoint *from,
                                         const SfkCanvas *residual);
