/* What lies below hearing cannot be resolved by a window that suits the rest, and would spill into
 * the bass as misfit and as noise. */
#pragma once

#include "dsp/analysis/low-rate.h"

void sfk_remove_offset(const float *samples, gsize count, float *centred);
/* Both filter in place, and leave every phase as it was. */
void sfk_low_pass(float *samples, gsize count, double cut_hz, double rate_hz);
void sfk_remove_rumble(float *samples, gsize count, const SfkLowRate *low_rate);
