/* The rule of blend.h, with its default amplitude scale, for any number of harmonic spectra that
 * share a fundamental. It is laid out for vectors, since an instrument blends ten thousand
 * harmonics in every block. */
#pragma once

#include "model/lanes.h"

enum {
    SFK_BLEND_MAX_SOURCES = 16,
    SFK_BLEND_MAX_HARMONICS = 320,
};

typedef struct {
    float *amplitudes;
    float *ratios; /* of each frequency to the fundamental; a silent harmonic has one too */
    float *noisiness;
} SfkSpectrumRow;

/* The sources' amplitudes are at one overall level, and `gain` gives each its own. */
typedef struct {
    SfkSpectrumRow rows[2];
    float fraction; /* of the way from the first row to the second */
    guint count;    /* of harmonics; the rest are silent */
    float gain;
    float amplitude_weight; /* for noisiness too */
    float frequency_weight;
} SfkBlendSource;

/* Each kind of weight adds up to 1, and counts of harmonics are multiples of SFK_LANES. `out` may
 * be one of the rows. Real-time safe. */
void sfk_blend_many(const SfkBlendSource *sources, guint source_count, guint harmonics,
                    SfkSpectrumRow out);
