/* Medians and other quantiles of weighted values. */
#pragma once

#include <glib.h>

typedef struct {
    double value;
    double weight;
} SfkVote;

/* The least value at or below which `share` of the weight lies; 0 when there are no votes. It sorts
 * them. */
double sfk_votes_quantile(SfkVote *votes, gsize count, double share);
