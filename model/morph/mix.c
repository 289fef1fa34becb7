/* A morph of many sounds is a chain of morphs of two. Each step gives the newcomer its share of
 * the weight so far, which makes the same weighted mean as blending all at once. */
#include "model/morph/mix.h"
#include "model/job-private.h"
#include "model/morph/blend.h"
#include "model/morph/channels.h"
#include "model/morph/settings.h"
#include "model/options-private.h"
#include "model/sound-channels.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean refuse(const SfkOptions *options, const char *name, GError **error) {
    if (!sfk_options_is_set(options, name)) {
        return FALSE;
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%s: it cannot be used with weights"),
                name);
    return TRUE;
}

static gboolean check_options(const SfkOptions *prepare, const SfkOptions *blend, gsize count,
                              GError **error) {
    gboolean is_refused = refuse(blend, "envelope", error) || refuse(prepare, "timing", error) ||
                          (count > 2 && refuse(prepare, "time-points", error));
    for (int lane = 0; lane < SFK_LANE_COUNT && !is_refused; lane++) {
        is_refused = refuse(blend, sfk_morph_lane_get_name(lane), error);
    }
    for (int option = 0; count > 2 && option < SFK_SIDE_OPTION_COUNT && !is_refused; option++) {
        is_refused = refuse(prepare, sfk_morph_side_option(option, SFK_SIDE_A), error) ||
                     refuse(prepare, sfk_morph_side_option(option, SFK_SIDE_B), error);
    }
    return !is_refused;
}

static gboolean check_weights(const double *weights, gsize count, GError **error) {
    double total = 0.0;
    for (gsize i = 0; i < count; i++) {
        total += weights[i] >= 0.0 ? weights[i] : NAN;
    }
    if (!isfinite(total) || total <= 0.0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                            _("weights must not be negative, and one must be above zero"));
        return FALSE;
    }
    return TRUE;
}

static GPtrArray *morph_by(const GPtrArray *a, const GPtrArray *b, double share,
                           SfkOptions *prepare, SfkOptions *blend, SfkJob *job, GError **error) {
    sfk_options_set_number(prepare, "timing", share, NULL);
    sfk_options_set_number(blend, "envelope", share, NULL);
    SfkJob preparing = sfk_job_stage(job, 0.0, 0.7);
    SfkJob blending = sfk_job_stage(job, 0.7, 1.0);
    g_autoptr(GPtrArray) pairs = sfk_morph_prepare_channels(a, b, prepare, &preparing, error);
    return pairs ? sfk_morph_blend_channels(pairs, blend, &blending, error) : NULL;
}

gboolean sfk_morph_mix_check(const double *weights, gsize count, const SfkOptions *prepare,
                             const SfkOptions *blend, GError **error) {
    return check_weights(weights, count, error) && check_options(prepare, blend, count, error);
}

GPtrArray *sfk_morph_mix_channels(const GPtrArray *sounds, const double *weights,
                                  const SfkOptions *prepare_options,
                                  const SfkOptions *blend_options, SfkJob *job, GError **error) {
    gsize count = sounds->len;
    g_autoptr(SfkOptions) prepare =
        sfk_options_copy_or_new(prepare_options, sfk_morph_prepare_params());
    g_autoptr(SfkOptions) blend = sfk_blend_options_in_force(blend_options);
    if (!sfk_morph_mix_check(weights, count, prepare, blend, error)) {
        return NULL;
    }
    g_autoptr(GPtrArray) mix = g_ptr_array_ref(sounds->pdata[0]);
    double total = weights[0];
    for (gsize i = 1; i < count; i++) {
        total += weights[i];
        SfkJob stage = sfk_job_nth_stage(job, i - 1, count - 1);
        g_autoptr(GPtrArray) so_far = g_steal_pointer(&mix);
        mix = morph_by(so_far, sounds->pdata[i], total > 0.0 ? weights[i] / total : 0.0, prepare,
                       blend, &stage, error);
        if (!mix) {
            g_prefix_error(error, _("with sound %u as B: "), (guint)i + 1);
            return NULL;
        }
    }
    return g_steal_pointer(&mix);
}

SfkSound *sfk_morph_mix(const SfkSound *const *sounds, const double *weights, gsize count,
                        const SfkOptions *prepare_options, const SfkOptions *blend_options,
                        SfkJob *job, GError **error) {
    g_autoptr(GPtrArray) monos = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (gsize i = 0; i < count; i++) {
        g_ptr_array_add(monos, sfk_channels_new_mono(sounds[i]));
    }
    g_autoptr(GPtrArray) mix =
        sfk_morph_mix_channels(monos, weights, prepare_options, blend_options, job, error);
    return mix ? sfk_sound_ref(mix->pdata[0]) : NULL;
}
