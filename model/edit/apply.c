#include "model/edit/apply.h"

#include "model/edit/mix.h"
#include "model/edit/pieces.h"
#include "model/edit/rules.h"
#include "model/edit/weave.h"
#include "model/job-private.h"
#include "model/ops/operation-private.h"
#include "model/sound-channels.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean has_same_partials(const SfkSound *first, const SfkSound *second) {
    gsize count = sfk_sound_count_partials(first);
    gboolean is_same = count == sfk_sound_count_partials(second);
    for (gsize i = 0; is_same && i < count; i++) {
        is_same = sfk_sound_get_partial(first, i) == sfk_sound_get_partial(second, i);
    }
    return is_same;
}

static SfkSelection *finish_part(const SfkSelection *selection, const SfkSound *pieces,
                                 const SfkSound *result, double move_s, SfkJob *job,
                                 GError **error) {
    if (has_same_partials(pieces, result)) {
        return sfk_selection_ref(selection);
    }
    if (sfk_sound_count_partials(result) == 0) {
        g_autoptr(SfkSound) rest = sfk_selection_erase(selection);
        return sfk_selection_new_none(rest);
    }
    g_autoptr(SfkSound) placed = sfk_move(result, move_s, job, error);
    return placed ? sfk_selection_put_back(selection, pieces, placed) : NULL;
}

GPtrArray *sfk_selections_new(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)sfk_selection_unref);
}

GPtrArray *sfk_selections_get_channels(const GPtrArray *selections) {
    GPtrArray *channels = sfk_channels_new();
    for (guint i = 0; i < selections->len; i++) {
        g_ptr_array_add(channels, sfk_sound_ref(sfk_selection_get_sound(selections->pdata[i])));
    }
    return channels;
}

static gboolean every(const GPtrArray *selections, gboolean (*test)(const SfkSelection *)) {
    for (guint i = 0; i < selections->len; i++) {
        if (!test(selections->pdata[i])) {
            return FALSE;
        }
    }
    return TRUE;
}

static GPtrArray *cut_out(const GPtrArray *selections, SfkSound *(*cut)(const SfkSelection *)) {
    GPtrArray *channels = sfk_channels_new();
    for (guint i = 0; i < selections->len; i++) {
        g_ptr_array_add(channels, cut(selections->pdata[i]));
    }
    return channels;
}

GPtrArray *sfk_selections_new_all(const GPtrArray *channels) {
    GPtrArray *selections = sfk_selections_new();
    for (guint i = 0; i < channels->len; i++) {
        g_ptr_array_add(selections, sfk_selection_new_all(channels->pdata[i]));
    }
    return selections;
}

static GPtrArray *run_on_channels(const SfkOperation *operation, const GPtrArray *channels,
                                  const GPtrArray *second, const SfkOptions *options, SfkJob *job,
                                  GError **error) {
    guint count = second ? sfk_channels_count_together(channels, second, error) : channels->len;
    g_autoptr(SfkSound) whole = sfk_channels_merge(channels);
    g_autoptr(SfkSound) whole_second = second ? sfk_channels_merge(second) : NULL;
    g_autoptr(GPtrArray) results = sfk_channels_new();
    for (guint i = 0; i < count; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, count);
        const SfkOperands operands = {sfk_channels_get(channels, i),
                                      second ? sfk_channels_get(second, i) : NULL,
                                      options,
                                      &stage,
                                      whole,
                                      whole_second};
        g_ptr_array_add(results, sfk_operation_run(operation, operands, error));
        if (!results->pdata[i]) {
            return NULL;
        }
    }
    return count ? g_steal_pointer(&results) : NULL;
}

static double find_start_s(const GPtrArray *channels) {
    g_autoptr(SfkSound) whole = sfk_channels_merge(channels);
    return fmax(sfk_sound_find_start_s(whole), 0.0);
}

static GPtrArray *apply_to_parts(const GPtrArray *selections, const SfkOperation *operation,
                                 const GPtrArray *second, const SfkOptions *options, SfkJob *job,
                                 GError **error) {
    gboolean takes_all = operation->on_part == SFK_ON_PART_TAKES_ALL;
    g_autoptr(GPtrArray) pieces = takes_all ? sfk_selections_get_channels(selections)
                                            : cut_out(selections, sfk_selection_extract);
    g_autoptr(GPtrArray) results = run_on_channels(operation, pieces, second, options, job, error);
    if (!results) {
        return NULL;
    }
    gboolean keeps_start = operation->on_part == SFK_ON_PART_KEEPS_START;
    double move_s = keeps_start ? find_start_s(pieces) - find_start_s(results) : 0.0;
    g_autoptr(GPtrArray) after = sfk_selections_new();
    for (guint i = 0; i < results->len; i++) {
        const SfkSelection *before = selections->pdata[MIN(i, selections->len - 1)];
        g_ptr_array_add(after, takes_all ? sfk_selection_carry(before, results->pdata[i])
                                         : finish_part(before, sfk_channels_get(pieces, i),
                                                       results->pdata[i], move_s, job, error));
        if (!after->pdata[i]) {
            return NULL;
        }
    }
    return g_steal_pointer(&after);
}

GPtrArray *sfk_selections_apply(const GPtrArray *selections, const SfkOperation *operation,
                                const GPtrArray *second, const SfkOptions *options, SfkJob *job,
                                GError **error) {
    gboolean is_all = every(selections, sfk_selection_is_all);
    if (!is_all && every(selections, sfk_selection_is_empty)) {
        return g_ptr_array_ref((GPtrArray *)selections);
    }
    if (operation->on_part == SFK_ON_PART_ERASES_REST) {
        g_autoptr(GPtrArray) kept = cut_out(selections, sfk_selection_isolate);
        return sfk_selections_new_all(kept);
    }
    if (!is_all) {
        return apply_to_parts(selections, operation, second, options, job, error);
    }
    g_autoptr(GPtrArray) channels = sfk_selections_get_channels(selections);
    g_autoptr(GPtrArray) results =
        run_on_channels(operation, channels, second, options, job, error);
    return results ? sfk_selections_new_all(results) : NULL;
}

SfkSelection *sfk_selection_apply(const SfkSelection *selection, const SfkOperation *operation,
                                  const SfkSound *second, const SfkOptions *options, SfkJob *job,
                                  GError **error) {
    g_autoptr(GPtrArray) before = sfk_selections_new();
    g_ptr_array_add(before, sfk_selection_ref(selection));
    g_autoptr(GPtrArray) seconds = second ? sfk_channels_new_mono(second) : NULL;
    g_autoptr(GPtrArray) after =
        sfk_selections_apply(before, operation, seconds, options, job, error);
    return after ? sfk_selection_ref(after->pdata[0]) : NULL;
}

/* An argument's fallback is only an example, with which the editor starts. */
static gboolean lacks_argument(const SfkOperation *operation, const SfkOptions *options) {
    const SfkParam *argument = sfk_params_find(operation->params, operation->name);
    return argument && !operation->takes_second_sound &&
           g_strcmp0(argument->fallback, "auto") != 0 &&
           !(options && sfk_options_is_set(options, argument->name));
}

SfkSound *sfk_operation_apply(const SfkOperation *operation, const SfkSound *sound,
                              const SfkSound *second, const char *rules, const SfkOptions *options,
                              SfkJob *job, GError **error) {
    if (lacks_argument(operation, options)) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%s: a value is needed"),
                    operation->name);
        return NULL;
    }
    if (!rules) {
        return sfk_operation_run(operation, (SfkOperands){sound, second, options, job}, error);
    }
    g_autoptr(SfkSelection) part = sfk_selection_parse(sound, rules, error);
    if (!part) {
        return NULL;
    }
    if (sfk_selection_is_empty(part)) {
        sfk_job_warn(job, _("“%s” selects nothing."), rules);
    }
    g_autoptr(SfkSelection) result =
        sfk_selection_apply(part, operation, second, options, job, error);
    return result ? sfk_sound_ref(sfk_selection_get_sound(result)) : NULL;
}
