/* Rearranging time without changing speed, so that the waveform survives. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

/* A new partial of what lies between the times, which must overlap it. */
SfkPartial *sfk_partial_slice(const SfkPartial *partial, double from_s, double to_s);

/* SFK_ERROR_UNSUITABLE when the sound has ended by `from_s`. */
gboolean sfk_crop_check(const SfkSound *sound, double from_s, GError **error);
/* Keeps what lies between the times, moved to start at zero. */
SfkSound *sfk_crop(const SfkSound *sound, double from_s, double to_s, SfkJob *job, GError **error);
/* `duration_s`, which is at least the sound's, becomes time zero. */
SfkSound *sfk_reverse(const SfkSound *sound, double duration_s, SfkJob *job, GError **error);
