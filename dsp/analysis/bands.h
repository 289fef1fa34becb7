/* Auditory bands over the bins of a spectrum. */
#pragma once

#include "dsp/spectrum.h"

typedef struct {
    guint count;
    guint first_bin[]; /* count + 1: each band ends where the next begins */
} SfkBands;

/* Bands `erbs` wide on the ERB scale, with those that would hold no bin left out. There may be
 * none. Free with g_free(). */
SfkBands *sfk_bands_new(double bin_hz, gsize bin_count, double from_hz, double to_hz, double erbs);
/* Sums the power of the bins in each band. */
void sfk_bands_measure(const SfkBands *bands, const float complex *bins, float *powers);
