/* The low-pass noise that modulates partials. Filtering noise for each partial would cost more
 * than the oscillator, so all read one looped table, each from its own place. */
#pragma once

#include <glib.h>

typedef struct {
    gsize mask;      /* the loop's length, less one */
    float samples[]; /* variance 1; the start repeats after the end, for one kernel call */
} SfkNoise;

/* Free with g_free(). */
SfkNoise *sfk_noise_new(double width_hz, double rate_hz, guint32 seed);

/* Golden-ratio steps keep the places of neighbouring voices far apart. */
static inline const float *sfk_noise_at(const SfkNoise *noise, guint64 voice, guint64 frame) {
    guint64 place =
        (voice * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) >> 32) * (noise->mask + 1) >> 32;
    return noise->samples + ((place + frame) & noise->mask);
}

/* Asks the cache for one block's worth. */
static inline void sfk_noise_prefetch(const SfkNoise *noise, guint64 voice, guint64 frame) {
    const float *samples = sfk_noise_at(noise, voice, frame);
    for (gsize i = 0; i <= 128; i += 16) {
        __builtin_prefetch(samples + i);
    }
}
