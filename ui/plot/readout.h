#pragma once

#include "ui/plot/pane.h"

/* The read-out for a point of a lane: time, and whichever of frequency, note, level and noisiness
 * it has. Near a partial it gives that partial's values. The scene must have been surveyed. */
char *sfk_describe_point(SfkPane pane, const SfkPaintRequest *request, double time_s, double value);
