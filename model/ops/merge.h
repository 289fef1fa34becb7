/* The heart of distilling: overlapping partials made into one. */
#pragma once

#include <sifaka/partial.h>

/* Where the energy that became noise had been. */
typedef struct {
    double weight;
    double weighted_hz; /* the distance from the winner, times the weight */
} SfkSpread;

/* The partials are in order of start, and each overlaps an earlier one. The result has their
 * energy and their span. Adds to `spread`. */
SfkPartial *sfk_partials_merge(const SfkPartial *const *partials, gsize count, SfkSpread *spread);
