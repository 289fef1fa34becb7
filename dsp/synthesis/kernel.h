/* The one oscillator kernel, in a plain C form and in faster ones that match it. */
#pragma once

#include <glib.h>

enum {
    SFK_KERNEL_MAX_FRAMES = 512,
    /* Vector kernels read the modulator, and add zeros to the output, this far past the end. */
    SFK_KERNEL_PADDING = 16,
};

/* Sample n is (tone + n * tone_step + (noise + n * noise_step) * modulator[n]) * cos(2 pi p), with
 * p = (phase + n * phase_step) / 2^32 + n^2 * square + n^3 * cube. The straight part of the phase
 * is an integer, which wraps exactly; in float it would distort high partials. */
typedef struct {
    guint32 phase;
    guint32 phase_step;
    float square;
    float cube;
    float tone;
    float tone_step;
    float noise;
    float noise_step;
    const float *modulator; /* NULL for no noise */
} SfkRamp;

/* The fraction of a cycle, in the units of SfkRamp, for less than 2^19 cycles either way. At
 * 1.5 * 2^20 a double's last bit is worth 2^-32, so one addition scales, rounds and wraps. */
static inline guint32 sfk_fixed_point_phase(double cycles) {
    union {
        double value;
        guint64 bits;
    } shifted = {cycles + 0x1.8p20};
    return (guint32)shifted.bits;
}

/* Adds to `out`. Real-time safe. */
typedef void (*SfkKernelFunc)(const SfkRamp *ramp, float *out, gsize frames);

typedef struct {
    const char *name;
    SfkKernelFunc run;
} SfkKernel;

enum {
    SFK_MAX_KERNELS = 4
};

/* Those that this processor can run: plain C first, the fastest last. Returns how many. */
gsize sfk_kernel_list(SfkKernel kernels[SFK_MAX_KERNELS]);
/* The fastest, unless $SIFAKA_KERNEL names another that can run. */
SfkKernel sfk_kernel_choose(void);

void sfk_kernel_plain(const SfkRamp *ramp, float *out, gsize frames);
void sfk_kernel_vector(const SfkRamp *ramp, float *out, gsize frames);
void sfk_kernel_avx2(const SfkRamp *ramp, float *out, gsize frames);
void sfk_kernel_avx512(const SfkRamp *ramp, float *out, gsize frames);
