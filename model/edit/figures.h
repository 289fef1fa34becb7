#pragma once

#include <sifaka/sound.h>

/* What the inspector says of a selection. All are 0 for a sound without partials. */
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

SfkFigures sfk_sound_measure(const SfkSound *sound);
