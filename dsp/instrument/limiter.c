#include "dsp/instrument/limiter.h"

#include "model/units.h"

/* A gain that rose again between the peaks of a low note would distort it. */
#define HOLD_S 0.1
#define RECOVERY_DB_PER_S 20.0

SfkLimiter sfk_limiter_new(double rate_hz, gsize channels, double ceiling) {
    return (SfkLimiter){
        .channels = channels,
        .ceiling = ceiling,
        .step_s = SFK_LIMITER_FRAMES / rate_hz,
        .allowed = 1.0,
        .gain = 1.0,
    };
}

static void run_step(SfkLimiter *limiter, float *samples) {
    float peak = 0.0F;
    for (gsize i = 0; i < SFK_LIMITER_FRAMES * limiter->channels; i++) {
        peak = MAX(peak, fabsf(samples[i]));
    }
    double allowed = peak > limiter->ceiling ? limiter->ceiling / peak : 1.0;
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
    for (gsize frame = 1, i = 0; frame <= SFK_LIMITER_FRAMES; frame++) {
        float scale = (float)sfk_lerp(limiter->gain, gain, (double)frame / SFK_LIMITER_FRAMES);
        for (; i < frame * limiter->channels; i++) {
            float next = samples[i];
            samples[i] = limiter->delayed[i] * scale;
            limiter->delayed[i] = next;
        }
    }
    limiter->gain = gain;
    limiter->allowed = allowed;
}

void sfk_limiter_run(SfkLimiter *limiter, float *samples, gsize frames) {
    for (gsize done = 0; done < frames; done += SFK_LIMITER_FRAMES) {
        run_step(limiter, samples + done * limiter->channels);
    }
}
