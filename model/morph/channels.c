#include "model/morph/channels.h"

#include "model/job-private.h"
#include "model/morph/align.h"
#include "model/morph/pair.h"
#include "model/morph/prepare.h"
#include "model/ops/deform.h"
#include "model/ops/levels.h"
#include "model/options-private.h"
#include "model/sound-channels.h"
#include "model/units.h"

#define STAND_IN_DB (-140.0)

/* A silent channel has nothing to pair, so an inaudible copy of the whole stands in for it. */
static SfkSound *get_source(const GPtrArray *channels, guint index, const SfkSound *whole) {
    const SfkSound *own = sfk_channels_get(channels, index);
    if (sfk_sound_energy(own) > 0.0) {
        return sfk_sound_ref(own);
    }
    g_autoptr(SfkEnvelope) gain_db = sfk_envelope_new_constant(STAND_IN_DB);
    return sfk_apply_gain(whole, gain_db, NULL, NULL);
}

static double measure_mean_loudness_db(const GPtrArray *channels, const SfkSound *whole) {
    return sfk_morph_measure_loudness_db(whole) - sfk_power_to_db(channels->len);
}

static void share_body(GPtrArray *pairs) {
    double start_s = 0.0;
    double end_s = 0.0;
    for (guint i = 0; i < pairs->len; i++) {
        const SfkMorphPair *pair = pairs->pdata[i];
        start_s += pair->body_start_s / pairs->len;
        end_s += pair->body_end_s / pairs->len;
    }
    for (guint i = 0; i < pairs->len; i++) {
        SfkMorphPair *pair = pairs->pdata[i];
        pair->body_start_s = floor(start_s * 100.0) / 100.0;
        pair->body_end_s = ceil(end_s * 100.0) / 100.0;
    }
}

static gboolean add_led_pairs(GPtrArray *pairs, guint count, const GPtrArray *a, const GPtrArray *b,
                              const SfkOptions *options, SfkJob *job, GError **error) {
    g_autoptr(SfkSound) whole_a = sfk_channels_merge(a);
    g_autoptr(SfkSound) whole_b = sfk_channels_merge(b);
    if (!sfk_morph_check_source(whole_a, SFK_SIDE_A, error) ||
        !sfk_morph_check_source(whole_b, SFK_SIDE_B, error)) {
        return FALSE;
    }
    SfkJob quiet = sfk_job_stage(job, 0.0, 0.0);
    g_autoptr(GArray) points = sfk_morph_align(whole_a, whole_b, options, &quiet, error);
    if (!points) {
        return FALSE;
    }
    const SfkMorphLead lead = {points, measure_mean_loudness_db(b, whole_b) -
                                           measure_mean_loudness_db(a, whole_a)};
    for (guint i = 0; i < count; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, count);
        SfkSound *from = get_source(a, i, whole_a);
        SfkSound *to = get_source(b, i, whole_b);
        g_ptr_array_add(pairs, sfk_morph_prepare_led(from, to, &lead, options, &stage, error));
        if (!pairs->pdata[i]) {
            return FALSE;
        }
    }
    share_body(pairs);
    return TRUE;
}

GPtrArray *sfk_morph_prepare_channels_take(GPtrArray *a, GPtrArray *b, const SfkOptions *options,
                                           SfkJob *job, GError **error) {
    g_autoptr(SfkOptions) settings = sfk_options_copy_or_new(options, sfk_morph_prepare_params());
    g_autoptr(GPtrArray) pairs =
        g_ptr_array_new_with_free_func((GDestroyNotify)sfk_morph_pair_unref);
    guint count = sfk_channels_count_together(a, b, error);
    SfkSound *from = count == 1 ? sfk_sound_ref(a->pdata[0]) : NULL;
    SfkSound *to = count == 1 ? sfk_sound_ref(b->pdata[0]) : NULL;
    gboolean is_done = count > 1 && add_led_pairs(pairs, count, a, b, settings, job, error);
    g_ptr_array_unref(a);
    g_ptr_array_unref(b);
    if (count == 1) {
        g_ptr_array_add(pairs, sfk_morph_prepare_led(from, to, NULL, settings, job, error));
        is_done = pairs->pdata[0] != NULL;
    }
    return is_done ? g_steal_pointer(&pairs) : NULL;
}

GPtrArray *sfk_morph_prepare_channels(const GPtrArray *a, const GPtrArray *b,
                                      const SfkOptions *options, SfkJob *job, GError **error) {
    return sfk_morph_prepare_channels_take(g_ptr_array_ref((GPtrArray *)a),
                                           g_ptr_array_ref((GPtrArray *)b), options, job, error);
}

GPtrArray *sfk_morph_blend_channels(const GPtrArray *pairs, const SfkOptions *options, SfkJob *job,
                                    GError **error) {
    g_autoptr(GPtrArray) channels = sfk_channels_new();
    for (guint i = 0; i < pairs->len; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, pairs->len);
        g_ptr_array_add(channels, sfk_morph_blend(pairs->pdata[i], options, &stage, error));
        if (!channels->pdata[i]) {
            return NULL;
        }
    }
    return g_steal_pointer(&channels);
}
