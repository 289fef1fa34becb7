/* A transport for patches. One audio thread calls sfk_player_process(), and one other thread calls
 * everything else. Every change is faded or smoothed, so that none makes a click. */
#pragma once

#include "dsp/realtime/patch.h"

typedef struct SfkPlayer SfkPlayer;

typedef struct {
    gboolean is_playing;
    double position_s;
    double peak; /* since the last poll */
} SfkPlayerStatus;

SfkPlayer *sfk_player_new(double rate_hz);
/* The audio thread must have stopped. */
void sfk_player_free(SfkPlayer *player);

/* Fills `out` with any number of interleaved stereo frames. A mono patch goes to both sides.
 * Real-time safe. */
void sfk_player_process(SfkPlayer *player, float *out, gsize frames);

/* Call it often: it also frees what the audio thread has finished with. */
SfkPlayerStatus sfk_player_poll(SfkPlayer *player);

/* Takes over a patch made for this rate, and carries on from the same position. */
void sfk_player_set_patch(SfkPlayer *player, SfkPatch *patch);
/* Takes over the envelopes for whatever morph is played. */
void sfk_player_set_blend(SfkPlayer *player, SfkBlend *blend);

/* Without a loop, playing stops by itself at the end. */
void sfk_player_set_playing(SfkPlayer *player, gboolean is_playing);
void sfk_player_seek(SfkPlayer *player, double time_s);
/* Glides to this time and freezes the sound there, whatever the speed and the loop. NAN lets go. */
void sfk_player_scrub(SfkPlayer *player, double time_s);
/* An empty range loops the whole patch. */
void sfk_player_set_loop(SfkPlayer *player, gboolean is_on, double from_s, double to_s);
/* Speed 0 freezes the sound, and below that it plays backwards. Neither changes the other. */
void sfk_player_set_speed(SfkPlayer *player, double speed);
void sfk_player_set_pitch_cents(SfkPlayer *player, double cents);
void sfk_player_set_parts(SfkPlayer *player, gboolean has_sines, gboolean has_noise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkPlayer, sfk_player_free)
