/* Floats above zero are in the same order as their bits, so this is a radix sort on the exponent
 * and the first byte of the fraction. */
#include "dsp/analysis/ranking.h"

#include <string.h>

enum {
    DIGITS = 256,
    FRACTION_SHIFT = 15,
    EXPONENT_SHIFT = 23,
};

void sfk_ranking_reserve(SfkRanking *ranking, gsize count) {
    if (count > ranking->capacity) {
        sfk_ranking_clear(ranking);
        *ranking = (SfkRanking){g_new(float, 2 * count), g_new(guint, 2 * count),
                                g_new(guint, 2 * count), 2 * count};
    }
}

void sfk_ranking_clear(SfkRanking *ranking) {
    g_free(ranking->keys);
    g_free(ranking->order);
    g_free(ranking->spare);
    *ranking = (SfkRanking){0};
}

static inline guint digit(const float *key, int shift) {
    guint32 bits;
    memcpy(&bits, key, sizeof bits);
    return (bits >> shift) % DIGITS;
}

const guint *sfk_ranking_sort(SfkRanking *ranking, gsize count) {
    const float *keys = ranking->keys;
    guint *order = ranking->order;
    guint *spare = ranking->spare;
    guint fractions[DIGITS] = {0};
    guint exponents[DIGITS] = {0};
    for (gsize i = 0; i < count; i++) {
        fractions[digit(&keys[i], FRACTION_SHIFT)]++;
        exponents[digit(&keys[i], EXPONENT_SHIFT)]++;
    }
    for (guint i = 0, fraction_end = 0, exponent_end = 0; i < DIGITS; i++) {
        fractions[i] = fraction_end += fractions[i];
        exponents[i] = exponent_end += exponents[i];
    }
    for (gsize i = count; i-- > 0;) {
        spare[--fractions[digit(&keys[i], FRACTION_SHIFT)]] = (guint)i;
    }
    for (gsize i = count; i-- > 0;) {
        order[--exponents[digit(&keys[spare[i]], EXPONENT_SHIFT)]] = spare[i];
    }
    return order;
}
