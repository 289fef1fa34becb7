#include "dsp/analysis/thinning.h"

#include <math.h>

/* Few peaks have a second neighbour in reach, so that branch is easy to predict. */
static inline gboolean is_masked_from(const SfkCandidate *candidate, gssize step,
                                      float resolution_hz) {
    const SfkCandidate *other = candidate + step;
    gboolean is_masked = other->is_kept & (fabsf(other->hz - candidate->hz) < resolution_hz);
    for (other += step; fabsf(other->hz - candidate->hz) < resolution_hz; other += step) {
        is_masked |= other->is_kept;
    }
    return is_masked;
}

gsize sfk_thin_candidates(SfkCandidate *candidates, gsize count, float resolution_hz, gsize most,
                          SfkRanking *ranking, guint *bins) {
    for (gssize i = 0; i < SFK_THINNING_MARGIN; i++) {
        candidates[-1 - i] = candidates[count + i] = (SfkCandidate){INFINITY};
    }
    sfk_ranking_reserve(ranking, count);
    for (gsize i = 0; i < count; i++) {
        ranking->keys[i] = candidates[i].power;
    }
    const guint *order = sfk_ranking_sort(ranking, count);
    for (gsize i = count, taken = 0; i-- > 0 && taken < most;) {
        SfkCandidate *candidate = &candidates[order[i]];
        candidate->is_kept = !(is_masked_from(candidate, -1, resolution_hz) |
                               is_masked_from(candidate, 1, resolution_hz));
        taken += candidate->is_kept;
    }
    gsize left = 0;
    for (gsize i = 0; i < count; i++) {
        bins[left] = candidates[i].bin;
        left += candidates[i].is_kept;
    }
    return left;
}
