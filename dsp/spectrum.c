#include "dsp/spectrum.h"

#include "model/lanes.h"
#include "model/units.h"

#include <string.h>

SfkSpectrum *sfk_spectrum_new(const SfkWindow *window, gsize fft_size, double rate_hz,
                              SfkSpectrumDepth depth) {
    g_assert(fft_size >= window->length);
    SfkSpectrum *spectrum = g_new0(SfkSpectrum, 1);
    spectrum->window = window;
    spectrum->depth = depth;
    spectrum->rate_hz = rate_hz;
    spectrum->bin_hz = rate_hz / (double)fft_size;
    spectrum->bin_count = fft_size / 2 + 1;
    for (guint form = 0; form < depth; form++) {
        spectrum->ffts[form] = sfk_fft_new(fft_size);
        spectrum->bins[form] = spectrum->ffts[form]->bins;
    }
    return spectrum;
}

void sfk_spectrum_free(SfkSpectrum *spectrum) {
    if (spectrum) {
        for (guint form = 0; form < spectrum->depth; form++) {
            sfk_fft_free(spectrum->ffts[form]);
        }
        g_free(spectrum);
    }
}

static void multiply(float *restrict product, const float *first, const float *second,
                     gssize count) {
    for (gssize i = 0; i < count; i++) {
        product[i] = first[i] * second[i];
    }
}

/* The centre goes to index zero, and the first half wraps round to the end. The window is taken
 * from `first` to `end`. Without padding its outermost samples overlap, and are added. */
static void fill_frame(SfkFft *fft, const float *form, const float *samples, gssize centre,
                       gssize first, gssize end) {
    gssize size = (gssize)fft->size;
    gssize late_first = MAX(first, 0);
    gssize early_end = MIN(end, 0);
    if (late_first < end) {
        multiply(fft->samples + late_first, samples + (centre + late_first), form + late_first,
                 end - late_first);
    }
    for (; first < early_end && size + first < end; first++) {
        fft->samples[size + first] += samples[centre + first] * form[first];
    }
    if (first < early_end) {
        multiply(fft->samples + (size + first), samples + (centre + first), form + first,
                 early_end - first);
    }
}

void sfk_spectrum_compute(SfkSpectrum *spectrum, const float *samples, gsize frames,
                          gssize centre) {
    const SfkWindow *window = spectrum->window;
    gssize first = MAX(-window->reach, -centre);
    gssize end = MIN(window->reach + 1, (gssize)frames - centre);
    for (guint form = 0; form < spectrum->depth; form++) {
        /* A whole frame covers all that any earlier one left. */
        SfkFft *fft = spectrum->ffts[form];
        if (end - first <= 2 * window->reach) {
            memset(fft->samples, 0, fft->size * sizeof *fft->samples);
        }
        fill_frame(fft, window->forms[form], samples, centre, first, end);
        sfk_fft_forward(fft);
    }
}

void sfk_measure_powers(const float complex *bins, gsize count, float *powers) {
    gsize bin = 0;
    for (; bin + SFK_LANES <= count; bin += SFK_LANES) {
        sfk_lanes_store(powers + bin, sfk_lanes_power(sfk_lanes_load_complex(bins + bin)));
    }
    for (; bin < count; bin++) {
        powers[bin] = sfk_bin_power(bins[bin]);
    }
}

/* Its real part is the mixed derivative of phase (Fitz and Fulop, 2009). */
static double complex mixed_derivative(const SfkSpectrum *spectrum, gsize bin) {
    return sfk_spectrum_ratio(spectrum, SFK_FORM_TIMED_DERIVATIVE, bin) -
           sfk_spectrum_ratio(spectrum, SFK_FORM_TIMED, bin) *
               sfk_spectrum_ratio(spectrum, SFK_FORM_DERIVATIVE, bin);
}

double sfk_spectrum_impulsiveness(const SfkSpectrum *spectrum, gsize bin) {
    return 1.0 + creal(mixed_derivative(spectrum, bin));
}

/* How fast the reassigned frequency moves with the frame, over how fast the reassigned time does.
 * Dividing before taking parts keeps a changing amplitude out of the result. */
double sfk_spectrum_chirp_hz_per_s(const SfkSpectrum *spectrum, gsize bin) {
    double complex slope = sfk_spectrum_ratio(spectrum, SFK_FORM_DERIVATIVE, bin);
    double complex over =
        slope * slope - sfk_spectrum_ratio(spectrum, SFK_FORM_SECOND_DERIVATIVE, bin);
    double complex under = mixed_derivative(spectrum, bin);
    double size = creal(under * conj(under)) + 1e-30;
    return cimag(over * conj(under)) / size * spectrum->rate_hz * spectrum->rate_hz / SFK_TAU;
}
