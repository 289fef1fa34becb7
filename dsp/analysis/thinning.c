#include "dsp/analysis/thinning.h"

#include <math.h>
#include <stdlib.h>

/* Spectra fall with frequency faster than hearing does, so ranks rise by 3 dB an octave. */
#define TILT_CORNER_HZ 1000.0

typedef struct {
    float rank;
    guint index;
} Ranked;

static int compare_ranks(const void *first, const void *second) {
    const Ranked *a = first;
    const Ranked *b = second;
    if (a->rank != b->rank) {
        return a->rank > b->rank ? -1 : 1;
    }
    return a->index < b->index ? -1 : 1;
}

static gboolean is_masked(const SfkCandidate *candidates, const guint8 *kept, gssize count,
                          gssize index, double resolution_hz) {
    for (gssize step = -1; step <= 1; step += 2) {
        for (gssize i = index + step;
             i >= 0 && i < count && fabsf(candidates[i].hz - candidates[index].hz) < resolution_hz;
             i += step) {
            if (kept[i]) {
                return TRUE;
            }
        }
    }
    return FALSE;
}

gsize sfk_thin_candidates(SfkCandidate *candidates, gsize count, double resolution_hz, gsize most) {
    g_autofree Ranked *order = g_new(Ranked, count + 1);
    g_autofree guint8 *kept = g_new0(guint8, count + 1);
    for (guint i = 0; i < count; i++) {
        order[i] = (Ranked){(float)(candidates[i].power * (TILT_CORNER_HZ + candidates[i].hz)), i};
    }
    qsort(order, count, sizeof *order, compare_ranks);
    for (gsize i = 0, taken = 0; i < count && taken < most; i++) {
        if (!is_masked(candidates, kept, (gssize)count, order[i].index, resolution_hz)) {
            kept[order[i].index] = TRUE;
            taken++;
        }
    }
    gsize left = 0;
    for (gsize i = 0; i < count; i++) {
        if (kept[i]) {
            candidates[left++] = candidates[i];
        }
    }
    return left;
}
