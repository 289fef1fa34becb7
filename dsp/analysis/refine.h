/* Analysis by synthesis: fits partials to the waveform, just as the renderer will draw them. */
#pragma once

#include "dsp/analysis/settings.h"

/* Changes the partials, which are not yet sealed and have no noise. `residual` comes as the
 * recording, with SFK_SEGMENT_PADDING more samples, and has the partials taken from it. Fails only
 * when cancelled. */
gboolean sfk_refine(float *residual, gsize frames, const SfkAnalysisSettings *settings,
                    GPtrArray *partials, SfkJob *job, GError **error);
