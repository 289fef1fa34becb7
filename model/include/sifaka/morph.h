/* A morph has two steps. Preparing is slow: it pairs the partials of two sounds and aligns them in
 * time and pitch. Blending is quick enough to follow envelopes while they are drawn. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/options.h>
#include <sifaka/sound.h>

G_BEGIN_DECLS

typedef struct SfkMorphPair SfkMorphPair;

/* "align", "time-points", "pitch", ... */
SFK_API const SfkParam *sfk_morph_prepare_params(void);
/* "envelope"; "frequency", "amplitude" and "noisiness", which follow it while unset; ...
 * Their times are the result's. 0 is A and 1 is B. */
SFK_API const SfkParam *sfk_morph_blend_params(void);

SFK_API SfkMorphPair *sfk_morph_prepare(const SfkSound *a, const SfkSound *b,
                                        const SfkOptions *options, SfkJob *job, GError **error);
SFK_API SfkMorphPair *sfk_morph_pair_ref(const SfkMorphPair *pair);
SFK_API void sfk_morph_pair_unref(SfkMorphPair *pair);
/* Of the result, for laying out envelopes. */
SFK_API double sfk_morph_pair_get_duration_s(const SfkMorphPair *pair);

SFK_API SfkSound *sfk_morph_blend(const SfkMorphPair *pair, const SfkOptions *options, SfkJob *job,
                                  GError **error);

/* Morphs two or more sounds in fixed proportions. Weights are not negative, and need not add up
 * to 1. Of the options, those that name one side, one time or an envelope cannot apply to more
 * than two sounds and are refused. */
SFK_API SfkSound *sfk_morph_mix(const SfkSound *const *sounds, const double *weights, gsize count,
                                const SfkOptions *prepare_options, const SfkOptions *blend_options,
                                SfkJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkMorphPair, sfk_morph_pair_unref)

G_END_DECLS
