#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

/* Puts every breakpoint on a multiple of `interval_s`, with the mean power around that time, so
 * that a partial shorter than the interval is not lost. */
SfkSound *sfk_resample(const SfkSound *sound, double interval_s, SfkJob *job, GError **error);
