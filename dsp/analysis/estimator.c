#include "dsp/analysis/estimator.h"

#include "model/units.h"

#include <string.h>

/* Beyond these, over half a window, a peak is no sinusoid and a correction would be wild. */
#define MAX_GROWTH_NEPERS 4.0F
#define MAX_DETUNING_RAD 3.0
#define MAX_CHIRP_RAD 2.0

enum {
    DIFFERENTIATOR_REACH = 511
};

/* The series of the window's transform: moment k is the sum of w x^2k / (2k)!, for x in -1 to 1. */
static void measure_moments(float *moments, const SfkWindow *window) {
    double sums[SFK_ESTIMATOR_MOMENTS] = {0};
    for (gssize n = 0; n <= window->reach; n++) {
        double x = (double)n / (double)window->reach;
        double term = (n ? 1.0 : 0.5) * window->forms[SFK_FORM_PLAIN][n];
        for (int k = 0; k < SFK_ESTIMATOR_MOMENTS; k++) {
            sums[k] += term;
            term *= x * x * (1.0 / ((2 * k + 1) * (2 * k + 2)));
        }
    }
    for (int k = 0; k < SFK_ESTIMATOR_MOMENTS; k++) {
        moments[k] = (float)sums[k];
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
static double complex slope_by_other_method(const SfkEstimator *estimator, gsize bin) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    switch (estimator->kind) {
    case SFK_ESTIMATOR_DIFFERENCE:
        return slope_by_difference(estimator, bin) * spectrum->rate_hz;
    case SFK_ESTIMATOR_DERIVATIVE:
        return plain_bin(estimator, 1, bin) / plain_bin(estimator, 0, bin) * spectrum->rate_hz;
    default:
        return SFK_TAU * parabolic_hz(spectrum, bin) * I;
    }
}

static inline SfkComplexes gather(const SfkSpectrum *spectrum, SfkWindowForm form,
                                  const guint *bins) {
    const float complex *values = spectrum->bins[form];
    float complex gathered[] = {values[bins[0]], values[bins[1]], values[bins[2]], values[bins[3]]};
    G_STATIC_ASSERT(G_N_ELEMENTS(gathered) == SFK_LANES);
    return (SfkComplexes){
        {crealf(gathered[0]), crealf(gathered[1]), crealf(gathered[2]), crealf(gathered[3])},
        {cimagf(gathered[0]), cimagf(gathered[1]), cimagf(gathered[2]), cimagf(gathered[3])}};
}

SfkSlopes sfk_estimator_find_slopes(const SfkEstimator *estimator, const guint *bins) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    float rate_hz = (float)spectrum->rate_hz;
    SfkComplexes plain = gather(spectrum, SFK_FORM_PLAIN, bins);
    SfkFloats power = sfk_lanes_power(plain);
    SfkFloats scale = 1.0F / (power + G_MINFLOAT);
    SfkComplexes inverse = {plain.real * scale, -plain.imaginary * scale};
    SfkComplexes slope = sfk_lanes_product(gather(spectrum, SFK_FORM_DERIVATIVE, bins), inverse);
    SfkComplexes time = sfk_lanes_product(gather(spectrum, SFK_FORM_TIMED, bins), inverse);
    SfkSlopes slopes = {slope.imaginary * (rate_hz * (float)(-1.0 / SFK_TAU)),
                        slope.real * -rate_hz, time.real / rate_hz, power};
    if (estimator->kind != SFK_ESTIMATOR_REASSIGNMENT) {
        for (int lane = 0; lane < SFK_LANES; lane++) {
            double complex other = slope_by_other_method(estimator, bins[lane]);
            slopes.detuning_hz[lane] =
                (float)(cimag(other) / SFK_TAU - bins[lane] * spectrum->bin_hz);
            slopes.growth_per_s[lane] = (float)creal(other);
        }
    }
    return slopes;
}

/* Equation 5: the sum of w exp(z x). Two interleaved series halve the wait for each term. */
static SfkComplexes window_response(const SfkEstimator *estimator, SfkComplexes z) {
    SfkComplexes square = sfk_lanes_product(z, z);
    SfkComplexes fourth = sfk_lanes_product(square, square);
    const float *moment = estimator->moments + SFK_ESTIMATOR_MOMENTS - 2;
    SfkComplexes even = {sfk_lanes_all(moment[0])};
    SfkComplexes odd = {sfk_lanes_all(moment[1])};
    while (moment > estimator->moments) {
        moment -= 2;
        even = sfk_lanes_product(even, fourth);
        odd = sfk_lanes_product(odd, fourth);
        even.real += moment[0];
        odd.real += moment[1];
    }
    odd = sfk_lanes_product(odd, square);
    return (SfkComplexes){even.real + odd.real, even.imaginary + odd.imaginary};
}

/* Takes the chirp out of the slope, which was measured at the reassigned time, and returns its
 * effect on the peak. That has a closed form for a Gaussian window of the same variance. */
static SfkComplexes remove_chirp(const SfkEstimator *estimator, const guint *bins,
                                 SfkSinusoids *found) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    double reach_s = (double)spectrum->window->reach / spectrum->rate_hz;
    double variance_s2 = 2.0 * estimator->moments[1] * reach_s * reach_s;
    SfkComplexes effects = {0};
    for (int lane = 0; lane < SFK_LANES; lane++) {
        double sweep_rad =
            SFK_TAU * sfk_spectrum_chirp_hz_per_s(spectrum, bins[lane]) * variance_s2;
        sweep_rad = CLAMP(sweep_rad, -MAX_CHIRP_RAD, MAX_CHIRP_RAD);
        found->chirp_hz_per_s[lane] = (float)(sweep_rad / (SFK_TAU * variance_s2));
        double complex effect = 1.0 / csqrt(1.0 - sweep_rad * I);
        effects.real[lane] = (float)creal(effect);
        effects.imaginary[lane] = (float)cimag(effect);
    }
    found->slopes.detuning_hz -= found->chirp_hz_per_s * found->slopes.offset_s;
    return effects;
}

SfkSinusoids sfk_estimator_measure(const SfkEstimator *estimator, const guint *bins) {
    const SfkSpectrum *spectrum = estimator->spectra[0];
    float reach_s = (float)spectrum->window->reach / (float)spectrum->rate_hz;
    SfkSinusoids found = {sfk_estimator_find_slopes(estimator, bins)};
    float most_growth = estimator->modulation == SFK_MODULATION_NONE ? 0.0F : MAX_GROWTH_NEPERS;
    /* A peak lies within half a bin of its sinusoid; the margin is for noise. */
    float most_rad = (float)MIN(MAX_DETUNING_RAD, G_PI * 1.2 * spectrum->bin_hz * reach_s);
    SfkComplexes z = {
        sfk_lanes_clamp(found.slopes.growth_per_s * reach_s, -most_growth, most_growth),
        sfk_lanes_clamp(found.slopes.detuning_hz * ((float)SFK_TAU * reach_s), -most_rad,
                        most_rad)};
    found.slopes.growth_per_s = z.real / reach_s;
    SfkComplexes response = window_response(estimator, z);
    if (estimator->modulation == SFK_MODULATION_CHIRP) {
        response = sfk_lanes_product(response, remove_chirp(estimator, bins, &found));
    }
    /* Equation 6. */
    found.amplitude = sfk_lanes_sqrt(found.slopes.power / sfk_lanes_power(response));
    response.imaginary = -response.imaginary;
    found.phase_rad =
        sfk_lanes_angle_rad(sfk_lanes_product(gather(spectrum, SFK_FORM_PLAIN, bins), response));
    return found;
}
