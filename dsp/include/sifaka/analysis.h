/* Reassigned bandwidth-enhanced analysis. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/job.h>
#include <sifaka/options.h>
#include <sifaka/sound.h>

G_BEGIN_DECLS

/* "resolution" and "window-width"; the advanced ones follow from those while unset. */
SFK_API const SfkParam *sfk_analysis_params(void);

/* Silence gives a sound with no partials. The recording's markers are kept. */
SFK_API SfkSound *sfk_analyze(const SfkAudio *audio, const SfkOptions *options, SfkJob *job,
                              GError **error);

/* Every setting that made the sound, automatic ones too, from its metadata. NULL if it has none. */
SFK_API SfkOptions *sfk_analysis_get_settings(const SfkSound *sound);

G_END_DECLS
