/* Analysis by synthesis: fits partials to the waveform, just as the renderer will draw them. */
#pragma once

#include "dsp/analysis/settings.h"

/* Changes the partials, which are not yet sealed and have no noise. Returns the recording less the
 * partials, to be freed with g_free(), or NULL when cancelled. */
float *sfk_refine(const SfkAudio *audio, const SfkAnalysisSettings *settings, GPtrArray *partials,
                  SfkJob *job, GError **error);
