/* Everything that shows one sound: the ruler, the panes that the options ask for, and a scrollbar.
 */
#pragma once

#include "ui/widgets/sound-lane.h"

#include <gtk/gtk.h>
#include <sifaka/audio.h>
#include <sifaka/sound.h>

#define SFK_TYPE_SOUND_VIEW (sfk_sound_view_get_type())
G_DECLARE_FINAL_TYPE(SfkSoundView, sfk_sound_view, SFK, SOUND_VIEW, GtkWidget)

GtkWidget *sfk_sound_view_new(SfkTimeAxis *axis);
/* Either may be NULL. Keeps references, and sets the axis's duration to the longer of the two. */
void sfk_sound_view_set_content(SfkSoundView *self, const SfkAudio *recording,
                                const SfkSound *sound);
/* Copies options of sfk_view_params(). NULL means the defaults. */
void sfk_sound_view_set_options(SfkSoundView *self, const SfkOptions *options);
/* For tools to add controllers to. One that claims a press in the capture phase keeps it from
 * moving the playhead. */
SfkSoundLane *sfk_sound_view_get_lane(SfkSoundView *self, SfkPane pane);
SfkLane *sfk_sound_view_get_ruler(SfkSoundView *self);
