#include "model/edit/apply.h"

#include "model/edit/mix.h"
#include "model/edit/pieces.h"
#include "model/edit/rules.h"
#include "model/job-private.h"
#include "model/ops/operation-private.h"
#include "model/partial-private.h"
#include "model/sound-channels.h"
#include "model/sound-private.h"

#include <glib/gi18n-lib.h>

/* Weaves changed pieces back among the partials that were left alone, keeping their order. */
typedef struct {
    SfkSoundBuilder *builder;
    gsize count;
    GArray *selected;
} Weave;

/* A span's piece, and what it became: NULL when it has gone, or cannot be told. */
typedef struct {
    SfkSpan span;
    const SfkPartial *before;
    const SfkPartial *after;
} Change;

static void take(Weave *weave, SfkPartial *partial) {
    sfk_sound_builder_take(weave->builder, partial);
    weave->count++;
}

static void keep(Weave *weave, gsize first, gsize end) {
    sfk_sound_builder_keep(weave->builder, first, end);
    weave->count += end - first;
}

static void add_selected(Weave *weave, const SfkPartial *partial) {
    sfk_spans_add(weave->selected, weave->count, -INFINITY, INFINITY);
    take(weave, sfk_partial_ref(partial));
}

static gboolean same_place(const SfkBreakpoint *a, const SfkBreakpoint *b) {
    return a->time_s == b->time_s && a->frequency_hz == b->frequency_hz &&
           a->phase_rad == b->phase_rad;
}

static gboolean still_fits(const Change *change) {
    const SfkPartial *before = change->before;
    const SfkPartial *after = change->after;
    return after && after->label == before->label &&
           (isinf(change->span.from_s) || same_place(before->points, after->points)) &&
           (isinf(change->span.to_s) ||
            same_place(&before->points[before->count - 1], &after->points[after->count - 1]));
}

/* What lies before change `gap`, or after the last; NULL when nothing does. */
static SfkPartial *cut_gap(const SfkPartial *partial, const Change *changes, gsize count, gsize gap,
                           gboolean softly) {
    double from_s = gap > 0 ? changes[gap - 1].span.to_s : -INFINITY;
    double to_s = gap < count ? changes[gap].span.from_s : INFINITY;
    if (from_s >= to_s) {
        return NULL;
    }
    return (softly ? sfk_partial_cut_softly : sfk_partial_cut)(partial, from_s, to_s);
}

static SfkPartial *rejoin(const SfkPartial *partial, const Change *changes, gsize count) {
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint));
    for (gsize i = 0; i <= count; i++) {
        g_autoptr(SfkPartial) gap = cut_gap(partial, changes, count, i, FALSE);
        if (gap) {
            g_array_append_vals(points, gap->points, gap->count);
        }
        if (i < count) {
            g_array_append_vals(points, changes[i].after->points, changes[i].after->count);
        }
    }
    return sfk_partial_new(partial->label, (SfkBreakpoint *)points->data, points->len);
}

static void weave_apart(Weave *weave, const SfkPartial *partial, const Change *changes,
                        gsize count) {
    /* Where a piece has moved away, nothing covers the cut. */
    gboolean softly =
        changes->after && changes->after->points[0].time_s != changes->before->points[0].time_s;
    for (gsize i = 0; i <= count; i++) {
        SfkPartial *gap = cut_gap(partial, changes, count, i, softly);
        if (gap) {
            take(weave, gap);
        }
        if (i < count && changes[i].after) {
            add_selected(weave, changes[i].after);
        }
    }
}

static void weave_partial(Weave *weave, const SfkPartial *partial, const Change *changes,
                          gsize count) {
    gboolean is_same = TRUE;
    gboolean fits = changes->before != partial;
    for (gsize i = 0; i < count; i++) {
        is_same &= changes[i].after == changes[i].before;
        fits &= still_fits(&changes[i]);
    }
    if (!is_same && !fits) {
        weave_apart(weave, partial, changes, count);
        return;
    }
    for (gsize i = 0; i < count; i++) {
        sfk_spans_add(weave->selected, weave->count, changes[i].span.from_s, changes[i].span.to_s);
    }
    take(weave, is_same ? sfk_partial_ref(partial) : rejoin(partial, changes, count));
}

/* With as many results as pieces they go in pairs. Otherwise only untouched pieces can be told,
 * and the other results are left in `extra`. */
static void pair_up(Change *changes, gsize count, const SfkSound *result, GPtrArray *extra) {
    gsize results = sfk_sound_count_partials(result);
    if (results == count) {
        for (gsize i = 0; i < count; i++) {
            changes[i].after = sfk_sound_get_partial(result, i);
        }
        return;
    }
    g_autoptr(GHashTable) by_piece = g_hash_table_new(NULL, NULL);
    for (gsize i = 0; i < count; i++) {
        g_hash_table_insert(by_piece, (gpointer)changes[i].before, &changes[i]);
    }
    for (gsize i = 0; i < results; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(result, i);
        Change *change = g_hash_table_lookup(by_piece, partial);
        if (change && !change->after) {
            change->after = partial;
        } else {
            g_ptr_array_add(extra, (gpointer)partial);
        }
    }
}

static SfkSelection *put_back(const SfkSelection *selection, const SfkSound *pieces,
                              const SfkSound *result) {
    const SfkSound *sound = sfk_selection_get_sound(selection);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    g_autofree Change *changes = g_new(Change, count);
    for (gsize i = 0; i < count; i++) {
        changes[i] = (Change){spans[i], sfk_sound_get_partial(pieces, i)};
    }
    g_autoptr(GPtrArray) extra = g_ptr_array_new();
    pair_up(changes, count, result, extra);

    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    Weave weave = {builder, 0, sfk_spans_new()};
    gsize next = 0;
    for (gsize first = 0, end = 0; first < count; first = end) {
        gsize index = spans[first].partial;
        while (end < count && spans[end].partial == index) {
            end++;
        }
        keep(&weave, next, index);
        weave_partial(&weave, sfk_sound_get_partial(sound, index), changes + first, end - first);
        next = index + 1;
    }
    keep(&weave, next, sfk_sound_count_partials(sound));
    for (guint i = 0; i < extra->len; i++) {
        add_selected(&weave, extra->pdata[i]);
    }
    g_autoptr(SfkSound) woven = sfk_sound_builder_build(builder);
    return sfk_selection_new_take(woven, weave.selected);
}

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
    return placed ? put_back(selection, pieces, placed) : NULL;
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
        SfkJob stage = sfk_job_stage(job, (double)i / count, (i + 1.0) / count);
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

SfkSound *sfk_operation_apply_with(const SfkOperation *operation, const SfkSound *sound,
                                   const SfkSound *second, const char *rules,
                                   const SfkOptions *options, SfkJob *job, GError **error) {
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
