/* A quick sort for the few hundred things in a frame. It starts zeroed. */
#pragma once

#include <glib.h>

typedef struct {
    float *keys; /* none below zero */
    guint *order;
    guint *spare;
    gsize capacity;
} SfkRanking;

/* Makes room for `count` keys, and forgets those it had. */
void sfk_ranking_reserve(SfkRanking *ranking, gsize count);
void sfk_ranking_clear(SfkRanking *ranking);
/* The indices of the first `count` keys, least key first. Keys within 0.4% may count as equal, and
 * then keep their order. */
const guint *sfk_ranking_sort(SfkRanking *ranking, gsize count);
