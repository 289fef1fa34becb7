/* A lane that shows one pane of a sound. It paints on workers, and keeps the old picture until the
 * new one is ready, so its sound can be replaced on every frame. */
#pragma once

#include "ui/plot/pane.h"
#include "ui/widgets/lane.h"

#define SFK_TYPE_SOUND_LANE (sfk_sound_lane_get_type())
G_DECLARE_FINAL_TYPE(SfkSoundLane, sfk_sound_lane, SFK, SOUND_LANE, SfkLane)

/* SFK_PANE_WAVEFORM, SFK_PANE_FREQUENCY, SFK_PANE_AMPLITUDE or SFK_PANE_NOISE. The lane has no
 * title until it is given one, and leaves the axis's duration to its owner. */
GtkWidget *sfk_sound_lane_new(SfkTimeAxis *axis, SfkPane pane);

/* For lanes that share what is known about one scene. Keeps a reference. */
void sfk_sound_lane_set_scene(SfkSoundLane *self, const SfkScene *scene);
/* Whether a small colour bar says what the colours mean. */
void sfk_sound_lane_set_shows_key(SfkSoundLane *self, gboolean shows_key);
/* Partials quieter than this are not on the screen. */
double sfk_sound_lane_get_least_amplitude(SfkSoundLane *self);
