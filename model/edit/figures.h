#pragma once

#include "model/edit/selection.h"

/* What the inspector says of a selection. All are 0 for one that is empty. */
typedef struct {
    gsize breakpoints;
    double lowest_hz;
    double highest_hz;
    double mean_hz; /* by energy */
    double peak_amplitude;
    double energy;
    double noisiness; /* the share of the energy */
    int lowest_label;
    int highest_label;
} SfkFigures;

SfkFigures sfk_selection_measure(const SfkSelection *selection);
