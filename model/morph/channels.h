/* Morphs of sounds with several channels, as in sound-channels.h. All channels get the same time
 * points, default envelope and matching of loudness. */
#pragma once

#include <sifaka/morph.h>

/* An SfkMorphPair for each channel. */
GPtrArray *sfk_morph_prepare_channels(const GPtrArray *a, const GPtrArray *b,
                                      const SfkOptions *options, SfkJob *job, GError **error);
/* The same, taking over the references to `a` and `b`, which saves memory. */
GPtrArray *sfk_morph_prepare_channels_take(GPtrArray *a, GPtrArray *b, const SfkOptions *options,
                                           SfkJob *job, GError **error);
GPtrArray *sfk_morph_blend_channels(const GPtrArray *pairs, const SfkOptions *options, SfkJob *job,
                                    GError **error);
