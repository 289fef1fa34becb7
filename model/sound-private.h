#pragma once

#include <sifaka/sound.h>

/* Adds the partials of the builder's `like` from `first` up to, and without, `end`. It does not
 * visit them, so a small edit of a large sound is quick. */
void sfk_sound_builder_keep(SfkSoundBuilder *builder, gsize first, gsize end);
void sfk_sound_builder_add_all(SfkSoundBuilder *builder, const SfkSound *sound);

SfkSound *sfk_sound_with_markers(const SfkSound *sound, const SfkMarkers *markers);
