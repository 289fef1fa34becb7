/* Offline synthesis. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/job.h>
#include <sifaka/options.h>
#include <sifaka/sound.h>

G_BEGIN_DECLS

/* "rate", "noise", "sines", "phase" and "seed" */
SFK_API const SfkParam *sfk_render_params(void);

/* From time zero to the end of the last fade, never normalised, with the sound's markers. The same
 * sound and options give the same samples. While "rate" is unset it is that of the recording that
 * was analysed, from the metadata "SamplingRate", or else 44,100 Hz. */
SFK_API SfkAudio *sfk_render(const SfkSound *sound, const SfkOptions *options, SfkJob *job,
                             GError **error);

G_END_DECLS
