/* A sound of several channels is an array of SfkSound. Whatever is decided by looking at a sound,
 * such as where its attacks are, is decided on all channels together, so that they stay in step. */
#pragma once

#include <sifaka/sound.h>

GPtrArray *sfk_channels_new(void);
GPtrArray *sfk_channels_new_mono(const SfkSound *sound);

/* The one channel of a mono sound serves for every index. */
const SfkSound *sfk_channels_get(const GPtrArray *channels, guint index);
/* How many channels two sounds make together; 0, with an error, unless they have equally many or
 * one is mono. */
guint sfk_channels_count_together(const GPtrArray *first, const GPtrArray *second, GError **error);
/* All the partials as one sound, with the markers of the first channel that has partials. */
SfkSound *sfk_channels_merge(const GPtrArray *channels);
void sfk_channels_set_markers(GPtrArray *channels, const SfkMarkers *markers);
/* Gives all the markers of the merged sound. */
void sfk_channels_share_markers(GPtrArray *channels);
