/* Changes of frequency and level. Envelopes run in the sound's own time. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

SfkSound *sfk_shift_pitch(const SfkSound *sound, const SfkEnvelope *cents, SfkJob *job,
                          GError **error);
SfkSound *sfk_apply_gain(const SfkSound *sound, const SfkEnvelope *gain_db, SfkJob *job,
                         GError **error);
