#include "model/ops/votes.h"

#include "model/order.h"

#include <stdlib.h>

double sfk_votes_quantile(SfkVote *votes, gsize count, double share) {
    if (count == 0) {
        return 0.0;
    }
    qsort(votes, count, sizeof *votes, sfk_compare_doubles);
    double left = 0.0;
    for (gsize i = 0; i < count; i++) {
        left += share * votes[i].weight;
    }
    gsize chosen = 0;
    while (chosen + 1 < count && (left -= votes[chosen].weight) > 0.0) {
        chosen++;
    }
    return votes[chosen].value;
}
