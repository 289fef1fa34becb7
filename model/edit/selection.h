/* Some partials of one sound, or parts of them. A selection is immutable and keeps its sound, so
 * an edit takes one selection and returns another: the new sound, with what it made selected. */
#pragma once

#include <sifaka/sound.h>

/* An end that reaches the partial's own is infinite. */
typedef struct {
    gsize partial;
    double from_s;
    double to_s;
} SfkSpan;

typedef enum {
    SFK_COMBINE_REPLACE,
    SFK_COMBINE_ADD,
    SFK_COMBINE_SUBTRACT,
    SFK_COMBINE_INTERSECT,
} SfkCombine;

typedef struct SfkSelection SfkSelection;
typedef gboolean (*SfkPartialTest)(const SfkPartial *partial, gconstpointer user_data);

/* The spans may come in any order, overlap, and reach past their partials. Spans and gaps too
 * short for a fade are closed up. */
SfkSelection *sfk_selection_new(const SfkSound *sound, const SfkSpan *spans, gsize count);
/* The same, taking over an array of SfkSpan. */
SfkSelection *sfk_selection_new_take(const SfkSound *sound, GArray *spans);
SfkSelection *sfk_selection_new_none(const SfkSound *sound);
SfkSelection *sfk_selection_new_all(const SfkSound *sound);
/* The partials from `first` up to, and without, `end`. */
SfkSelection *sfk_selection_new_run(const SfkSound *sound, gsize first, gsize end);
SfkSelection *sfk_selection_new_between(const SfkSound *sound, double from_s, double to_s);
SfkSelection *sfk_selection_new_where(const SfkSound *sound, SfkPartialTest test,
                                      gconstpointer user_data);
SfkSelection *sfk_selection_ref(const SfkSelection *selection);
void sfk_selection_unref(SfkSelection *selection);

const SfkSound *sfk_selection_get_sound(const SfkSelection *selection);
/* By partial and then by time; none overlap. */
const SfkSpan *sfk_selection_get_spans(const SfkSelection *selection, gsize *count);
gsize sfk_selection_count_partials(const SfkSelection *selection);
gboolean sfk_selection_is_empty(const SfkSelection *selection);
gboolean sfk_selection_is_all(const SfkSelection *selection);
gboolean sfk_selection_holds(const SfkSelection *selection, gsize partial, double time_s);
/* When it starts and ends; both are 0 when it is empty. */
void sfk_selection_get_times(const SfkSelection *selection, double *from_s, double *to_s);

/* Both must be of the same sound. */
SfkSelection *sfk_selection_combine(const SfkSelection *first, SfkCombine how,
                                    const SfkSelection *second);
SfkSelection *sfk_selection_invert(const SfkSelection *selection);
/* The whole of every partial that it touches. */
SfkSelection *sfk_selection_extend(const SfkSelection *selection);
/* The same spans of those partials that another sound shares. */
SfkSelection *sfk_selection_carry(const SfkSelection *selection, const SfkSound *sound);

GArray *sfk_spans_new(void);
void sfk_spans_add(GArray *spans, gsize partial, double from_s, double to_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSelection, sfk_selection_unref)
