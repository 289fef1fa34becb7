/* One partial while it is being followed. */
#pragma once

#include "dsp/analysis/frames.h"
#include "model/partial-private.h"

typedef struct {
    GArray *points; /* of SfkBreakpoint; never empty */
    guint first_frame;
    guint last_frame; /* of the last peak */
} SfkTrack;

SfkTrack sfk_track_begin(const SfkBreakpoint *peak, guint frame);
/* Frames that went without a peak get points in between. */
void sfk_track_extend(SfkTrack *track, const GArray *frames, const SfkBreakpoint *peak,
                      guint frame);
/* Frees the track. The partial is not sealed, and fades to silence over a frame at either end,
 * except where the recording begins or ends. */
SfkPartial *sfk_track_finish(SfkTrack *track, const GArray *frames);

static inline const SfkBreakpoint *sfk_track_last(const SfkTrack *track) {
    return &g_array_index(track->points, SfkBreakpoint, track->points->len - 1);
}
