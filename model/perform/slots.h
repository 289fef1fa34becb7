/* Gives the partials of a sound their slots in a timbre's table, and fills it. */
#pragma once

#include "model/morph/side.h"
#include "model/perform/timbre.h"

/* `timbre` has its root, gain, hop and rows; this makes its slots and cells, with `spare_rows` more
 * for the loop. The first row is the sound at `start_s`. A side with a series is distilled. */
gboolean sfk_timbre_fill(SfkTimbre *timbre, const SfkMorphSide *side, double start_s,
                         guint spare_rows, SfkJob *job, GError **error);
