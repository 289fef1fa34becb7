/* Sounds of one timbre and dynamics make a column, in which the two around the note are blended.
 * So a lone sound covers the whole keyboard. The columns are weighed on the plane: each fades
 * linearly towards every other, and the least of those fades counts. On a grid that leaves the
 * corners of one cell, as in Fitz et al. (2003), and it suits scattered points too. */
#include "model/perform/space.h"

#include "model/order.h"

/* Placing by pointer is no more exact than this. */
#define SAME_SPOT 0.03
#define SAME_NOTE 0.5
#define LEAST_WEIGHT 1e-4
/* Short of 1, so that something is left of a tie. */
#define CUT_DEPTH 0.999

typedef struct {
    double note;
    guint index;
} Member;

typedef struct {
    double timbre;
    double dynamics;
    GArray *members; /* Member, by rising note */
} Column;

struct SfkSpace {
    Column *columns;
    guint count;
};

/* The heaviest so far, in falling order, and one more that sets the cut. */
typedef struct {
    SfkShare shares[SFK_SPACE_MAX_SHARES + 1];
} Ranking;

static gboolean may_join(const Column *column, SfkPosition position) {
    gboolean fits =
        hypot(column->timbre - position.timbre, column->dynamics - position.dynamics) < SAME_SPOT;
    for (guint i = 0; fits && i < column->members->len; i++) {
        fits = fabs(g_array_index(column->members, Member, i).note - position.note) >= SAME_NOTE;
    }
    return fits;
}

SfkSpace *sfk_space_new(const SfkPosition *positions, guint count) {
    SfkSpace *space = g_new0(SfkSpace, 1);
    space->columns = g_new(Column, count);
    for (guint i = 0; i < count; i++) {
        guint k = 0;
        while (k < space->count && !may_join(&space->columns[k], positions[i])) {
            k++;
        }
        if (k == space->count) {
            space->columns[space->count++] = (Column){positions[i].timbre, positions[i].dynamics,
                                                      g_array_new(FALSE, FALSE, sizeof(Member))};
        }
        Member member = {positions[i].note, i};
        g_array_append_val(space->columns[k].members, member);
        g_array_sort(space->columns[k].members, sfk_compare_doubles);
    }
    return space;
}

void sfk_space_free(SfkSpace *space) {
    if (space) {
        for (guint i = 0; i < space->count; i++) {
            g_array_unref(space->columns[i].members);
        }
        g_free(space->columns);
        g_free(space);
    }
}

static double weigh_column(const SfkSpace *space, const Column *column, SfkPosition position) {
    double weight = 1.0;
    for (guint i = 0; i < space->count && weight > 0.0; i++) {
        double across = space->columns[i].timbre - column->timbre;
        double up = space->columns[i].dynamics - column->dynamics;
        double square = across * across + up * up;
        if (square >= SAME_SPOT * SAME_SPOT) {
            double gone = (position.timbre - column->timbre) * across +
                          (position.dynamics - column->dynamics) * up;
            weight = MIN(weight, 1.0 - gone / square);
        }
    }
    return weight;
}

static void rank(Ranking *ranking, guint index, double weight) {
    SfkShare share = {index, weight};
    for (gsize i = 0; i < G_N_ELEMENTS(ranking->shares); i++) {
        if (share.weight > ranking->shares[i].weight) {
            SfkShare lighter = ranking->shares[i];
            ranking->shares[i] = share;
            share = lighter;
        }
    }
}

static void rank_members(Ranking *ranking, const Column *column, double note, double weight) {
    const Member *low = (const Member *)column->members->data;
    const Member *last = low + column->members->len - 1;
    while (low < last && low[1].note <= note) {
        low++;
    }
    double high_share = 0.0;
    if (low < last && note > low->note) {
        high_share = (note - low->note) / (low[1].note - low->note);
        rank(ranking, low[1].index, weight * high_share);
    }
    rank(ranking, low->index, weight * (1.0 - high_share));
}

guint sfk_space_weigh(const SfkSpace *space, SfkPosition position,
                      SfkShare shares[SFK_SPACE_MAX_SHARES]) {
    Ranking ranking = {0};
    for (guint i = 0; i < space->count; i++) {
        double weight = weigh_column(space, &space->columns[i], position);
        if (weight > 0.0) {
            rank_members(&ranking, &space->columns[i], position.note, weight);
        }
    }
    /* All lose the weight of the first that is left out, so that none leaves with a jump. */
    double cut = MAX(CUT_DEPTH * ranking.shares[SFK_SPACE_MAX_SHARES].weight, LEAST_WEIGHT);
    guint count = 0;
    double total = 0.0;
    for (; count < SFK_SPACE_MAX_SHARES && ranking.shares[count].weight > cut; count++) {
        shares[count] = (SfkShare){ranking.shares[count].index, ranking.shares[count].weight - cut};
        total += shares[count].weight;
    }
    for (guint i = 0; i < count; i++) {
        shares[i].weight /= total;
    }
    return count;
}
