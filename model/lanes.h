/* Arithmetic on several floats at once. There are four lanes, which suits SSE2 and NEON, whatever
 * processor the build is for. A kernel that can use eight is compiled with -DSFK_LANES=8. */
#pragma once

#include <glib.h>
#include <math.h>
#include <string.h>

#ifndef SFK_LANES
#define SFK_LANES 4
#endif
#if SFK_LANES == 8
#define SFK_LANE_NUMBERS ((SfkFloats){0, 1, 2, 3, 4, 5, 6, 7})
#else
#define SFK_LANE_NUMBERS ((SfkFloats){0, 1, 2, 3})
#endif

typedef float SfkFloats __attribute__((vector_size(SFK_LANES * sizeof(float))));
/* Comparing gives these: -1 for true, and 0 for false. */
typedef gint32 SfkInts __attribute__((vector_size(sizeof(SfkFloats))));

typedef struct {
    SfkFloats real;
    SfkFloats imaginary;
} SfkComplexes;

/* The least multiple of the lanes that holds `count`. */
static inline gsize sfk_lanes_pad(gsize count) {
    return (count + SFK_LANES - 1) / SFK_LANES * SFK_LANES;
}

static inline SfkFloats sfk_lanes_all(float value) {
    return value - (SfkFloats){0};
}

static inline SfkFloats sfk_lanes_load(const float *source) {
    SfkFloats values;
    memcpy(&values, source, sizeof values);
    return values;
}

static inline void sfk_lanes_store(float *target, SfkFloats values) {
    memcpy(target, &values, sizeof values);
}

/* Zero where the mask is false. */
static inline SfkFloats sfk_lanes_keep(SfkInts mask, SfkFloats values) {
    return (SfkFloats)(mask & (SfkInts)values);
}

static inline SfkFloats sfk_lanes_choose(SfkInts mask, SfkFloats if_true, SfkFloats if_false) {
    return (SfkFloats)((mask & (SfkInts)if_true) | (~mask & (SfkInts)if_false));
}

static inline SfkFloats sfk_lanes_min(SfkFloats a, SfkFloats b) {
    return sfk_lanes_choose(a < b, a, b);
}

static inline SfkFloats sfk_lanes_max(SfkFloats a, SfkFloats b) {
    return sfk_lanes_choose(a > b, a, b);
}

static inline SfkFloats sfk_lanes_clamp(SfkFloats values, float least, float most) {
    return sfk_lanes_min(sfk_lanes_max(values, sfk_lanes_all(least)), sfk_lanes_all(most));
}

static inline SfkFloats sfk_lanes_abs(SfkFloats values) {
    return (SfkFloats)((SfkInts)values & G_MAXINT32);
}

static inline SfkFloats sfk_lanes_sqrt(SfkFloats values) {
    for (int lane = 0; lane < SFK_LANES; lane++) {
        values[lane] = sqrtf(values[lane]);
    }
    return values;
}

/* To the nearest whole number, for values below 2^22. */
static inline SfkFloats sfk_lanes_round(SfkFloats values) {
    return (values + 0x1.8p23F) - 0x1.8p23F;
}

static inline float sfk_lanes_sum(SfkFloats values) {
    float sum = 0.0F;
    for (int lane = 0; lane < SFK_LANES; lane += 4) {
        sum += (values[lane] + values[lane + 2]) + (values[lane + 1] + values[lane + 3]);
    }
    return sum;
}

/* The polynomials below are minimax fits, each good to a few parts in a million. */

/* The cosine and the sine, by way of half the angle. */
static inline SfkComplexes sfk_lanes_turn(SfkFloats cycles) {
    SfkFloats x = cycles - sfk_lanes_round(cycles);
    SfkFloats x2 = x * x;
    SfkFloats x4 = x2 * x2;
    SfkFloats sine = x * ((3.14158202F - 5.16714273F * x2) + x4 * (2.54189841F - 0.55463455F * x2));
    SfkFloats cosine = (0.99999995F - 4.93479286F * x2) +
                       x4 * ((4.05841189F - 1.33187996F * x2) + 0.21969633F * x4);
    SfkFloats twice = sine + sine;
    return (SfkComplexes){1.0F - twice * sine, twice * cosine};
}

/* As atan2(), and 0 for 0. */
static inline SfkFloats sfk_lanes_angle_rad(SfkComplexes z) {
    SfkFloats across = sfk_lanes_abs(z.real);
    SfkFloats up = sfk_lanes_abs(z.imaginary);
    SfkFloats x = sfk_lanes_min(across, up) / (sfk_lanes_max(across, up) + G_MINFLOAT);
    SfkFloats x2 = x * x;
    SfkFloats sum = (0.00681160F * x2 - 0.03360365F) * x2 + 0.07962303F;
    sum = ((sum * x2 - 0.13233308F) * x2 + 0.19807807F) * x2 - 0.33317367F;
    SfkFloats angle = (sum * x2 + 0.99999611F) * x;
    angle = sfk_lanes_choose(up > across, (float)G_PI_2 - angle, angle);
    angle = sfk_lanes_choose(z.real < 0.0F, (float)G_PI - angle, angle);
    return (SfkFloats)((SfkInts)angle | ((SfkInts)z.imaginary & G_MININT32));
}

/* Of values above zero. Zero itself gives -127. */
static inline SfkFloats sfk_lanes_log2(SfkFloats values) {
    const gint32 root_of_half = 0x3F3504F3;
    SfkInts exponent = ((SfkInts)values - root_of_half) >> 23;
    SfkFloats x = (SfkFloats)((SfkInts)values - exponent * (1 << 23)) - 1.0F;
    SfkFloats sum = (-0.20659346F * x + 0.32215788F) * x - 0.36749046F;
    sum = ((sum * x + 0.47934775F) * x - 0.72113183F) * x + 1.44271349F;
    return __builtin_convertvector(exponent, SfkFloats) + sum * x;
}

/* Of values from -125 to 125. */
static inline SfkFloats sfk_lanes_exp2(SfkFloats values) {
    SfkFloats whole = sfk_lanes_round(values);
    SfkFloats x = values - whole;
    SfkFloats sum = (0.00134100F * x + 0.00967604F) * x + 0.05550297F;
    sum = ((sum * x + 0.24022107F) * x + 0.69314723F) * x + 1.00000008F;
    return (SfkFloats)((SfkInts)sum + __builtin_convertvector(whole, SfkInts) * (1 << 23));
}

static inline SfkFloats sfk_lanes_power(SfkComplexes z) {
    return z.real * z.real + z.imaginary * z.imaginary;
}

static inline SfkComplexes sfk_lanes_product(SfkComplexes a, SfkComplexes b) {
    return (SfkComplexes){a.real * b.real - a.imaginary * b.imaginary,
                          a.real * b.imaginary + a.imaginary * b.real};
}

#if SFK_LANES == 4
static inline SfkComplexes sfk_lanes_load_complex(const float _Complex *source) {
    SfkFloats low = sfk_lanes_load((const float *)source);
    SfkFloats high = sfk_lanes_load((const float *)source + SFK_LANES);
    return (SfkComplexes){__builtin_shufflevector(low, high, 0, 2, 4, 6),
                          __builtin_shufflevector(low, high, 1, 3, 5, 7)};
}

static inline void sfk_lanes_store_complex(float _Complex *target, SfkComplexes z) {
    sfk_lanes_store((float *)target, __builtin_shufflevector(z.real, z.imaginary, 0, 4, 1, 5));
    sfk_lanes_store((float *)target + SFK_LANES,
                    __builtin_shufflevector(z.real, z.imaginary, 2, 6, 3, 7));
}

static inline SfkFloats sfk_lanes_reverse(SfkFloats values) {
    return __builtin_shufflevector(values, values, 3, 2, 1, 0);
}
#endif
