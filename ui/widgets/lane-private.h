/* What a lane's gestures need of it. */
#pragma once

#include "ui/widgets/lane.h"

void sfk_lane_add_view_gestures(SfkLane *self);
/* In the widget's coordinates; NAN while the pointer is elsewhere. */
void sfk_lane_set_pointer(SfkLane *self, double x, double y);
graphene_point_t sfk_lane_get_pointer(SfkLane *self);
/* Zooms about a value and then pans. FALSE if the lane's values are fixed. */
gboolean sfk_lane_move_scale(SfkLane *self, double factor, double about, double fraction);
