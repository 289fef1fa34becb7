#include "dsp/synthesis/noise.h"

#include "dsp/fft.h"
#include "dsp/synthesis/kernel.h"
#include "model/units.h"

/* Long enough that the ear does not find the loop, short enough to stay in cache. */
static const double MIN_LOOP_S = 2.5;
/* Steep skirts keep a loud partial's noise out of quiet bands. */
static const double FILTER_ORDER = 6.0;
static const double LAST_WIDTHS = 5.0;

/* The noise is made at a rate of at least this many widths and then interpolated, which is far
 * quicker than one long transform. The images stay under -90 dB. */
static const double COARSE_WIDTHS = 16.0;
enum {
    MAX_STRIDE = 64,
    TAPS = 6,
    TAPS_BEFORE = TAPS / 2 - 1,
};

/* A Butterworth magnitude with random phases. Returns the variance. */
static double make_coarse(SfkFft *fft, double bin_widths, guint32 seed) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    double power = 0.0;
    for (gsize k = 1; k < fft->size / 2 && (double)k * bin_widths < LAST_WIDTHS; k++) {
        double bin_power = 1.0 / (1.0 + pow((double)k * bin_widths, 2.0 * FILTER_ORDER));
        fft->bins[k] = (float)sqrt(bin_power) * cexpf(I * (float)(SFK_TAU * g_rand_double(random)));
        power += 2.0 * bin_power;
    }
    sfk_fft_inverse(fft);
    return power;
}

static double lagrange_weight(int tap, double fraction) {
    double weight = 1.0;
    for (int other = 0; other < TAPS; other++) {
        weight *= other == tap ? 1.0 : (fraction + TAPS_BEFORE - other) / (tap - other);
    }
    return weight;
}

static void interpolate(const SfkFft *coarse, gsize stride, double gain, float *out) {
    float weights[TAPS][MAX_STRIDE];
    for (int tap = 0; tap < TAPS; tap++) {
        for (gsize k = 0; k < stride; k++) {
            weights[tap][k] = (float)(gain * lagrange_weight(tap, (double)k / (double)stride));
        }
    }
    for (gsize i = 0; i < coarse->size; i++, out += stride) {
        float near[TAPS];
        for (gsize tap = 0; tap < TAPS; tap++) {
            near[tap] = coarse->samples[(i + tap - TAPS_BEFORE) & (coarse->size - 1)];
        }
        for (gsize k = 0; k < stride; k++) {
            float sum = 0.0F;
            for (gsize tap = 0; tap < TAPS; tap++) {
                sum += weights[tap][k] * near[tap];
            }
            out[k] = sum;
        }
    }
}

SfkNoise *sfk_noise_new(double width_hz, double rate_hz, guint32 seed) {
    gsize size = (gsize)1 << g_bit_storage((gulong)(MIN_LOOP_S * rate_hz));
    gsize stride = 1;
    while (stride < MAX_STRIDE && 2.0 * (double)stride * COARSE_WIDTHS * width_hz <= rate_hz) {
        stride *= 2;
    }
    g_autoptr(SfkFft) coarse = sfk_fft_new(size / stride);
    double power = make_coarse(coarse, rate_hz / (double)size / width_hz, seed);

    gsize repeated = SFK_KERNEL_MAX_FRAMES + SFK_KERNEL_PADDING;
    SfkNoise *noise = g_malloc(sizeof *noise + (size + repeated) * sizeof(float));
    noise->mask = size - 1;
    interpolate(coarse, stride, 1.0 / sqrt(power), noise->samples);
    for (gsize i = 0; i < repeated; i++) {
        noise->samples[size + i] = noise->samples[i];
    }
    return noise;
}
