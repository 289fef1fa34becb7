/* A real FFT with its own buffers. Use each on one thread at a time. */
#pragma once

#include <complex.h>
#include <glib.h>

typedef struct {
    gsize size;
    float *samples;      /* size */
    float complex *bins; /* size / 2 + 1 */
    float *twiddles;
    gpointer forward_plan;
    gpointer inverse_plan;
} SfkFft;

/* The size is even. The buffers start at zero. */
SfkFft *sfk_fft_new(gsize size);
void sfk_fft_free(SfkFft *fft);
/* Leaves the samples as they were. */
void sfk_fft_forward(SfkFft *fft);
/* Scales by `size`, and spoils the bins. */
void sfk_fft_inverse(SfkFft *fft);
/* The least size of at least `minimum` that is quick to transform. */
gsize sfk_fft_good_size(gsize minimum);

static inline float sfk_bin_power(float complex bin) {
    return crealf(bin) * crealf(bin) + cimagf(bin) * cimagf(bin);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkFft, sfk_fft_free)
