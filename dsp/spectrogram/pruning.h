/* Which points of a spectrum are worth showing (Fitz and Fulop, 2009, section 7). */
#pragma once

#include "dsp/spectrum.h"

typedef enum {
    SFK_KEEP_ALL = 0,
    SFK_KEEP_SINUSOIDS = 1,
    SFK_KEEP_IMPULSES = 2,
    SFK_KEEP_BOTH = SFK_KEEP_SINUSOIDS | SFK_KEEP_IMPULSES,
} SfkKeep;

/* All zeros keeps everything. */
typedef struct {
    SfkKeep keep;
    double tolerance;     /* of the mixed derivative, in which the two kinds lie 1 apart */
    double most_shift_s;  /* points reassigned further are dropped; 0 for no limit */
    double most_shift_hz; /* likewise */
} SfkPruning;

/* The least depth that the pruning can judge. SFK_SPECTRUM_PLAIN means that it keeps everything. */
SfkSpectrumDepth sfk_pruning_get_depth(const SfkPruning *pruning);
gboolean sfk_pruning_keeps(const SfkPruning *pruning, const SfkSpectrum *spectrum, gsize bin);
