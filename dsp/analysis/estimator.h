/* The parameters of the sinusoid under a spectral peak, by any of the methods that Marchand (2013)
 * compares; equation numbers are his. One thread at a time. */
#pragma once

#include "dsp/analysis/settings.h"
#include "dsp/spectrum.h"

/* All at the frame's centre. */
typedef struct {
    double hz;
    double growth_per_s;
    double chirp_hz_per_s;
    double amplitude;
    double phase_rad;
} SfkSinusoid;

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
    double moments[SFK_ESTIMATOR_MOMENTS];
} SfkEstimator;

/* The window must outlive the estimator. */
SfkEstimator *sfk_estimator_new(const SfkAnalysisSettings *settings, const SfkWindow *window);
void sfk_estimator_free(SfkEstimator *estimator);
void sfk_estimator_load(SfkEstimator *estimator, const float *samples, gsize frames, gssize centre);
/* `bin` is a local maximum of the first spectrum, and neither its first bin nor its last. */
double sfk_estimator_hz(const SfkEstimator *estimator, gsize bin);
SfkSinusoid sfk_estimator_measure(const SfkEstimator *estimator, gsize bin);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkEstimator, sfk_estimator_free)
