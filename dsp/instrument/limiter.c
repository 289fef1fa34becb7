#include "dsp/instrument/limiter.h"

#include "model/units.h"

#define CEILING 0.95
/* A gain that rose again between the peaks of a low note would distort it. */
#define HOLD_S 0.1
#define RECOVERY_DB_PER_S 20.0

SfkLimiter sfk_limiter_new(double rate_hz) {
    return (SfkLimiter){.step_s = SFK_LIMITER_FRAMES / rate_hz, .allowed = 1.0, .gain = 1.0};
}

static void run_step(SfkLimiter *limiter, float *samples) {
    float peak = 0.0F;
    for (gsize i = 0; i < SFK_LIMITER_FRAMES; i++) {
        peak = MAX(peak, fabsf(samples[i]));
    }
    double allowed = peak > CEILING ? CEILING / peak : 1.0;
    double gain = limiter->gain;
    limiter->held_s += limiter->step_s;
    if (limiter->held_s > HOLD_S && gain < 1.0) {
        gain *= sfk_db_to_amplitude(RECOVERY_DB_PER_S * limiter->step_s);
    }
    if (allowed < gain) {
        gain = allowed;
        limiter->held_s = allowed < 1.0 ? 0.0 : limiter->held_s;
    }
    gain = MIN(gain, limiter->allowed);
    for (gsize i = 0; i < SFK_LIMITER_FRAMES; i++) {
        float next = samples[i];
        samples[i] = limiter->delayed[i] *
                     (float)sfk_lerp(limiter->gain, gain, (double)(i + 1) / SFK_LIMITER_FRAMES);
        limiter->delayed[i] = next;
    }
    limiter->gain = gain;
    limiter->allowed = allowed;
}

void sfk_limiter_run(SfkLimiter *limiter, float *samples, gsize frames) {
    for (gsize done = 0; done < frames; done += SFK_LIMITER_FRAMES) {
        run_step(limiter, samples + done);
    }
}
