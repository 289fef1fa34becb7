/* What every morph promises, as checks that made sounds and recordings share. */
#pragma once

#include "model/morph/pair.h"

#include <sifaka/audio.h>

/* `options` is taken over, and may be NULL. The call must succeed. */
SfkMorphPair *prepare_pair(const SfkSound *a, const SfkSound *b, SfkOptions *options);
/* Blends with one envelope, or the default one if that is NULL, and an amplitude blend. */
SfkSound *blend_pair(const SfkMorphPair *pair, const char *envelope, const char *scale);
/* At 48 kHz. */
SfkAudio *render_morph(const SfkSound *sound, double noise_gain, int seed);
/* NULL when no partial has the label. */
const SfkPartial *find_label(const SfkSound *sound, int label);

/* The audible partials of the two sounds have the same envelopes, in the same order. */
void check_same_envelopes(const SfkSound *got, const SfkSound *wanted);
void check_ends(const SfkMorphPair *pair);
void check_one_fundamental(const SfkMorphPair *pair);
/* Loudness within 2 dB of the sources' range, no clicks, and nothing sweeping in from 0 Hz. */
void check_sweep(const SfkMorphPair *pair, const char *scale);
void check_energy_is_kept(const SfkSound *a, const SfkSound *b);
void check_self_morph(const SfkSound *sound);
