#include "dsp/analysis/low-rate.h"

#include "model/lanes.h"

#define LEAST_RATE_HZ 1000.0

enum {
    SPLINE_STEPS = 4
};

/* The cubic B-spline. Its spectrum has a fourfold zero at each multiple of the low rate. */
static double spline_at(double steps) {
    double outer = MAX(2.0 - fabs(steps), 0.0);
    double inner = MAX(1.0 - fabs(steps), 0.0);
    return (outer * outer * outer - 4.0 * inner * inner * inner) / 6.0;
}

SfkLowRate *sfk_low_rate_new(double rate_hz) {
    gssize factor = (gssize)MAX(rate_hz / LEAST_RATE_HZ, 1.0);
    gsize length = SPLINE_STEPS * factor;
    SfkLowRate *low_rate = g_malloc(sizeof *low_rate + length * sizeof(float));
    low_rate->factor = factor;
    low_rate->rate_hz = rate_hz / (double)factor;
    for (gsize i = 0; i < length; i++) {
        low_rate->spline[i] = (float)spline_at((double)i / (double)factor - 2.0);
    }
    return low_rate;
}

gsize sfk_low_rate_count(const SfkLowRate *low_rate, gsize count, gsize margin) {
    return (count + low_rate->factor - 1) / low_rate->factor + 2 * margin;
}

/* Undoes the spline's gentle fall with frequency. */
static void lift_droop(float *low, gsize count) {
    float before = 0.0F;
    for (gsize i = 0; i < count; i++) {
        float here = low[i];
        low[i] += (2.0F * here - before - (i + 1 < count ? low[i + 1] : 0.0F)) * (1.0F / 6.0F);
        before = here;
    }
}

void sfk_low_rate_take(const SfkLowRate *low_rate, const float *samples, gsize count, gsize margin,
                       float *low) {
    gssize factor = low_rate->factor;
    gsize low_count = sfk_low_rate_count(low_rate, count, margin);
    for (gsize step = 0; step < low_count; step++) {
        gssize start = ((gssize)step - (gssize)margin - 2) * factor;
        gssize i = MAX(-start, 0);
        gssize end = MIN(SPLINE_STEPS * factor, (gssize)count - start);
        SfkFloats sums = {0};
        for (; i + SFK_LANES <= end; i += SFK_LANES) {
            sums += sfk_lanes_load(low_rate->spline + i) * sfk_lanes_load(samples + (start + i));
        }
        float sum = sfk_lanes_sum(sums);
        for (; i < end; i++) {
            sum += low_rate->spline[i] * samples[start + i];
        }
        low[step] = sum / (float)factor;
    }
    lift_droop(low, low_count);
}

void sfk_low_rate_subtract(const SfkLowRate *low_rate, float *low, gsize margin, float *samples,
                           gsize count) {
    lift_droop(low, sfk_low_rate_count(low_rate, count, margin));
    gsize factor = low_rate->factor;
    const float *spline = low_rate->spline;
    const float *near = low + margin;
    for (gsize first = 0; first < count; first += factor, near++) {
        float *restrict step = samples + first;
        for (gsize i = 0; i < MIN(factor, count - first); i++) {
            step[i] -= near[2] * spline[i] + near[1] * spline[factor + i] +
                       near[0] * spline[2 * factor + i] + near[-1] * spline[3 * factor + i];
        }
    }
}
