/* Cutting partials at the ends of spans. */
#pragma once

#include "model/edit/selection.h"

/* The part of a partial in a span of a selection, or in a gap between spans. It stops half a fade
 * short of each cut, so that the two sides cross-fade and add up to the uncut partial. */
SfkPartial *sfk_partial_cut(const SfkPartial *partial, double from_s, double to_s);
/* The same, with a fade at each cut that is slow enough to be heard alone without a click. */
SfkPartial *sfk_partial_cut_softly(const SfkPartial *partial, double from_s, double to_s);

/* A sound of one piece for each span, cut in the first way. */
SfkSound *sfk_selection_extract(const SfkSelection *selection);
/* The same, cut softly: what is left when all else is erased. */
SfkSound *sfk_selection_isolate(const SfkSelection *selection);
/* What is left when the selection is erased. */
SfkSound *sfk_selection_erase(const SfkSelection *selection);

/* Cuts in two every partial that sounds at the time. */
SfkSound *sfk_split(const SfkSound *sound, double time_s);
/* Makes one partial of all. It glides across gaps; where partials overlap, the stronger goes on
 * and the energy of the weaker becomes its noise. */
SfkSound *sfk_join(const SfkSound *sound);
