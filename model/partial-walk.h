/* Reading a partial as time moves on, for loops that need no phase. */
#pragma once

#include "model/partial-private.h"

/* The amplitudes of tone and of noise, which are what is linear between breakpoints. */
typedef struct {
    float frequency_hz;
    float tone;
    float noise;
} SfkStrength;

static inline SfkStrength sfk_strength_between(const SfkBreakpoint *from, const SfkBreakpoint *to,
                                               float fraction) {
    float tone = sfk_breakpoint_tone(from);
    float noise = sfk_breakpoint_noise(from);
    return (SfkStrength){
        from->frequency_hz + (to->frequency_hz - from->frequency_hz) * fraction,
        tone + (sfk_breakpoint_tone(to) - tone) * fraction,
        noise + (sfk_breakpoint_noise(to) - noise) * fraction,
    };
}

static inline float sfk_strength_power(SfkStrength strength) {
    return strength.tone * strength.tone + strength.noise * strength.noise;
}

/* For times within the partial's span that never go back. `cursor` starts at 0. */
static inline SfkStrength sfk_partial_walk_to(const SfkPartial *partial, double time_s,
                                              gsize *cursor) {
    const SfkBreakpoint *from = partial->points + *cursor;
    const SfkBreakpoint *last = partial->points + partial->count - 1;
    while (from < last && from[1].time_s <= time_s) {
        from++;
    }
    *cursor = from - partial->points;
    if (from == last || time_s <= from->time_s) {
        return sfk_strength_between(from, from, 0.0F);
    }
    return sfk_strength_between(from, from + 1,
                                (float)((time_s - from->time_s) / (from[1].time_s - from->time_s)));
}
