/* Changes of frequency, level and noisiness. Envelopes run in the sound's own time. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

/* The noise width follows the mean shift. */
SfkSound *sfk_shift_pitch(const SfkSound *sound, const SfkEnvelope *cents, SfkJob *job,
                          GError **error);
/* What would go below 0 Hz falls silent. */
SfkSound *sfk_shift_frequency(const SfkSound *sound, const SfkEnvelope *hz, SfkJob *job,
                              GError **error);
SfkSound *sfk_apply_gain(const SfkSound *sound, const SfkEnvelope *gain_db, SfkJob *job,
                         GError **error);
/* Above 0, that share of the tone becomes noise; below 0, that share of the noise becomes tone. */
SfkSound *sfk_change_noisiness(const SfkSound *sound, const SfkEnvelope *amount, SfkJob *job,
                               GError **error);
