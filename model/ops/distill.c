#include "model/ops/distill.h"

#include "model/ops/chain.h"
#include "model/ops/merge.h"
#include "model/parallel.h"
#include "model/partial-private.h"

/* Twice the mean distance would cover an even spread, but rejected energy thins out away from
 * the harmonic. */
#define WIDTH_PER_DISTANCE 1.4

typedef struct {
    const SfkPartial *const *partials;
    gsize count;
    SfkPartial *distilled;
    SfkSpread spread;
} Channel;

static void distill_channel(gsize index, G_GNUC_UNUSED guint worker, gpointer channels) {
    Channel *channel = &g_array_index((GArray *)channels, Channel, index);
    const SfkPartial *const *partials = channel->partials;
    g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_partial_unref);
    gsize first = 0;
    double end_s = -INFINITY;
    for (gsize i = 0; i < channel->count; i++) {
        end_s = fmax(end_s, sfk_partial_get_end_s(partials[i]));
        if (i + 1 == channel->count ||
            end_s + SFK_CHAIN_GAP_S <= sfk_partial_get_start_s(partials[i + 1])) {
            g_ptr_array_add(links,
                            sfk_partials_merge(partials + first, i + 1 - first, &channel->spread));
            first = i + 1;
        }
    }
    channel->distilled = sfk_partials_join(links);
}

static GArray *list_channels(const GPtrArray *sorted) {
    GArray *channels = g_array_new(FALSE, FALSE, sizeof(Channel));
    const SfkPartial *const *partials = (const SfkPartial *const *)sorted->pdata;
    for (guint i = 0; i < sorted->len; i++) {
        if (i == 0 || partials[i]->label != partials[i - 1]->label) {
            g_array_append_val(channels, ((Channel){.partials = partials + i}));
        }
        g_array_index(channels, Channel, channels->len - 1).count++;
    }
    return channels;
}

SfkSound *sfk_distill(const SfkSound *sound, SfkJob *job, GError **error) {
    g_autoptr(GPtrArray) sorted = sfk_sound_sort_partials(sound, TRUE);
    g_autoptr(GArray) channels = list_channels(sorted);
    gboolean ok = sfk_parallel_for(job, channels->len, distill_channel, channels, error);

    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    SfkSpread spread = {0};
    for (guint i = 0; i < channels->len; i++) {
        const Channel *channel = &g_array_index(channels, Channel, i);
        sfk_sound_builder_take(builder, channel->distilled);
        spread.weight += channel->spread.weight;
        spread.weighted_hz += channel->spread.weighted_hz;
    }
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (sfk_sound_get_partial(sound, i)->label == 0) {
            sfk_sound_builder_add(builder, sfk_sound_get_partial(sound, i));
        }
    }
    if (spread.weight > 0.0) {
        sfk_sound_builder_set_noise_width_hz(builder, WIDTH_PER_DISTANCE * spread.weighted_hz /
                                                          spread.weight);
    }
    return ok ? sfk_sound_builder_build(builder) : NULL;
}
