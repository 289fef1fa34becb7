/* Links the peaks of successive frames into partials (McAulay and Quatieri, 1986). */
#pragma once

#include "dsp/analysis/frames.h"
#include "dsp/analysis/settings.h"

typedef struct SfkTracker SfkTracker;

/* The settings and the frames must outlive the tracker. */
SfkTracker *sfk_tracker_new(const SfkAnalysisSettings *settings, const GArray *frames);
void sfk_tracker_free(SfkTracker *tracker);
/* Takes the peaks of each frame in turn, as SfkBreakpoint in order of frequency. There are no
 * more of them than there may be tracks. */
void sfk_tracker_add_frame(SfkTracker *tracker, const GArray *peaks);
/* After the last frame: the partials, not yet sealed. The array frees them. */
GPtrArray *sfk_tracker_finish(SfkTracker *tracker);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkTracker, sfk_tracker_free)
