#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

/* Each moment lasts `factor` times as long; the factor is above zero. With `keep_attacks`, a
 * sudden attack starts where it would otherwise, but keeps its own speed, and what follows makes
 * up the difference. */
SfkSound *sfk_stretch(const SfkSound *sound, const SfkEnvelope *factor, gboolean keep_attacks,
                      SfkJob *job, GError **error);
/* The same for one channel, with the attacks of all of them together. */
SfkSound *sfk_stretch_channel(const SfkSound *sound, const SfkSound *whole,
                              const SfkEnvelope *factor, gboolean keep_attacks, SfkJob *job,
                              GError **error);
