/* Where a pointer's position lands: on a nearby landmark, or else on a round number. */
#pragma once

#include "ui/plot/scale.h"

#include <sifaka/sound.h>

/* The times of the markers of `sound`, which may be NULL. */
GArray *sfk_snap_list_landmarks(const SfkSound *sound);
/* `landmarks` is an array of times as doubles, or NULL. `x` is in the frame. */
double sfk_snap_time(const SfkPlotFrame *frame, double x, const GArray *landmarks);
double sfk_snap_value(const SfkPlotFrame *frame, double y);

/* The power of ten nearest below what a pixel stands for at a value, on an axis of this length. */
double sfk_snap_get_step(const SfkScale *scale, double length, double value);
