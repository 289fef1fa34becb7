/* Something to play, wired up with all the memory that playing it will need: a recording, a sound
 * (reader, scale, bank) or a morph (two readers, morph, scale, bank). Making one is slow, so do it
 * on a worker. */
#pragma once

#include "model/morph/blend.h"

#include <sifaka/audio.h>

typedef struct SfkPatch SfkPatch;

/* Where a block ends, and how it should sound there. A recording heeds only `time_s`. */
typedef struct {
    double time_s;
    double pitch_ratio;
    float tone_gain;
    float noise_gain;
    const SfkBlend *blend; /* a morph is silent without one */
    SfkMorphWeights weights;
} SfkPatchControls;

SfkPatch *sfk_patch_new_for_audio(const SfkAudio *audio, double rate_hz);
SfkPatch *sfk_patch_new_for_sound(const SfkSound *sound, double rate_hz);
SfkPatch *sfk_patch_new_for_morph(const SfkMorphPair *pair, double noise_width_hz, double rate_hz);
void sfk_patch_free(SfkPatch *patch);
/* Makes it stereo: `left` takes over a patch of the same kind, which a player plays beside it. */
void sfk_patch_set_right(SfkPatch *left, SfkPatch *right);

/* The rest is real-time safe. */
SfkPatch *sfk_patch_get_right(const SfkPatch *left);
double sfk_patch_get_duration_s(const SfkPatch *patch);
/* A recording cannot change its speed or pitch. */
gboolean sfk_patch_is_recording(const SfkPatch *patch);
/* Jumps, silently. A morph that replaces another takes over its phases; `replaced` may be NULL. */
void sfk_patch_start(SfkPatch *patch, const SfkPatchControls *controls, const SfkPatch *replaced);
/* Adds one block to `out`, which has SFK_KERNEL_PADDING to spare. */
void sfk_patch_play(SfkPatch *patch, const SfkPatchControls *controls, float *out, gsize frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkPatch, sfk_patch_free)
