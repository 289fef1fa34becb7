/* One partial while it is being followed. */
#pragma once

#include "dsp/analysis/frames.h"
#include "model/partial-private.h"

/* It starts zeroed, and can be begun again and again, keeping its memory. */
typedef struct {
    SfkBreakpoint *points;
    guint count; /* at least one, once begun */
    guint capacity;
    guint first_frame;
    guint last_frame; /* of the last peak */
} SfkTrack;

void sfk_track_begin(SfkTrack *track, const SfkBreakpoint *peak, guint frame);
/* Frames that went without a peak get points in between. */
void sfk_track_extend(SfkTrack *track, const GArray *frames, const SfkBreakpoint *peak,
                      guint frame);
/* The partial is not sealed, and fades to silence over a frame at either end, except where the
 * recording begins or ends. */
SfkPartial *sfk_track_finish(const SfkTrack *track, const GArray *frames);
void sfk_track_clear(SfkTrack *track);

static inline const SfkBreakpoint *sfk_track_last(const SfkTrack *track) {
    return &track->points[track->count - 1];
}
