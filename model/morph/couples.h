/* The partials of two distilled sounds, side by side. */
#pragma once

#include "model/morph/series.h"

typedef struct {
    int label;
    const SfkPartial *partials[2]; /* by SfkSide, and borrowed; NULL where a side has none */
} SfkCouple;

/* An array of SfkCouple: the labels in rising order, then each unlabelled partial alone. */
GArray *sfk_couples_list(const SfkSound *a, const SfkSound *b);

/* Replaces both sounds with ones in which the two partials of a label span the same time. Labels
 * below `first_matched_label` follow the side's series while silent, and get a silent partner
 * where one is missing. For that both sides need a series; `series` is NULL otherwise. */
void sfk_couples_complete(SfkSound *sounds[2], const SfkSeries *series, int first_matched_label);
