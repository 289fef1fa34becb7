/* The parameters of the sinusoid under a spectral peak, by any of the methods that Marchand (2013)
 * compares; equation numbers are his. One thread at a time. */
#pragma once

#include "dsp/analysis/settings.h"
#include "dsp/spectrum.h"
#include "model/lanes.h"

/* Each of these has a peak in every lane. */
typedef struct {
    SfkFloats detuning_hz; /* from the peak's bin */
    SfkFloats growth_per_s;
    SfkFloats offset_s; /* the reassigned time, from the frame's centre */
    SfkFloats power;    /* of the bin */
} SfkSlopes;

/* All at the frame's centre. */
typedef struct {
    SfkSlopes slopes;
    SfkFloats chirp_hz_per_s;
    SfkFloats amplitude;
    SfkFloats phase_rad;
} SfkSinusoids;

enum {
    SFK_ESTIMATOR_MOMENTS = 14,
    SFK_ESTIMATOR_SPECTRA = 3,
};

typedef struct {
    SfkEstimatorKind kind;
    SfkModulation modulation;
    /* The frame's own, and then as the method needs: those one sample earlier and later, or that
     * of the signal's derivative. */
    SfkSpectrum *spectra[SFK_ESTIMATOR_SPECTRA];
    float *differentiator;
    float *padded;
    float *derivative;
    float moments[SFK_ESTIMATOR_MOMENTS];
} SfkEstimator;

/* The window must outlive the estimator. */
SfkEstimator *sfk_estimator_new(const SfkAnalysisSettings *settings, const SfkWindow *window);
void sfk_estimator_free(SfkEstimator *estimator);
void sfk_estimator_load(SfkEstimator *estimator, const float *samples, gsize frames, gssize centre);
/* There is a bin for each lane. Each is a local maximum of the first spectrum, and neither its
 * first bin nor its last. */
SfkSlopes sfk_estimator_find_slopes(const SfkEstimator *estimator, const guint *bins);
SfkSinusoids sfk_estimator_measure(const SfkEstimator *estimator, const guint *bins);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkEstimator, sfk_estimator_free)
