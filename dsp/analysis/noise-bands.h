/* Partials of pure noise, at fixed frequencies. */
#pragma once

#include "dsp/analysis/noise-share.h"

/* An unsealed partial for each stretch in which the band is above the floor. There is a power for
 * each frame. The array does not free them. */
GPtrArray *sfk_trace_noise_band(const GArray *frames, const float *powers, guint band,
                                const SfkAnalysisSettings *settings);
