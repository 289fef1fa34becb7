#include "dsp/analysis/correlation.h"

#include "model/units.h"

#include <string.h>

enum {
    LANES = 4,
    BLOCK = 1024,
};

typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));

static inline Floats load(const float *source) {
    Floats values;
    memcpy(&values, source, sizeof values);
    return values;
}

static inline double sum_lanes(Floats values) {
    return (values[0] + values[1]) + (values[2] + values[3]);
}

/* Draws minus the cosine of the segment's phase plus `turn_rad`, followed by zeros. */
static void draw_carrier(const SfkOscillator *subtractor, const SfkBreakpoint *from, float turn_rad,
                         const SfkCanvas *canvas) {
    SfkBreakpoint ends[] = {from[0], from[1]};
    for (int i = 0; i < 2; i++) {
        ends[i].amplitude = 1.0F;
        ends[i].phase_rad += turn_rad;
    }
    memset(canvas->samples, 0, (canvas->frames + SFK_KERNEL_PADDING) * sizeof(float));
    sfk_oscillator_draw(subtractor, &ends[0], &ends[1], 0, canvas);
}

static void correlate_block(const SfkOscillator *subtractor, const SfkBreakpoint *from,
                            float *residual, gint64 first, gint64 count, SfkCorrelation *sums) {
    float minus_cosines[BLOCK + SFK_KERNEL_PADDING];
    float minus_sines[BLOCK + SFK_KERNEL_PADDING];
    draw_carrier(subtractor, from, 0.0F, &(SfkCanvas){minus_cosines, first, count});
    draw_carrier(subtractor, from, (float)-G_PI_2, &(SfkCanvas){minus_sines, first, count});

    double step = 1.0 / ((from[1].time_s - from->time_s) * subtractor->rate_hz);
    double start = ((double)first - from->time_s * subtractor->rate_hz) * step;
    Floats u = (float)start + (Floats){0, 1, 2, 3} * (float)step;
    float stride = (float)(LANES * step);
    float level = from->amplitude;
    float rise = from[1].amplitude - level;
    Floats in_phase[2] = {0};
    Floats quadrature[4] = {0};
    for (gint64 i = 0; i < count; i += LANES, u += stride) {
        Floats samples = load(residual + i);
        Floats minus_cosine = load(minus_cosines + i);
        Floats amplitude = level + u * rise;
        Floats along = samples * minus_cosine;
        Floats across = samples * load(minus_sines + i) * amplitude;
        in_phase[0] -= along;
        in_phase[1] -= along * u;
        for (int k = 0; k < 4; k++) {
            quadrature[k] += across;
            across *= u;
        }
        samples -= amplitude * minus_cosine;
        memcpy(residual + i, &samples, sizeof samples);
    }
    for (int k = 0; k < 2; k++) {
        sums->in_phase[k] += sum_lanes(in_phase[k]);
    }
    for (int k = 0; k < 4; k++) {
        sums->quadrature[k] += sum_lanes(quadrature[k]);
    }
}

SfkCorrelation sfk_correlate_and_restore(const SfkOscillator *subtractor, const SfkBreakpoint *from,
                                         const SfkCanvas *residual) {
    SfkCorrelation sums = {0};
    gint64 first = MAX((gint64)ceil(from->time_s * subtractor->rate_hz), 0);
    gint64 end = MIN((gint64)ceil(from[1].time_s * subtractor->rate_hz), residual->frames);
    for (; first < end; first += BLOCK) {
        correlate_block(subtractor, from, residual->samples + first, first, MIN(end - first, BLOCK),
                        &sums);
    }
    return sums;
}
