#include "model/sound-channels.h"

#include "model/sound-private.h"

#include <glib/gi18n-lib.h>

GPtrArray *sfk_channels_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)sfk_sound_unref);
}

GPtrArray *sfk_channels_new_mono(const SfkSound *sound) {
    GPtrArray *channels = sfk_channels_new();
    g_ptr_array_add(channels, sfk_sound_ref(sound));
    return channels;
}

const SfkSound *sfk_channels_get(const GPtrArray *channels, guint index) {
    return channels->pdata[channels->len == 1 ? 0 : index];
}

guint sfk_channels_count_together(const GPtrArray *first, const GPtrArray *second, GError **error) {
    if (first->len != second->len && MIN(first->len, second->len) > 1) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("the sounds have %u and %u channels; they need equally many, or one must "
                      "be mono"),
                    first->len, second->len);
        return 0;
    }
    return MAX(first->len, second->len);
}

static const SfkSound *find_lead(const GPtrArray *channels) {
    guint lead = 0;
    while (lead + 1 < channels->len && sfk_sound_count_partials(channels->pdata[lead]) == 0) {
        lead++;
    }
    return channels->pdata[lead];
}

SfkSound *sfk_channels_merge(const GPtrArray *channels) {
    if (channels->len == 1) {
        return sfk_sound_ref(channels->pdata[0]);
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(find_lead(channels));
    for (guint i = 0; i < channels->len; i++) {
        sfk_sound_builder_add_all(builder, channels->pdata[i]);
    }
    return sfk_sound_builder_build(builder);
}

void sfk_channels_set_markers(GPtrArray *channels, const SfkMarkers *markers) {
    for (guint i = 0; i < channels->len; i++) {
        if (sfk_sound_get_markers(channels->pdata[i]) != markers) {
            g_autoptr(SfkSound) old = channels->pdata[i];
            channels->pdata[i] = sfk_sound_with_markers(old, markers);
        }
    }
}

void sfk_channels_share_markers(GPtrArray *channels) {
    sfk_channels_set_markers(channels, sfk_sound_get_markers(find_lead(channels)));
}
