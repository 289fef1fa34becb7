/* Partials of pure noise, at fixed frequencies. */
#pragma once

#include "dsp/analysis/noise-share.h"

/* Adds an unsealed partial for each stretch in which the band is above the floor. `carriers` has
 * an array of SfkCarrier for each frame. */
void sfk_add_noise_band(GPtrArray *partials, const GArray *frames, const GPtrArray *carriers,
                        guint band, const SfkAnalysisSettings *settings);
