#pragma once

#include "ui/morph/clock-lane.h"
#include "ui/widgets/picture.h"

struct _SfkClockLane {
    SfkLane parent_instance;
    SfkAlignment *alignment;
    SfkClock clock;
    SfkScene *scene;
    SfkPicture *picture;
    double lowest_hz;

    int held;      /* the point under the button, or -1 */
    double held_x; /* where it was when it was taken */
    gboolean has_moved;
    int chosen; /* the point that keys act on, or -1 */
};

void sfk_clock_lane_add_input(SfkClockLane *self);
