/* Turns a signal down, smoothly and ahead of its peaks, so that it stays within a ceiling. One that
 * never passes the ceiling is only delayed. */
#pragma once

#include <glib.h>

enum {
    SFK_LIMITER_FRAMES = 32, /* its delay */
    SFK_LIMITER_MAX_CHANNELS = 2
};

typedef struct {
    float delayed[SFK_LIMITER_FRAMES * SFK_LIMITER_MAX_CHANNELS];
    gsize channels;
    double ceiling;
    double step_s;
    double allowed; /* the highest gain for the delayed frames */
    double gain;
    double held_s;
} SfkLimiter;

/* The channels are interleaved, and share one gain. */
SfkLimiter sfk_limiter_new(double rate_hz, gsize channels, double ceiling);
/* In place, for a multiple of SFK_LIMITER_FRAMES. Real-time safe. */
void sfk_limiter_run(SfkLimiter *limiter, float *samples, gsize frames);
