/* One pass over a recording: peaks, tracks and refinement. */
#pragma once

#include "dsp/analysis/frames.h"
#include "dsp/analysis/settings.h"

/* Finds partials in the samples, fits them to the residual and takes them from it, and adds them to
 * `partials` unsealed. The residual is as for sfk_refine(), and may be the samples themselves.
 * Fails only when cancelled. */
gboolean sfk_run_pass(const float *samples, float *residual, gsize sample_count,
                      const GArray *frames, const SfkAnalysisSettings *settings,
                      GPtrArray *partials, SfkJob *job, GError **error);
