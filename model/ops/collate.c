#include "model/job-private.h"
#include "model/ops/chain.h"
#include "model/ops/distill.h"
#include "model/ops/rewrite.h"

static double chain_end_s(const GPtrArray *chain) {
    return sfk_partial_get_end_s(chain->pdata[chain->len - 1]);
}

static int compare_ends(gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer unused) {
    return sfk_compare_doubles(&(double){chain_end_s(first)}, &(double){chain_end_s(second)});
}

/* In order of start, each partial continues the chain that ended first, if that has ended. No
 * arrangement needs fewer chains. */
SfkSound *sfk_collate(const SfkSound *sound, SfkJob *job, GError **error) {
    g_autoptr(GPtrArray) loose = sfk_sound_sort_partials(sound, FALSE);
    g_autoptr(GPtrArray) chains = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GSequence) by_end = g_sequence_new(NULL);
    for (guint i = 0; i < loose->len; i++) {
        GSequenceIter *earliest = g_sequence_get_begin_iter(by_end);
        GPtrArray *chain = chains->len ? g_sequence_get(earliest) : NULL;
        if (chain &&
            chain_end_s(chain) + SFK_CHAIN_GAP_S <= sfk_partial_get_start_s(loose->pdata[i])) {
            g_sequence_remove(earliest);
        } else {
            chain = g_ptr_array_new();
            g_ptr_array_add(chains, chain);
        }
        g_ptr_array_add(chain, loose->pdata[i]);
        g_sequence_insert_sorted(by_end, chain, compare_ends, NULL);
    }

    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (sfk_partial_get_label(partial) != 0) {
            sfk_sound_builder_add(builder, partial);
        }
    }
    for (guint i = 0; i < chains->len; i++) {
        sfk_sound_builder_take(builder, sfk_partials_join(chains->pdata[i]));
    }
    return sfk_job_step(job, 1.0, error) ? sfk_sound_builder_build(builder) : NULL;
}
