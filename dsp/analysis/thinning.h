/* Chooses which spectral peaks are worth a breakpoint. */
#pragma once

#include <glib.h>

typedef struct {
    float hz;
    float power;
    guint bin;
} SfkCandidate;

/* Drops each candidate within `resolution_hz` of a stronger one that is kept, and then all but the
 * `most` strongest. They come and stay in order of frequency. Returns how many are left. */
gsize sfk_thin_candidates(SfkCandidate *candidates, gsize count, double resolution_hz, gsize most);
