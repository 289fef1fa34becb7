#include "model/job-private.h"
#include "model/ops/chain.h"
#include "model/ops/distill.h"
#include "model/ops/relabel.h"
#include "model/ops/rewrite.h"

typedef struct {
    double rank; /* the lowest goes first */
    const SfkPartial *partial;
} Entry;

/* Partials that overlap compare as equal, so a tree of disjoint ones finds a clash by look-up. */
static int compare_spans(gconstpointer first, gconstpointer second) {
    int label = sfk_partial_get_label(first);
    int other_label = sfk_partial_get_label(second);
    if (label != other_label) {
        return label < other_label ? -1 : 1;
    }
    if (sfk_partial_get_end_s(first) + SFK_CHAIN_GAP_S <= sfk_partial_get_start_s(second)) {
        return -1;
    }
    return sfk_partial_get_end_s(second) + SFK_CHAIN_GAP_S <= sfk_partial_get_start_s(first);
}

/* A partial is taken from the tree as it is met, since a sound may hold the same one twice. */
static int label_if_kept(const SfkPartial *partial, gconstpointer data) {
    GTree *kept = (GTree *)data;
    gboolean is_kept = g_tree_lookup(kept, partial) == partial && g_tree_remove(kept, partial);
    return is_kept ? sfk_partial_get_label(partial) : 0;
}

SfkSound *sfk_sift(const SfkSound *sound, SfkJob *job, GError **error) {
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (sfk_partial_get_label(partial) != 0) {
            g_array_append_val(entries, ((Entry){-sfk_partial_get_energy(partial), partial}));
        }
    }
    g_array_sort(entries, sfk_compare_doubles);
    g_autoptr(GTree) kept = g_tree_new(compare_spans);
    for (guint i = 0; i < entries->len; i++) {
        gpointer partial = (gpointer)g_array_index(entries, Entry, i).partial;
        if (!g_tree_lookup(kept, partial)) {
            g_tree_insert(kept, partial, partial);
        }
    }
    return sfk_job_step(job, 1.0, error) ? sfk_relabel(sound, label_if_kept, kept) : NULL;
}
