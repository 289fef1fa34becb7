#include "dsp/analysis/estimator.h"

#include "model/units.h"

#include <string.h>

/* Beyond these, over half a window, a peak is no sinusoid and a correction would be wild. */
#define MAX_GROWTH_NEPERS 4.0
#define MAX_DETUNING_RAD 3.0
#define MAX_CHIRP_RAD 2.0

enum {
    DIFFERENTIATOR_REACH = 511
};

/* The series of the window's transform: moment k is the sum of w x^2k / (2k)!, for x in -1 to 1. */
static void measure_moments(double *moments, const SfkWindow *window) {
    for (gssize n = -window->reach; n <= window->reach; n++) {
        double x = (double)n / (double)window->reach;
        double term = 0.5 * window->forms[SFK_FORM_PLAIN][n];
        for (int k = 0; k < SFK_ESTIMATOR_MOMENTS; k++) {
            moments[k] += term;
            term *= x * x * (1.0 / ((2 * k + 1) * (2 * k + 2)));
        }
    }
}

/* Equation 19, under a Hann window. */
static void prepare_differentiator(SfkEstimator *estimator, const SfkWindow *window) {
    estimator->differentiator = g_new0(float, DIFFERENTIATOR_REACH + 1);
    for (int n = 1; n <= DIFFERENTIATOR_REACH; n++) {
        double taper = 0.5 + 0.5 * cos(G_PI * n / (DIFFERENTIATOR_REACH + 1));
        estimator->differentiator[n] = (float)((n % 2 ? -taper : taper) / n);
    }
    estimator->derivative = g_new(float, 2 * window->reach + 1);
    estimator->padded = g_new(float, 2 * (window->reach + DIFFERENTIATOR_REACH) + 1);
}

SfkEstimator *sfk_estimator_new(const SfkAnalysisSettings *settings, const SfkWindow *window) {
    SfkEstimator *estimator = g_new0(SfkEstimator, 1);
    estimator->kind = settings->estimator;
    estimator->modulation = settings->modulation;
    gsize size = sfk_fft_good_size((gsize)ceil(settings->padding * (double)window->length));
    SfkSpectrumDepth depth =
        settings->modulation == SFK_MODULATION_CHIRP ? SFK_SPECTRUM_CHIRP : SFK_SPECTRUM_REASSIGNED;
    estimator->spectra[0] = sfk_spectrum_new(window, size, settings->rate_hz, depth);
    int extra = estimator->kind == SFK_ESTIMATOR_DIFFERENCE ? 2 : 0;
    if (estimator->kind == SFK_ESTIMATOR_DERIVATIVE) {
        extra = 1;
        prepare_differentiator(estimator, window);
    }
    for (int i = 1; i <= extra; i++) {
        estimator->spectra[i] =
            sfk_spectrum_new(window, size, settings->rate_hz, SFK_SPECTRUM_PLAIN);
    }
    measure_moments(estimator->moments, window);
    return estimator;
}

void sfk_estimator_free(SfkEstimator *estimator) {
    if (!estimator) {
        return;
    }
    for (int i = 0; i < SFK_ESTIMATOR_SPECTRA; i++) {
        sfk_spectrum_free(estimator->spectra[i]);
    }
    g_free(estimator->differentiator);
    g_free(estimator->padded);
    g_free(estimator->derivative);
    g_free(estimator);
}

static void load_derivative(SfkEstimator *estimator, const float *samples, gssize frames,
                            gssize centre) {
    gssize reach = estimator->spectra[0]->window->reach;
    gssize count = 2 * reach + 1;
    for (gssize i = 0; i < count + 2L * DIFFERENTIATOR_REACH; i++) {
        gssize source = centre - reach - DIFFERENTIATOR_REACH + i;
        estimator->padded[i] = source >= 0 && source < frames ? samples[source] : 0.0F;
    }
    const float *frame = estimator->padded + DIFFERENTIATOR_REACH;
    float *restrict derivative = estimator->derivative;
    memset(derivative, 0, count * sizeof *derivative);
    for (gssize n = DIFFERENTIATOR_REACH; n > 0; n--) {
        float tap = estimator->differentiator[n];
        for (gssize i = 0; i < count; i++) {
            derivative[i] += tap * (frame[i - n] - frame[i + n]);
        }
    }
    sfk_spectrum_compute(estimator->spectra[1], derivative, count, reach);
}

void sfk_estimator_load(SfkEstimator *estimator, const float *samples, gsize frames,
                        gssize centre) {
    sfk_spectrum_compute(estimator->spectra[0], samples, frames, centre);
    if (estimator->kind == SFK_ESTIMATOR_DIFFERENCE) {
        sfk_spectrum_compute(estimator->spectra[1], samples, frames, centre - 1);
        sfk_spectrum_compute(estimator->spectra[2], samples, frames, centre + 1);
    } else if (estimator->kind == SFK_ESTIMATOR_DERIVATIVE) {
        load_derivative(estimator, samples, (gssize)frames, centre);
    }
}

static double complex plain_bin(const SfkEstimator *estimator, int spectrum, gsize bin) {
    return estimator->spectra[spectrum]->bins[SFK_FORM_PLAIN][bin];
}

/* Equations 11 and 12. The angles come from cross-spectra, which need no unwrapping (Nelson,
 * 2001). */
static double complex slope_by_difference(const SfkEstimator *estimator, gsize bin) {
    double complex now = plain_bin(estimator, 0, bin);
    double complex before = plain_bin(estimator, 1, bin);
    double complex after = plain_bin(estimator, 2, bin);
    double turn_rad = 0.5 * (carg(now * conj(before)) + carg(after * conj(now)));
    return 0.5 * log((cabs(after) + 1e-30) / (cabs(before) + 1e-30)) + turn_rad * I;
}

/* The vertex of a parabola through three levels in decibels (Smith and Serra, 1987). */
static double parabolic_hz(const SfkSpectrum *spectrum, gsize bin) {
    double left = log(sfk_spectrum_power(spectrum, bin - 1) + 1e-40);
    double top = log(sfk_spectrum_power(spectrum, bin) + 1e-40);
    double right = log(sfk_spectrum_power(spectrum, bin + 1) + 1e-40);
    double bend = left - 2.0 * top + right;
    return ((double)bin + (bend < 0.0 ? 0.5 * (left - right) / bend : 0.0)) * spectrum->bin_hz;
}

/* The slope of the sinusoid's logarithm, for each second: growth, and radian frequency. */
static double complex slope_at(const SfkEstimator *estimator, gsize bin) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    switch (estimator->kind) {
    case SFK_ESTIMATOR_DIFFERENCE:
        return slope_by_difference(estimator, bin) * spectrum->rate_hz;
    case SFK_ESTIMATOR_DERIVATIVE:
        return plain_bin(estimator, 1, bin) / plain_bin(estimator, 0, bin) * spectrum->rate_hz;
    case SFK_ESTIMATOR_PARABOLIC:
        return SFK_TAU * parabolic_hz(spectrum, bin) * I;
    default:
        return sfk_spectrum_growth_per_s(spectrum, bin) +
               SFK_TAU * sfk_spectrum_hz(spectrum, bin) * I;
    }
}

double sfk_estimator_hz(const SfkEstimator *estimator, gsize bin) {
    return cimag(slope_at(estimator, bin)) / SFK_TAU;
}

/* Equation 5: the sum of w exp(z x). */
static double complex window_response(const SfkEstimator *estimator, double complex z) {
    double complex square = z * z;
    double complex sum = 0.0;
    for (int k = SFK_ESTIMATOR_MOMENTS - 1; k >= 0; k--) {
        sum = sum * square + estimator->moments[k];
    }
    return sum;
}

/* Takes the chirp out of the slope, which was measured at the reassigned time, and returns its
 * effect on the peak. That has a closed form for a Gaussian window of the same variance. */
static double complex remove_chirp(const SfkEstimator *estimator, gsize bin, SfkSinusoid *found) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    double reach_s = (double)spectrum->window->reach / spectrum->rate_hz;
    double variance_s2 = 2.0 * estimator->moments[1] * reach_s * reach_s;
    double sweep_rad = SFK_TAU * sfk_spectrum_chirp_hz_per_s(spectrum, bin) * variance_s2;
    sweep_rad = CLAMP(sweep_rad, -MAX_CHIRP_RAD, MAX_CHIRP_RAD);
    found->chirp_hz_per_s = sweep_rad / (SFK_TAU * variance_s2);
    found->hz -= found->chirp_hz_per_s * sfk_spectrum_offset_s(spectrum, bin);
    return 1.0 / csqrt(1.0 - sweep_rad * I);
}

SfkSinusoid sfk_estimator_measure(const SfkEstimator *estimator, gsize bin) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    double reach_s = (double)spectrum->window->reach / spectrum->rate_hz;
    double complex slope = slope_at(estimator, bin);
    SfkSinusoid found = {.hz = cimag(slope) / SFK_TAU};
    double detuning_rad = SFK_TAU * (found.hz - (double)bin * spectrum->bin_hz) * reach_s;
    double growth = 0.0;
    if (estimator->modulation != SFK_MODULATION_NONE) {
        growth = CLAMP(creal(slope) * reach_s, -MAX_GROWTH_NEPERS, MAX_GROWTH_NEPERS);
        found.growth_per_s = growth / reach_s;
    }
    /* A peak lies within half a bin of its sinusoid; the margin is for noise. */
    double most_rad = MIN(MAX_DETUNING_RAD, G_PI * 1.2 * spectrum->bin_hz * reach_s);
    double complex response =
        window_response(estimator, growth + CLAMP(detuning_rad, -most_rad, most_rad) * I);
    if (estimator->modulation == SFK_MODULATION_CHIRP) {
        response *= remove_chirp(estimator, bin, &found);
    }
    /* Equation 6. */
    double complex value = plain_bin(estimator, 0, bin) * conj(response);
    double gain = creal(response) * creal(response) + cimag(response) * cimag(response);
    found.amplitude = sqrt(creal(value) * creal(value) + cimag(value) * cimag(value)) / gain;
    found.phase_rad = atan2f((float)cimag(value), (float)creal(value));
    return found;
}
