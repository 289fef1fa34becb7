/* Turns a signal down, smoothly and ahead of its peaks, so that it stays below full scale. */
#pragma once

#include <glib.h>

enum {
    SFK_LIMITER_FRAMES = 32 /* its delay */
};

typedef struct {
    float delayed[SFK_LIMITER_FRAMES];
    double step_s;
    double allowed; /* the highest gain for the delayed frames */
    double gain;
    double held_s;
} SfkLimiter;

SfkLimiter sfk_limiter_new(double rate_hz);
/* In place, for a multiple of SFK_LIMITER_FRAMES. Real-time safe. */
void sfk_limiter_run(SfkLimiter *limiter, float *samples, gsize frames);
