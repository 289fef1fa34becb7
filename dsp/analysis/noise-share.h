/* Shares one frame's shortfall among the partials that can carry noise. */
#pragma once

#include "dsp/analysis/noise-map.h"

typedef struct {
    float hz;
    float power; /* of its noise */
} SfkCarrier;

typedef struct SfkNoiseSharer SfkNoiseSharer;

/* Noise bands lie side by side, each twice the noise width across. */
static inline double sfk_noise_band_hz(guint band, double width_hz) {
    return (2.0 * band + 1.0) * width_hz;
}

/* The map must outlive the sharer. Use it on one thread at a time. */
SfkNoiseSharer *sfk_noise_sharer_new(const SfkNoiseMap *map, const SfkAnalysisSettings *settings);
void sfk_noise_sharer_free(SfkNoiseSharer *sharer);
/* Sets the power of every carrier. The first are the noise bands, whose frequencies are not read.
 * The rest are lasting partials, which relieve the bands near them. */
void sfk_noise_sharer_run(SfkNoiseSharer *sharer, guint frame, SfkCarrier *carriers, guint count);
