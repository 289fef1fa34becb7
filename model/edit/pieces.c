#include "model/edit/pieces.h"

#include "model/ops/crop.h"
#include "model/ops/merge.h"
#include "model/ops/rewrite.h"
#include "model/order.h"
#include "model/partial-private.h"
#include "model/phase.h"
#include "model/sound-private.h"

#define SOFT_FADE_S 0.004

SfkPartial *sfk_partial_cut(const SfkPartial *partial, double from_s, double to_s) {
    if (isinf(from_s) && isinf(to_s)) {
        return sfk_partial_ref(partial);
    }
    from_s += 0.5 * SFK_PARTIAL_FADE_S;
    return sfk_partial_slice(partial, from_s, fmax(to_s - 0.5 * SFK_PARTIAL_FADE_S, from_s));
}

typedef struct {
    double silent_s[2]; /* infinite at an end that was not cut */
    double length_s;
} Fades;

static void fade(SfkBreakpoint *point, gconstpointer data) {
    const Fades *fades = data;
    double inside_s = fmin(point->time_s - fades->silent_s[0], fades->silent_s[1] - point->time_s);
    point->amplitude *= (float)fmin(inside_s / fades->length_s, 1.0);
}

SfkPartial *sfk_partial_cut_softly(const SfkPartial *partial, double from_s, double to_s) {
    g_autoptr(SfkPartial) piece = sfk_partial_cut(partial, from_s, to_s);
    double start_s = sfk_partial_get_start_s(piece);
    double end_s = sfk_partial_get_end_s(piece);
    if (piece == partial || start_s == end_s) {
        return g_steal_pointer(&piece);
    }
    Fades fades = {{isinf(from_s) ? from_s : start_s, isinf(to_s) ? to_s : end_s},
                   fmin(SOFT_FADE_S, 0.5 * (end_s - start_s))};
    double knots[] = {fades.silent_s[0] + fades.length_s, fades.silent_s[1] - fades.length_s};
    g_autoptr(GArray) knots_s = g_array_new(FALSE, FALSE, sizeof(double));
    g_array_append_vals(knots_s, knots, G_N_ELEMENTS(knots));
    return sfk_partial_change(piece, &(SfkPointChange){fade, &fades, knots_s});
}

static SfkSound *cut_all(const SfkSelection *selection,
                         SfkPartial *(*cut)(const SfkPartial *, double, double)) {
    const SfkSound *sound = sfk_selection_get_sound(selection);
    if (sfk_selection_is_all(selection)) {
        return sfk_sound_ref(sound);
    }
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, spans[i].partial);
        sfk_sound_builder_take(builder, cut(partial, spans[i].from_s, spans[i].to_s));
    }
    return sfk_sound_builder_build(builder);
}

SfkSound *sfk_selection_extract(const SfkSelection *selection) {
    return cut_all(selection, sfk_partial_cut);
}

SfkSound *sfk_selection_isolate(const SfkSelection *selection) {
    return cut_all(selection, sfk_partial_cut_softly);
}

SfkSound *sfk_selection_erase(const SfkSelection *selection) {
    const SfkSound *sound = sfk_selection_get_sound(selection);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    if (count == 0) {
        return sfk_sound_ref(sound);
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    gsize next = 0;
    for (const SfkSpan *span = spans; span < spans + count; span++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, span->partial);
        if (span->partial >= next) {
            sfk_sound_builder_keep(builder, next, span->partial);
            next = span->partial + 1;
            if (isfinite(span->from_s)) {
                sfk_sound_builder_take(builder,
                                       sfk_partial_cut_softly(partial, -INFINITY, span->from_s));
            }
        }
        if (isfinite(span->to_s)) {
            gboolean has_more = span + 1 < spans + count && span[1].partial == span->partial;
            sfk_sound_builder_take(
                builder,
                sfk_partial_cut_softly(partial, span->to_s, has_more ? span[1].from_s : INFINITY));
        }
    }
    sfk_sound_builder_keep(builder, next, sfk_sound_count_partials(sound));
    return sfk_sound_builder_build(builder);
}

SfkSound *sfk_split(const SfkSound *sound, double time_s) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (time_s - sfk_partial_get_start_s(partial) > SFK_PARTIAL_FADE_S &&
            sfk_partial_get_end_s(partial) - time_s > SFK_PARTIAL_FADE_S) {
            sfk_sound_builder_take(builder, sfk_partial_cut(partial, -INFINITY, time_s));
            sfk_sound_builder_take(builder, sfk_partial_cut(partial, time_s, INFINITY));
        } else {
            sfk_sound_builder_add(builder, partial);
        }
    }
    return sfk_sound_builder_build(builder);
}

/* The fades on both sides of the gap go, and the link turns to the phase that the glide has. */
static void append_link(GArray *points, const SfkPartial *link) {
    gsize first = 0;
    double turn_rad = 0.0;
    if (points->len > 0) {
        const SfkBreakpoint *last = &g_array_index(points, SfkBreakpoint, points->len - 1);
        if (points->len > 1 && last->amplitude == 0.0F) {
            g_array_set_size(points, points->len - 1);
            last--;
        }
        first = link->count > 1 && link->points[0].amplitude == 0.0F;
        const SfkBreakpoint *next = &link->points[first];
        turn_rad = last->phase_rad + sfk_phase_travel_rad(last, next) - next->phase_rad;
    }
    for (gsize i = first; i < link->count; i++) {
        SfkBreakpoint point = link->points[i];
        point.phase_rad = (float)sfk_wrap_phase(point.phase_rad + turn_rad);
        g_array_append_val(points, point);
    }
}

SfkSound *sfk_join(const SfkSound *sound) {
    gsize count = sfk_sound_count_partials(sound);
    if (count < 2) {
        return sfk_sound_ref(sound);
    }
    g_autoptr(GPtrArray) sorted = g_ptr_array_sized_new(count);
    for (gsize i = 0; i < count; i++) {
        g_ptr_array_add(sorted, (gpointer)sfk_sound_get_partial(sound, i));
    }
    g_ptr_array_sort(sorted, sfk_compare_starts);
    const SfkPartial *const *partials = (const SfkPartial *const *)sorted->pdata;

    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint));
    int label = 0;
    for (gsize first = 0, end = 1; first < count; first = end++) {
        double end_s = sfk_partial_get_end_s(partials[first]);
        for (; end < count && sfk_partial_get_start_s(partials[end]) <= end_s; end++) {
            end_s = fmax(end_s, sfk_partial_get_end_s(partials[end]));
        }
        g_autoptr(SfkPartial) link =
            end - first > 1 ? sfk_partials_merge(partials + first, end - first, &(SfkSpread){0})
                            : sfk_partial_ref(partials[first]);
        append_link(points, link);
        label = label ? label : link->label;
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    sfk_sound_builder_take(builder,
                           sfk_partial_new(label, (SfkBreakpoint *)points->data, points->len));
    return sfk_sound_builder_build(builder);
}
