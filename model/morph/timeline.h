/* The settled moments of a whole morph. The live stage works out one for each block; the offline
 * morph, which makes one partial at a time, looks them up here. */
#pragma once

#include "model/morph/blend.h"

typedef struct SfkTimeline SfkTimeline;

/* Where every lane rests at one end, the result is that source itself. */
typedef struct {
    int pure_side; /* an SfkSide, or -1 for a blend */
    double end_s;  /* when that changes; INFINITY for the last stretch */
} SfkStretch;

/* `couples` is an array of SfkCouple. Fails only when cancelled. */
SfkTimeline *sfk_timeline_new(const SfkBlend *blend, const GArray *couples, double duration_s,
                              SfkJob *job, GError **error);
void sfk_timeline_free(SfkTimeline *timeline);

SfkBlendMoment sfk_timeline_get_moment(const SfkTimeline *timeline, double time_s);
/* The stretch that goes on from this time. */
SfkStretch sfk_timeline_get_stretch(const SfkTimeline *timeline, double time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkTimeline, sfk_timeline_free)
