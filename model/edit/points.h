/* Edits of single breakpoints and markers. */
#pragma once

#include "model/edit/selection.h"

/* Gives one breakpoint a new time, frequency, amplitude and noisiness, and selects its partial.
 * Each is kept in range, and the time between those of its neighbours. */
SfkSelection *sfk_set_breakpoint(const SfkSound *sound, gsize partial, gsize point,
                                 const SfkBreakpoint *wanted);

/* Adds a partial along a stroke of at least one point, and selects it. Where the stroke turns back
 * in time it draws over itself. Phases are derived, and both ends fade. */
SfkSelection *sfk_draw_partial(const SfkSound *sound, const SfkBreakpoint *stroke, gsize count);

/* Replaces the marker at `index`, or adds one when that is past the last. NULL removes it. */
SfkSound *sfk_set_marker(const SfkSound *sound, gsize index, const SfkMarker *marker);
