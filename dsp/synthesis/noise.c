#include "dsp/synthesis/noise.h"

#include "dsp/fft.h"
#include "dsp/synthesis/kernel.h"
#include "model/units.h"

/* Long enough that the ear does not find the loop, short enough to stay in cache. */
static const double MIN_LOOP_S = 2.5;
/* Steep skirts keep a loud partial's noise out of quiet bands. */
static const double FILTER_ORDER = 6.0;
static const double LAST_WIDTHS = 5.0;

SfkNoise *sfk_noise_new(double width_hz, double rate_hz, guint32 seed) {
    gsize size = (gsize)1 << g_bit_storage((gulong)(MIN_LOOP_S * rate_hz));
    double bin_hz = rate_hz / (double)size;
    g_autoptr(SfkFft) fft = sfk_fft_new(size);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);

    /* A Butterworth magnitude with random phases. */
    double power = 0.0;
    for (gsize k = 1; k < size / 2 && (double)k * bin_hz < LAST_WIDTHS * width_hz; k++) {
        double bin_power = 1.0 / (1.0 + pow((double)k * bin_hz / width_hz, 2.0 * FILTER_ORDER));
        fft->bins[k] = sqrt(bin_power) * cexp(I * SFK_TAU * g_rand_double(random));
        power += 2.0 * bin_power;
    }
    sfk_fft_inverse(fft);

    gsize padded = size + SFK_KERNEL_MAX_FRAMES + SFK_KERNEL_PADDING;
    SfkNoise *noise = g_malloc(sizeof *noise + padded * sizeof(float));
    noise->mask = size - 1;
    float gain = (float)(1.0 / sqrt(power));
    for (gsize i = 0; i < padded; i++) {
        noise->samples[i] = gain * fft->samples[i & noise->mask];
    }
    return noise;
}
