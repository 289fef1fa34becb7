/* The main thread's side of playing. It keeps a player supplied with patches, made on a worker,
 * and remembers the transport while there is no audio device.
 *
 * Signals: "changed", when playing starts or stops or the output changes;
 *          "moved", often, for the position and the peak;
 *          "output-wanted", when the user tries to play with no output. */
#pragma once

#include "dsp/realtime/player.h"
#include "ui/session/program.h"
#include "ui/session/session.h"

#define SFK_TYPE_PLAYBACK (sfk_playback_get_type())
G_DECLARE_FINAL_TYPE(SfkPlayback, sfk_playback, SFK, PLAYBACK, GObject)

SfkPlayback *sfk_playback_new(SfkSession *session);

/* The player is borrowed until the next call. Without one, `problem` says why, or is NULL while a
 * device is being opened. Playing carries on through a change of player. */
void sfk_playback_set_output(SfkPlayback *self, SfkPlayer *player, double rate_hz,
                             const char *problem);
const char *sfk_playback_get_problem(SfkPlayback *self);

/* Cheap when little has changed. A new blend alone is heard at once. */
void sfk_playback_set_program(SfkPlayback *self, const SfkProgram *program);

/* At the end, it starts again from the beginning. */
void sfk_playback_set_playing(SfkPlayback *self, gboolean is_playing);
gboolean sfk_playback_is_playing(SfkPlayback *self);
void sfk_playback_seek(SfkPlayback *self, double time_s);
/* While scrubbing, partials sound at the position even when stopped, and seeks glide. */
void sfk_playback_set_scrubbing(SfkPlayback *self, gboolean is_scrubbing);
double sfk_playback_get_position_s(SfkPlayback *self);
double sfk_playback_get_peak(SfkPlayback *self);

/* As for SfkPlayer. */
void sfk_playback_set_loop(SfkPlayback *self, gboolean is_on, double from_s, double to_s);
void sfk_playback_set_speed(SfkPlayback *self, double speed);
void sfk_playback_set_pitch_cents(SfkPlayback *self, double cents);
