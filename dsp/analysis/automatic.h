/* Chooses the window for a recording, by trying several on excerpts. */
#pragma once

#include "dsp/analysis/settings.h"

/* Completes the options, keeping those that are set. Fails when cancelled, or when the samples are
 * absurdly large. */
gboolean sfk_analysis_options_choose(SfkOptions *options, const SfkAudio *audio, SfkJob *job,
                                     GError **error);
