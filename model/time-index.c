#include "model/time-index.h"

#include "model/partial-private.h"

static const double FREE_ENTRIES = 1e6;
static const double ENTRIES_PER_BREAKPOINT = 2.0;

struct SfkTimeIndex {
    double bucket_s;
    gsize buckets;
    gsize fullest;
    gsize *starts; /* buckets + 1 */
    guint32 *entries;
};

static gsize bucket_at(const SfkTimeIndex *index, double time_s) {
    return time_s > 0.0 ? (gsize)(time_s / index->bucket_s) : 0;
}

typedef struct {
    double from_s;
    double to_s;
} Span;

/* Fills `spans`, so that the partials, which lie all over memory, are visited only once. */
static void choose_buckets(SfkTimeIndex *index, const SfkPartial *const *partials, gsize count,
                           Span *spans) {
    double covered_s = 0.0;
    double end_s = 0.0;
    double allowed = FREE_ENTRIES;
    for (gsize i = 0; i < count; i++) {
        double from_s = partials[i]->points[0].time_s;
        double to_s = partials[i]->points[partials[i]->count - 1].time_s;
        spans[i] = (Span){from_s - SFK_PARTIAL_FADE_S, to_s + SFK_PARTIAL_FADE_S};
        covered_s += to_s - from_s;
        end_s = MAX(end_s, to_s);
        allowed += ENTRIES_PER_BREAKPOINT * partials[i]->count;
    }
    while ((covered_s + end_s) / index->bucket_s > allowed) {
        index->bucket_s *= 2.0;
    }
    index->buckets = bucket_at(index, end_s + SFK_PARTIAL_FADE_S) + 1;
}

SfkTimeIndex *sfk_time_index_new(const SfkPartial *const *partials, gsize count, double bucket_s) {
    SfkTimeIndex *index = g_new0(SfkTimeIndex, 1);
    index->bucket_s = bucket_s;
    g_autofree Span *spans = g_new(Span, count + 1);
    choose_buckets(index, partials, count, spans);

    index->starts = g_new0(gsize, index->buckets + 1);
    for (gsize i = 0; i < count; i++) {
        gsize last = bucket_at(index, spans[i].to_s);
        for (gsize bucket = bucket_at(index, spans[i].from_s); bucket <= last; bucket++) {
            index->starts[bucket]++;
        }
    }
    /* Each start first marks its bucket's end, and moves back as the bucket fills. */
    gsize total = 0;
    for (gsize bucket = 0; bucket <= index->buckets; bucket++) {
        index->fullest = MAX(index->fullest, index->starts[bucket]);
        total += index->starts[bucket];
        index->starts[bucket] = total;
    }
    index->entries = g_new(guint32, total + 1);
    for (gsize i = count; i-- > 0;) {
        gsize last = bucket_at(index, spans[i].to_s);
        for (gsize bucket = bucket_at(index, spans[i].from_s); bucket <= last; bucket++) {
            index->entries[--index->starts[bucket]] = (guint32)i;
        }
    }
    return index;
}

void sfk_time_index_free(SfkTimeIndex *index) {
    if (index) {
        g_free(index->starts);
        g_free(index->entries);
        g_free(index);
    }
}

const guint32 *sfk_time_index_find(const SfkTimeIndex *index, double time_s, gsize *count) {
    gsize bucket = MIN(bucket_at(index, time_s), index->buckets);
    *count = bucket < index->buckets ? index->starts[bucket + 1] - index->starts[bucket] : 0;
    return index->entries + index->starts[bucket];
}

gsize sfk_time_index_count_fullest(const SfkTimeIndex *index) {
    return index->fullest;
}
