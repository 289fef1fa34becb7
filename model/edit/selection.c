#include "model/edit/selection.h"

#include "model/ops/rewrite.h"

#include <math.h>

struct SfkSelection {
    SfkSound *sound;
    GArray *spans;
    gsize partials;
    gsize whole_partials;
    double from_s;
    double to_s;
};

GArray *sfk_spans_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(SfkSpan));
}

void sfk_spans_add(GArray *spans, gsize partial, double from_s, double to_s) {
    g_array_append_val(spans, ((SfkSpan){partial, from_s, to_s}));
}

static int compare_spans(gconstpointer first, gconstpointer second) {
    const SfkSpan *a = first;
    const SfkSpan *b = second;
    if (a->partial != b->partial) {
        return a->partial < b->partial ? -1 : 1;
    }
    return sfk_compare_doubles(&a->from_s, &b->from_s);
}

static void merge_neighbours(GArray *array) {
    SfkSpan *spans = (SfkSpan *)array->data;
    guint kept = 0;
    for (guint i = 0; i < array->len; i++) {
        SfkSpan *last = kept ? &spans[kept - 1] : NULL;
        if (!(spans[i].from_s < spans[i].to_s)) {
            continue;
        }
        if (last && last->partial == spans[i].partial &&
            spans[i].from_s <= last->to_s + SFK_PARTIAL_FADE_S) {
            last->to_s = fmax(last->to_s, spans[i].to_s);
        } else {
            spans[kept++] = spans[i];
        }
    }
    g_array_set_size(array, kept);
}

/* A cut takes half a fade from either side. FALSE when nothing would be left of the span. */
static gboolean fit_span(SfkSpan *span, const SfkPartial *partial) {
    double first_s = sfk_partial_get_start_s(partial) + 0.5 * SFK_PARTIAL_FADE_S;
    double last_s = sfk_partial_get_end_s(partial) - 0.5 * SFK_PARTIAL_FADE_S;
    span->from_s = span->from_s < first_s ? -INFINITY : span->from_s;
    span->to_s = span->to_s > last_s ? INFINITY : span->to_s;
    return span->from_s <= last_s && span->to_s >= first_s &&
           span->to_s - span->from_s > SFK_PARTIAL_FADE_S;
}

SfkSelection *sfk_selection_new_take(const SfkSound *sound, GArray *spans) {
    g_array_sort(spans, compare_spans);
    merge_neighbours(spans);
    SfkSelection *self = g_atomic_rc_box_new0(SfkSelection);
    self->sound = sfk_sound_ref(sound);
    self->spans = spans;
    SfkSpan *kept = (SfkSpan *)spans->data;
    guint count = 0;
    for (guint i = 0; i < spans->len; i++) {
        SfkSpan span = kept[i];
        const SfkPartial *partial = sfk_sound_get_partial(sound, span.partial);
        if (!fit_span(&span, partial)) {
            continue;
        }
        double from_s = fmax(span.from_s, sfk_partial_get_start_s(partial));
        double to_s = fmin(span.to_s, sfk_partial_get_end_s(partial));
        self->from_s = count ? fmin(self->from_s, from_s) : from_s;
        self->to_s = count ? fmax(self->to_s, to_s) : to_s;
        self->partials += count == 0 || kept[count - 1].partial != span.partial;
        self->whole_partials += isinf(span.from_s) && isinf(span.to_s);
        kept[count++] = span;
    }
    g_array_set_size(spans, count);
    return self;
}

SfkSelection *sfk_selection_new(const SfkSound *sound, const SfkSpan *spans, gsize count) {
    return sfk_selection_new_take(sound, g_array_append_vals(sfk_spans_new(), spans, count));
}

static SfkSelection *new_block(const SfkSound *sound, gsize first, gsize end, double from_s,
                               double to_s) {
    GArray *spans = sfk_spans_new();
    for (gsize i = first; i < end; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (sfk_partial_get_end_s(partial) >= from_s && sfk_partial_get_start_s(partial) <= to_s) {
            sfk_spans_add(spans, i, from_s, to_s);
        }
    }
    return sfk_selection_new_take(sound, spans);
}

SfkSelection *sfk_selection_new_run(const SfkSound *sound, gsize first, gsize end) {
    return new_block(sound, first, end, -INFINITY, INFINITY);
}

SfkSelection *sfk_selection_new_none(const SfkSound *sound) {
    return sfk_selection_new_run(sound, 0, 0);
}

SfkSelection *sfk_selection_new_all(const SfkSound *sound) {
    return sfk_selection_new_run(sound, 0, sfk_sound_count_partials(sound));
}

SfkSelection *sfk_selection_new_between(const SfkSound *sound, double from_s, double to_s) {
    return new_block(sound, 0, sfk_sound_count_partials(sound), from_s, to_s);
}

SfkSelection *sfk_selection_new_where(const SfkSound *sound, SfkPartialTest test,
                                      gconstpointer user_data) {
    GArray *spans = sfk_spans_new();
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (test(sfk_sound_get_partial(sound, i), user_data)) {
            sfk_spans_add(spans, i, -INFINITY, INFINITY);
        }
    }
    return sfk_selection_new_take(sound, spans);
}

SfkSelection *sfk_selection_ref(const SfkSelection *selection) {
    return selection ? g_atomic_rc_box_acquire((SfkSelection *)selection) : NULL;
}

static void selection_clear(gpointer data) {
    SfkSelection *self = data;
    sfk_sound_unref(self->sound);
    g_array_unref(self->spans);
}

void sfk_selection_unref(SfkSelection *selection) {
    if (selection) {
        g_atomic_rc_box_release_full(selection, selection_clear);
    }
}

const SfkSound *sfk_selection_get_sound(const SfkSelection *selection) {
    return selection->sound;
}

const SfkSpan *sfk_selection_get_spans(const SfkSelection *selection, gsize *count) {
    *count = selection->spans->len;
    return (const SfkSpan *)selection->spans->data;
}

gsize sfk_selection_count_partials(const SfkSelection *selection) {
    return selection->partials;
}

gboolean sfk_selection_is_empty(const SfkSelection *selection) {
    return selection->partials == 0;
}

gboolean sfk_selection_is_all(const SfkSelection *selection) {
    return selection->whole_partials == sfk_sound_count_partials(selection->sound);
}

void sfk_selection_get_times(const SfkSelection *selection, double *from_s, double *to_s) {
    *from_s = selection->from_s;
    *to_s = selection->to_s;
}

static int locate(gconstpointer element, gconstpointer moment) {
    const SfkSpan *span = element;
    const SfkSpan *wanted = moment;
    int order = compare_spans(span, wanted);
    return order < 0 && span->partial == wanted->partial && wanted->from_s <= span->to_s ? 0
                                                                                         : order;
}

gboolean sfk_selection_holds(const SfkSelection *selection, gsize partial, double time_s) {
    return g_array_binary_search(selection->spans, &(SfkSpan){partial, time_s}, locate, NULL);
}
