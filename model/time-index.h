/* Finds the partials that may sound at a time without visiting the rest. */
#pragma once

#include <sifaka/partial.h>

typedef struct SfkTimeIndex SfkTimeIndex;

/* Time from zero is cut into buckets of `bucket_s`, doubled as often as it takes to keep the index
 * in proportion to the partials. It holds no reference to them. */
SfkTimeIndex *sfk_time_index_new(const SfkPartial *const *partials, gsize count, double bucket_s);
void sfk_time_index_free(SfkTimeIndex *index);

/* The positions, ascending, of every partial that sounds in this time's bucket, fades included.
 * Real-time safe. */
const guint32 *sfk_time_index_find(const SfkTimeIndex *index, double time_s, gsize *count);
gsize sfk_time_index_count_fullest(const SfkTimeIndex *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkTimeIndex, sfk_time_index_free)
