#pragma once

#include "model/edit/selection.h"

typedef enum {
    SFK_HARMONICS_ALL,
    SFK_HARMONICS_EVEN,
    SFK_HARMONICS_ODD,
} SfkHarmonics;

/* The partials that keep to whole multiples of the fundamental, which at each moment is the
 * strongest of those selected. The series may be stretched, as a piano's is. */
SfkSelection *sfk_select_harmonics(const SfkSelection *fundamental, SfkHarmonics which);
