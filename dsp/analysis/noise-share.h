/* Shares one frame's shortfall among the partials that can carry noise. */
#pragma once

#include "dsp/analysis/noise-map.h"

typedef struct {
    float hz;
    float power; /* of its noise */
} SfkCarrier;

/* Noise bands lie side by side, each twice the noise width across. */
static inline double sfk_noise_band_hz(guint band, double width_hz) {
    return (2.0 * band + 1.0) * width_hz;
}

/* Sets the power of every carrier. The first `band_count` are the noise bands, and the rest are
 * lasting partials, which relieve the bands near them. */
void sfk_share_noise(const SfkNoiseMap *map, guint frame, double width_hz, SfkCarrier *carriers,
                     guint band_count, guint count);
