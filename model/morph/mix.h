#pragma once

#include <sifaka/morph.h>

/* What sfk_morph_mix() would refuse, for a caller that has yet to load the sounds. */
gboolean sfk_morph_mix_check(const double *weights, gsize count, const SfkOptions *prepare,
                             const SfkOptions *blend, GError **error);
/* sfk_morph_mix() for an array of sounds that are each an array of channels. */
GPtrArray *sfk_morph_mix_channels(const GPtrArray *sounds, const double *weights,
                                  const SfkOptions *prepare_options,
                                  const SfkOptions *blend_options, SfkJob *job, GError **error);
