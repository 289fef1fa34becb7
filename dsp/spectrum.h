/* The short-time transforms of one frame, and reassignment (Auger and Flandrin, 1995).
 * Use each spectrum on one thread at a time. Several may share a window. */
#pragma once

#include "dsp/fft.h"
#include "dsp/window.h"

/* The value is the number of transforms that a frame costs. */
typedef enum {
    SFK_SPECTRUM_PLAIN = 1,
    SFK_SPECTRUM_REASSIGNED = 3, /* adds time, frequency and amplitude slope */
    SFK_SPECTRUM_MIXED = 4,      /* adds the mixed phase derivative */
    SFK_SPECTRUM_CHIRP = 5,      /* adds the chirp rate */
} SfkSpectrumDepth;

typedef struct {
    const SfkWindow *window;
    SfkSpectrumDepth depth;
    double rate_hz;
    double bin_hz;
    gsize bin_count;
    /* One transform for each window form, up to the depth. Phases are those at the centre. */
    float complex *bins[SFK_FORM_COUNT];
    SfkFft *ffts[SFK_FORM_COUNT];
} SfkSpectrum;

/* The window must outlive the spectrum. `fft_size` is even and at least the window's length. */
SfkSpectrum *sfk_spectrum_new(const SfkWindow *window, gsize fft_size, double rate_hz,
                              SfkSpectrumDepth depth);
void sfk_spectrum_free(SfkSpectrum *spectrum);
/* Transforms the frame around sample `centre`. Outside the samples there is silence. */
void sfk_spectrum_compute(SfkSpectrum *spectrum, const float *samples, gsize frames, gssize centre);

/* The squared size of each of the first `count` bins. */
void sfk_measure_powers(const float complex *bins, gsize count, float *powers);

/* What follows needs the depth named above, and is finite even in silence. */

/* The square of the amplitude of a sinusoid that lies on the bin. */
static inline float sfk_spectrum_power(const SfkSpectrum *spectrum, gsize bin) {
    return sfk_bin_power(spectrum->bins[SFK_FORM_PLAIN][bin]);
}

/* A form's transform over the plain one. */
static inline double complex sfk_spectrum_ratio(const SfkSpectrum *spectrum, SfkWindowForm form,
                                                gsize bin) {
    double complex over = spectrum->bins[form][bin];
    double complex under = spectrum->bins[SFK_FORM_PLAIN][bin];
    double scale = 1.0 / (creal(under) * creal(under) + cimag(under) * cimag(under) + 1e-60);
    return (creal(over) * creal(under) + cimag(over) * cimag(under)) * scale +
           (cimag(over) * creal(under) - creal(over) * cimag(under)) * scale * I;
}

/* The reassigned frequency. */
static inline double sfk_spectrum_hz(const SfkSpectrum *spectrum, gsize bin) {
    double shift_rad = cimag(sfk_spectrum_ratio(spectrum, SFK_FORM_DERIVATIVE, bin));
    return (double)bin * spectrum->bin_hz - shift_rad * spectrum->rate_hz * (0.5 / G_PI);
}

/* The reassigned time, from the frame's centre. */
static inline double sfk_spectrum_offset_s(const SfkSpectrum *spectrum, gsize bin) {
    return creal(sfk_spectrum_ratio(spectrum, SFK_FORM_TIMED, bin)) / spectrum->rate_hz;
}

/* The slope of reassigned frequency against bin frequency, which is one plus the mixed derivative
 * of phase: 0 for a sinusoid and 1 for an impulse (Nelson, 2002). */
double sfk_spectrum_impulsiveness(const SfkSpectrum *spectrum, gsize bin);
double sfk_spectrum_chirp_hz_per_s(const SfkSpectrum *spectrum, gsize bin);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSpectrum, sfk_spectrum_free)
