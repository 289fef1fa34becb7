/* Selections made from other selections. */
#include "model/edit/selection.h"

#include <math.h>

SfkSelection *sfk_selection_invert(const SfkSelection *selection) {
    const SfkSound *sound = sfk_selection_get_sound(selection);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    GArray *gaps = sfk_spans_new();
    gsize next = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        double from_s = -INFINITY;
        for (; next < count && spans[next].partial == i; next++) {
            if (from_s < spans[next].from_s) {
                sfk_spans_add(gaps, i, from_s, spans[next].from_s);
            }
            from_s = spans[next].to_s;
        }
        if (from_s < INFINITY) {
            sfk_spans_add(gaps, i, from_s, INFINITY);
        }
    }
    return sfk_selection_new_take(sound, gaps);
}

static SfkSelection *unite(const SfkSelection *first, const SfkSelection *second) {
    GArray *all = sfk_spans_new();
    for (int side = 0; side < 2; side++) {
        gsize count;
        const SfkSpan *spans = sfk_selection_get_spans(side ? second : first, &count);
        g_array_append_vals(all, spans, count);
    }
    return sfk_selection_new_take(sfk_selection_get_sound(first), all);
}

static SfkSelection *intersect(const SfkSelection *first, const SfkSelection *second) {
    gsize a_left;
    gsize b_left;
    const SfkSpan *a = sfk_selection_get_spans(first, &a_left);
    const SfkSpan *b = sfk_selection_get_spans(second, &b_left);
    GArray *common = sfk_spans_new();
    while (a_left > 0 && b_left > 0) {
        if (a->partial == b->partial) {
            sfk_spans_add(common, a->partial, fmax(a->from_s, b->from_s), fmin(a->to_s, b->to_s));
        }
        if (a->partial == b->partial ? a->to_s < b->to_s : a->partial < b->partial) {
            a++;
            a_left--;
        } else {
            b++;
            b_left--;
        }
    }
    return sfk_selection_new_take(sfk_selection_get_sound(first), common);
}

SfkSelection *sfk_selection_combine(const SfkSelection *first, SfkCombine how,
                                    const SfkSelection *second) {
    g_assert(sfk_selection_get_sound(first) == sfk_selection_get_sound(second));
    if (how == SFK_COMBINE_REPLACE) {
        return sfk_selection_ref(second);
    }
    if (how == SFK_COMBINE_ADD) {
        return unite(first, second);
    }
    g_autoptr(SfkSelection) allowed =
        how == SFK_COMBINE_SUBTRACT ? sfk_selection_invert(second) : sfk_selection_ref(second);
    return intersect(first, allowed);
}

SfkSelection *sfk_selection_extend(const SfkSelection *selection) {
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    GArray *whole = sfk_spans_new();
    for (gsize i = 0; i < count; i++) {
        sfk_spans_add(whole, spans[i].partial, -INFINITY, INFINITY);
    }
    return sfk_selection_new_take(sfk_selection_get_sound(selection), whole);
}

SfkSelection *sfk_selection_carry(const SfkSelection *selection, const SfkSound *sound) {
    const SfkSound *old = sfk_selection_get_sound(selection);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    g_autoptr(GHashTable) first_spans = g_hash_table_new(NULL, NULL);
    for (gsize i = count; i > 0; i--) {
        g_hash_table_insert(first_spans, (gpointer)sfk_sound_get_partial(old, spans[i - 1].partial),
                            (gpointer)&spans[i - 1]);
    }
    GArray *carried = sfk_spans_new();
    for (gsize i = 0; count > 0 && i < sfk_sound_count_partials(sound); i++) {
        const SfkSpan *first = g_hash_table_lookup(first_spans, sfk_sound_get_partial(sound, i));
        for (const SfkSpan *span = first;
             span && span < spans + count && span->partial == first->partial; span++) {
            sfk_spans_add(carried, i, span->from_s, span->to_s);
        }
    }
    return sfk_selection_new_take(sound, carried);
}
