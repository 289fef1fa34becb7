/* A sound's spectrum over time without its harmonics: the power in channels one fundamental wide,
 * joined by straight lines in decibels. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

typedef struct SfkSpectralEnvelope SfkSpectralEnvelope;

SfkSpectralEnvelope *sfk_spectral_envelope_new(const SfkSound *sound, SfkJob *job, GError **error);
void sfk_spectral_envelope_free(SfkSpectralEnvelope *envelope);
/* Relative to the strongest channel at that time. It holds its value beyond the ends. */
double sfk_spectral_envelope_db(const SfkSpectralEnvelope *envelope, double time_s, double hz);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSpectralEnvelope, sfk_spectral_envelope_free)
