#pragma once

#include "dsp/realtime/player.h"

/* The mean of the player's two sides. */
static inline void play_mono(SfkPlayer *player, float *out, gsize frames) {
    g_autofree float *sides = g_new(float, 2 * frames);
    sfk_player_process(player, sides, frames);
    for (gsize i = 0; i < frames; i++) {
        out[i] = 0.5F * (sides[2 * i] + sides[2 * i + 1]);
    }
}
