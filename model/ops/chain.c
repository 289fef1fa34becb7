#include "model/ops/chain.h"

#include "model/ops/rewrite.h"
#include "model/partial-private.h"

#include <string.h>

static int compare_partials(gconstpointer first, gconstpointer second) {
    const SfkPartial *a = *(const SfkPartial *const *)first;
    const SfkPartial *b = *(const SfkPartial *const *)second;
    if (a->label != b->label) {
        return a->label < b->label ? -1 : 1;
    }
    return sfk_compare_doubles(&a->points[0].time_s, &b->points[0].time_s);
}

GPtrArray *sfk_sound_sort_partials(const SfkSound *sound, gboolean labelled) {
    GPtrArray *partials = g_ptr_array_new();
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if ((partial->label != 0) == labelled) {
            g_ptr_array_add(partials, (gpointer)partial);
        }
    }
    g_ptr_array_sort(partials, compare_partials);
    return partials;
}

static void add_silence(SfkPartial *joined, const SfkPartial *link, double time_s) {
    time_s = fmax(time_s, joined->points[joined->count - 1].time_s);
    joined->points[joined->count] = sfk_partial_at(link, time_s);
    joined->points[joined->count++].amplitude = 0.0F;
}

SfkPartial *sfk_partials_join(const GPtrArray *links) {
    const SfkPartial *first = links->pdata[0];
    if (links->len == 1) {
        return sfk_partial_ref(first);
    }
    gsize count = 0;
    for (guint i = 0; i < links->len; i++) {
        count += ((const SfkPartial *)links->pdata[i])->count + 2;
    }
    SfkPartial *joined = sfk_partial_allocate(first->label, count);
    joined->count = 0;
    for (guint i = 0; i < links->len; i++) {
        const SfkPartial *link = links->pdata[i];
        if (i > 0 && link->points[0].amplitude > 0.0F) {
            add_silence(joined, link, sfk_partial_get_start_s(link) - SFK_PARTIAL_FADE_S);
        }
        memcpy(joined->points + joined->count, link->points, link->count * sizeof *link->points);
        joined->count += link->count;
        if (i + 1 < links->len && link->points[link->count - 1].amplitude > 0.0F) {
            add_silence(joined, link, sfk_partial_get_end_s(link) + SFK_PARTIAL_FADE_S);
        }
    }
    return sfk_partial_seal(joined);
}
