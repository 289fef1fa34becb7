/* Vectorised along time, and compiled once for each instruction set. With no flags it is four
 * lanes wide, which suits SSE2 and NEON. Each lane steps its phase by forward differences in fixed
 * point: three additions, which wrap for free and leave the multipliers to the cosine. */
#include "dsp/synthesis/kernel.h"

#include <string.h>

#ifndef KERNEL_LANES
#define KERNEL_LANES 4
#define KERNEL_NAME sfk_kernel_vector
#endif

/* The rounding of the third difference grows with the cube of the steps taken, so after this many
 * frames the differences are worked out afresh. */
enum {
    RUN_FRAMES = 32 * KERNEL_LANES
};

typedef float Floats __attribute__((vector_size(KERNEL_LANES * sizeof(float))));
typedef gint32 Ints __attribute__((vector_size(sizeof(Floats))));
typedef guint32 Words __attribute__((vector_size(sizeof(Floats))));

static inline Floats load(const float *source) {
    Floats values;
    memcpy(&values, source, sizeof values);
    return values;
}

static inline void add_to(float *out, Floats samples) {
    samples += load(out);
    memcpy(out, &samples, sizeof samples);
}

/* The factor is just under 2^32, so that half a cycle still fits. */
static inline Words to_fixed_point(Floats cycles) {
    const float rounder = 0x1.8p23F;
    Floats fraction = cycles - ((cycles + rounder) - rounder);
    return (Words) __builtin_convertvector(fraction * 0x1.fffffep31F, Ints);
}

/* cos(2 pi p) is sin(2 pi (1/4 - |p|)), for which this is a minimax polynomial, good to -124 dB.
 * The scale makes its leading coefficient -1. */
static inline Floats scale_cosine(Floats amplitude, Words phase) {
    const float scale = 1.83848302F;
    Floats distance = (Floats)((Ints) __builtin_convertvector((Ints)phase, Floats) & G_MAXINT32);
    Floats x = 0.25F * scale - distance * (0x1p-32F * scale);
    Floats x2 = x * x;
    return (amplitude * x) * (((3.87266641F - x2) * x2 - 6.65214300F) * x2 + 3.41758067F);
}

static inline void run(const SfkRamp *ramp, float *out, guint32 first, guint32 end,
                       gboolean is_noisy) {
    static const gint32 lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const float lanes = KERNEL_LANES;
    Ints lane;
    memcpy(&lane, lane_numbers, sizeof lane);
    Floats n = __builtin_convertvector(lane + (gint32)first, Floats);
    Floats bend = ramp->square + n * (3.0F * ramp->cube);
    float twist = lanes * ramp->cube;
    Words phase = ramp->phase + ((Words)lane + first) * ramp->phase_step +
                  to_fixed_point(n * n * (ramp->square + n * ramp->cube));
    Words step = KERNEL_LANES * ramp->phase_step +
                 to_fixed_point(lanes * (n * (ramp->square + bend) + lanes * (bend + twist)));
    Words second = to_fixed_point(2.0F * lanes * lanes * (bend + 3.0F * twist));
    guint32 third = sfk_fixed_point_phase(6.0 * lanes * lanes * twist);

    Floats tone = ramp->tone + n * ramp->tone_step;
    Floats noise = ramp->noise + n * ramp->noise_step;
    const float tone_step = lanes * ramp->tone_step;
    const float noise_step = lanes * ramp->noise_step;
    const float *modulator = ramp->modulator;
    gsize i = first;
    for (; i + KERNEL_LANES <= end; i += KERNEL_LANES) {
        add_to(out + i, scale_cosine(is_noisy ? tone + noise * load(modulator + i) : tone, phase));
        phase += step;
        step += second;
        second += third;
        tone += tone_step;
        noise += noise_step;
    }
    if (i < end) {
        Floats samples = scale_cosine(is_noisy ? tone + noise * load(modulator + i) : tone, phase);
        add_to(out + i, (Floats)((Ints)samples & (lane < (gint32)(end - i))));
    }
}

void KERNEL_NAME(const SfkRamp *ramp, float *out, gsize frames) {
    for (guint32 first = 0; first < frames; first += RUN_FRAMES) {
        guint32 end = MIN(first + RUN_FRAMES, frames);
        if (ramp->modulator) {
            run(ramp, out, first, end, TRUE);
        } else {
            run(ramp, out, first, end, FALSE);
        }
    }
}
