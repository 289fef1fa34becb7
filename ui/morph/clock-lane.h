/* The partials of a source or of the result, with the time points on them. */
#pragma once

#include "ui/morph/alignment.h"
#include "ui/plot/scene.h"
#include "ui/widgets/lane.h"

#define SFK_TYPE_CLOCK_LANE (sfk_clock_lane_get_type())
G_DECLARE_FINAL_TYPE(SfkClockLane, sfk_clock_lane, SFK, CLOCK_LANE, SfkLane)

SfkClockLane *sfk_clock_lane_new(SfkAlignment *alignment, SfkClock clock);
/* The recording is shown while there are no partials. Either may be NULL. */
void sfk_clock_lane_set_content(SfkClockLane *self, const SfkAudio *recording,
                                const SfkSound *sound);
/* Starts the frequency axis a little below the lower pitch. `pair` may be NULL. */
void sfk_clock_lane_fit_pair(SfkClockLane *self, const SfkMorphPair *pair);
const SfkScene *sfk_clock_lane_get_scene(SfkClockLane *self);
