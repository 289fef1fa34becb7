/* The strip between the sources, which joins each time point in A to its partner in B. */
#pragma once

#include "ui/morph/alignment.h"
#include "ui/widgets/lane.h"

#define SFK_TYPE_LINK_LANE (sfk_link_lane_get_type())
G_DECLARE_FINAL_TYPE(SfkLinkLane, sfk_link_lane, SFK, LINK_LANE, GtkDrawingArea)

GtkWidget *sfk_link_lane_new(SfkAlignment *alignment);
