#include "dsp/analysis/thinning.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    float power;
    guint index;
} Ranked;

static int compare_strongest_first(const void *first, const void *second) {
    const Ranked *a = first;
    const Ranked *b = second;
    if (a->power != b->power) {
        return a->power > b->power ? -1 : 1;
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
        order[i] = (Ranked){candidates[i].power, i};
    }
    qsort(order, count, sizeof *order, compare_strongest_first);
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
