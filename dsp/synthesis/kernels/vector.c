/* Vectorised along time, and compiled once for each instruction set. With no flags it is four
 * lanes wide, which suits SSE2 and NEON. */
#include "dsp/synthesis/kernel.h"

#include <string.h>

#ifndef KERNEL_LANES
#define KERNEL_LANES 4
#define KERNEL_NAME sfk_kernel_vector
#endif

typedef float Floats __attribute__((vector_size(KERNEL_LANES * sizeof(float))));
typedef gint32 Ints __attribute__((vector_size(sizeof(Floats))));
typedef guint32 Words __attribute__((vector_size(sizeof(Floats))));

static inline Floats load(const float *source) {
    Floats values;
    memcpy(&values, source, sizeof values);
    return values;
}

/* A minimax polynomial over one cycle, good to -118 dB. */
static inline Floats cosine(Floats cycles) {
    const float rounder = 0x1.8p23F;
    Floats x = cycles - ((cycles + rounder) - rounder);
    Floats x2 = x * x;
    Floats sum = -21.0767822F * x2 + 58.7940393F;
    sum = sum * x2 - 85.2723973F;
    sum = sum * x2 + 64.9287267F;
    sum = sum * x2 - 19.7389825F;
    return sum * x2 + 0.999999222F;
}

static inline void run(const SfkRamp ramp, float *out, gsize frames, gboolean is_noisy) {
    static const float lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Floats n = load(lane_numbers);
    Words straight = ramp.phase + (Words) __builtin_convertvector(n, Ints) * ramp.phase_step;
    for (gsize i = 0; i < frames; i += KERNEL_LANES) {
        Floats cycles = __builtin_convertvector((Ints)straight, Floats) * 0x1p-32F +
                        n * n * (ramp.square + n * ramp.cube);
        Floats amplitude = ramp.tone + n * ramp.tone_step;
        if (is_noisy) {
            amplitude += (ramp.noise + n * ramp.noise_step) * load(ramp.modulator + i);
        }
        Floats samples = amplitude * cosine(cycles);
        if (i + KERNEL_LANES > frames) {
            samples = (Floats)((Ints)samples & (n < (float)frames));
        }
        samples += load(out + i);
        memcpy(out + i, &samples, sizeof samples);
        n += KERNEL_LANES;
        straight += KERNEL_LANES * ramp.phase_step;
    }
}

void KERNEL_NAME(const SfkRamp *ramp, float *out, gsize frames) {
    if (ramp->modulator) {
        run(*ramp, out, frames, TRUE);
    } else {
        run(*ramp, out, frames, FALSE);
    }
}
