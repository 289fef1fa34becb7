/* Where a partial's frequency will be next. */
#pragma once

#include "dsp/analysis/settings.h"

/* From at least one point, a frame apart, to `steps` frames after the last. */
double sfk_predict_hz(SfkTrackerKind kind, const SfkBreakpoint *points, gsize count, guint steps);
