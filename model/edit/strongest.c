/* Ranks the partials in each short frame of time, and keeps each where it ranks high enough. */
#include "model/edit/reduce.h"

#include "model/edit/pieces.h"
#include "model/job-private.h"
#include "model/ops/levels.h"
#include "model/ops/rewrite.h"

#include <math.h>

#define FRAME_S 0.005
#define MAX_FRAMES 1e6
/* Looking this far around a frame, and favouring by 3 dB what is already kept, stops near equals
 * from taking turns, which would be heard as a warble. */
#define CONTEXT_S 0.01
#define INCUMBENT_FAVOUR 2.0

typedef struct {
    double key; /* the start while waiting; then minus the strength, so the strongest sort first */
    gsize index;
    const SfkPartial *partial;
    gsize cursor;
    double kept_from_s; /* NAN unless it was kept in the last frame */
} Rival;

static GArray *list_by_start(const SfkSound *sound) {
    GArray *rivals = g_array_new(FALSE, FALSE, sizeof(Rival));
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        Rival rival = {sfk_partial_get_start_s(partial), i, partial, 0, NAN};
        g_array_append_val(rivals, rival);
    }
    g_array_sort(rivals, sfk_compare_doubles);
    return rivals;
}

static void rank(GArray *sounding, double from_s, double to_s) {
    for (guint i = 0; i < sounding->len; i++) {
        Rival *rival = &g_array_index(sounding, Rival, i);
        SfkEnergy energy = sfk_partial_energy_between(rival->partial, from_s - CONTEXT_S,
                                                      to_s + CONTEXT_S, &rival->cursor);
        double favour = isnan(rival->kept_from_s) ? 1.0 : INCUMBENT_FAVOUR;
        rival->key = -favour * (energy.tone + energy.noise);
    }
    g_array_sort(sounding, sfk_compare_doubles);
}

/* Keeps the first `count` for this frame, and retires those that end in it. */
static void settle(GArray *sounding, guint count, double from_s, double to_s, GArray *kept) {
    guint left = 0;
    for (guint i = 0; i < sounding->len; i++) {
        Rival rival = g_array_index(sounding, Rival, i);
        if (i < count && isnan(rival.kept_from_s)) {
            rival.kept_from_s = from_s;
        } else if (i >= count && !isnan(rival.kept_from_s)) {
            sfk_spans_add(kept, rival.index, rival.kept_from_s, from_s);
            rival.kept_from_s = NAN;
        }
        if (sfk_partial_get_end_s(rival.partial) >= to_s) {
            g_array_index(sounding, Rival, left++) = rival;
        } else if (!isnan(rival.kept_from_s)) {
            sfk_spans_add(kept, rival.index, rival.kept_from_s, INFINITY);
        }
    }
    g_array_set_size(sounding, left);
}

SfkSound *sfk_keep_strongest(const SfkSound *sound, guint count, SfkJob *job, GError **error) {
    g_autoptr(GArray) waiting = list_by_start(sound);
    g_autoptr(GArray) sounding = g_array_new(FALSE, FALSE, sizeof(Rival));
    g_autoptr(GArray) kept = sfk_spans_new();
    double start_s = waiting->len ? g_array_index(waiting, Rival, 0).key : 0.0;
    double length_s = sfk_sound_get_duration_s(sound) - start_s;
    double frame_s = fmax(FRAME_S, length_s / MAX_FRAMES);
    guint next = 0;
    for (gsize frame = 0; next < waiting->len || sounding->len > 0; frame++) {
        double from_s = start_s + (double)frame * frame_s;
        double to_s = start_s + (double)(frame + 1) * frame_s;
        if (!sfk_job_step(job, (from_s - start_s) / (length_s + frame_s), error)) {
            return NULL;
        }
        for (; next < waiting->len && g_array_index(waiting, Rival, next).key < to_s; next++) {
            g_array_append_val(sounding, g_array_index(waiting, Rival, next));
        }
        if (sounding->len > count) {
            rank(sounding, from_s, to_s);
        }
        settle(sounding, count, from_s, to_s, kept);
    }
    g_autoptr(SfkSelection) strongest = sfk_selection_new_take(sound, g_steal_pointer(&kept));
    return sfk_selection_isolate(strongest);
}
