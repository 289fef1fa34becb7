#include "model/edit/weave.h"

#include "model/edit/pieces.h"
#include "model/partial-private.h"
#include "model/sound-private.h"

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

static gboolean keeps_order(const Change *changes, const SfkSound *result, GHashTable *by_piece) {
    for (gsize i = 0; i < sfk_sound_count_partials(result); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(result, i);
        if (partial != changes[i].before && g_hash_table_contains(by_piece, partial)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* With as many results as pieces they go in pairs, unless an untouched piece has changed places.
 * Otherwise only untouched pieces can be told, and the other results are left in `extra`. */
static void pair_up(Change *changes, gsize count, const SfkSound *result, GPtrArray *extra) {
    g_autoptr(GHashTable) by_piece = g_hash_table_new(NULL, NULL);
    for (gsize i = 0; i < count; i++) {
        g_hash_table_insert(by_piece, (gpointer)changes[i].before, &changes[i]);
    }
    gsize results = sfk_sound_count_partials(result);
    if (results == count && keeps_order(changes, result, by_piece)) {
        for (gsize i = 0; i < count; i++) {
            changes[i].after = sfk_sound_get_partial(result, i);
        }
        return;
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

SfkSelection *sfk_selection_put_back(const SfkSelection *selection, const SfkSound *pieces,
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
