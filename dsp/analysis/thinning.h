/* Chooses which spectral peaks are worth a breakpoint. */
#pragma once

#include "dsp/analysis/ranking.h"

enum {
    SFK_THINNING_MARGIN = 2
};

typedef struct {
    float hz;
    float power; /* above zero */
    guint bin;
    gboolean is_kept;
} SfkCandidate;

/* Drops each candidate within `resolution_hz` of a stronger one that is kept, and then all but the
 * `most` strongest. They come in order of frequency, with none kept, and with room for the margin
 * on either side. Fills `bins` with those that are left, in order, and returns how many. */
gsize sfk_thin_candidates(SfkCandidate *candidates, gsize count, float resolution_hz, gsize most,
                          SfkRanking *ranking, guint *bins);
