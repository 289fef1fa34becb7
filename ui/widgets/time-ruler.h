/* The lane at the top of a stack: times, markers and the loop. A click moves the playhead, a drag
 * sets the loop or moves one of its ends, and a double click removes it. */
#pragma once

#include "ui/widgets/lane.h"

#include <sifaka/markers.h>

#define SFK_TYPE_TIME_RULER (sfk_time_ruler_get_type())
G_DECLARE_FINAL_TYPE(SfkTimeRuler, sfk_time_ruler, SFK, TIME_RULER, SfkLane)

GtkWidget *sfk_time_ruler_new(SfkTimeAxis *axis);
/* Keeps a reference. */
void sfk_time_ruler_set_markers(SfkTimeRuler *self, const SfkMarkers *markers);
