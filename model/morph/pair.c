#include "model/morph/pair.h"

SfkMorphPair *sfk_morph_pair_new(void) {
    SfkMorphPair *pair = g_atomic_rc_box_new0(SfkMorphPair);
    pair->time_points = g_array_new(FALSE, FALSE, sizeof(SfkTimePoint));
    pair->links = g_array_new(FALSE, FALSE, sizeof(SfkMorphLink));
    pair->b_to_a_power = 1.0;
    pair->first_matched_label = G_MAXINT;
    return pair;
}

SfkMorphPair *sfk_morph_pair_ref(const SfkMorphPair *pair) {
    return pair ? g_atomic_rc_box_acquire((SfkMorphPair *)pair) : NULL;
}

static void clear(gpointer data) {
    SfkMorphPair *pair = data;
    for (int side = 0; side < 2; side++) {
        sfk_sound_unref(pair->sources[side]);
        sfk_envelope_unref(pair->sides[side].reference);
    }
    sfk_envelope_unref(pair->interval);
    g_array_unref(pair->time_points);
    g_array_unref(pair->links);
}

void sfk_morph_pair_unref(SfkMorphPair *pair) {
    if (pair) {
        g_atomic_rc_box_release_full(pair, clear);
    }
}

const SfkSound *sfk_morph_pair_get_source(const SfkMorphPair *pair, SfkSide side) {
    return pair->sources[side];
}

const SfkTimePoint *sfk_morph_pair_get_time_points(const SfkMorphPair *pair, gsize *count) {
    *count = pair->time_points->len;
    return (const SfkTimePoint *)pair->time_points->data;
}

double sfk_morph_pair_get_duration_s(const SfkMorphPair *pair) {
    return pair->duration_s;
}
