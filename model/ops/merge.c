/* A first sweep through time copies the breakpoints of whichever partial is strongest. A second
 * gives each of those the energy that the other partials have around it, as noise. */
#include "model/ops/merge.h"

#include "model/ops/levels.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"

#define MIN_STEP_S 0.001
#define MAX_STEP_S 0.02
#define TAKEOVER_RATIO 1.5F /* in amplitude; near-equals would swap at every point */

typedef struct {
    const SfkPartial *partial;
    gsize index;
    gsize cursor;
} Voice;

typedef struct {
    SfkBreakpoint point;
    gsize winner;
    double rejected; /* energy */
} Cell;

typedef struct {
    const SfkPartial *const *partials;
    gsize count;
    gsize started;
    GArray *voices;
    double max_step_s;
} Sweep;

static void update_voices(Sweep *sweep, double time_s) {
    for (; sweep->started < sweep->count &&
           sfk_partial_get_start_s(sweep->partials[sweep->started]) <= time_s;
         sweep->started++) {
        g_array_append_val(sweep->voices,
                           ((Voice){sweep->partials[sweep->started], sweep->started}));
    }
    for (guint i = sweep->voices->len; i-- > 0;) {
        if (sfk_partial_get_end_s(g_array_index(sweep->voices, Voice, i).partial) < time_s) {
            g_array_remove_index_fast(sweep->voices, i);
        }
    }
}

static const Voice *choose_winner(const Sweep *sweep, double time_s, Cell *cell) {
    const Voice *winner = NULL;
    float most = -1.0F;
    for (guint i = 0; i < sweep->voices->len; i++) {
        Voice *voice = &g_array_index(sweep->voices, Voice, i);
        SfkBreakpoint point = sfk_partial_at_cursor(voice->partial, time_s, &voice->cursor);
        float claim = point.amplitude * (voice->index == cell->winner ? TAKEOVER_RATIO : 1.0F);
        if (claim > most) {
            most = claim;
            winner = voice;
            cell->point = point;
        }
    }
    return winner;
}

/* The winner's next breakpoint, unless that is too long to wait or a stronger partial starts. */
static double find_next_time(const Sweep *sweep, const Voice *winner, const Cell *cell) {
    double time_s = cell->point.time_s;
    double next_s = time_s + sweep->max_step_s;
    if (winner->cursor + 1 < winner->partial->count) {
        double own_s = winner->partial->points[winner->cursor + 1].time_s;
        next_s = own_s < next_s + MIN_STEP_S ? own_s : next_s;
    } else {
        next_s = time_s + SFK_PARTIAL_FADE_S;
    }
    for (gsize i = sweep->started; i < sweep->count; i++) {
        const SfkPartial *newcomer = sweep->partials[i];
        double start_s = fmax(sfk_partial_get_start_s(newcomer), time_s + MIN_STEP_S);
        if (start_s >= next_s) {
            break;
        }
        if (newcomer->peak_amplitude > TAKEOVER_RATIO * cell->point.amplitude) {
            return start_s;
        }
    }
    return next_s;
}

static GArray *follow_strongest(const SfkPartial *const *partials, gsize count) {
    double time_s = sfk_partial_get_start_s(partials[0]);
    double end_s = time_s;
    double breakpoints = 0.0;
    for (gsize i = 0; i < count; i++) {
        end_s = fmax(end_s, sfk_partial_get_end_s(partials[i]));
        breakpoints += partials[i]->count;
    }
    g_autoptr(GArray) voices = g_array_new(FALSE, FALSE, sizeof(Voice));
    Sweep sweep = {partials, count, 0, voices,
                   fmax(MAX_STEP_S, (end_s - time_s) / (16.0 * breakpoints))};
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    Cell cell = {0};
    for (;;) {
        update_voices(&sweep, time_s);
        const Voice *winner = choose_winner(&sweep, time_s, &cell);
        if (!winner) {
            time_s = sfk_partial_get_start_s(partials[sweep.started]);
            continue;
        }
        cell.winner = winner->index;
        g_array_append_val(cells, cell);
        if (time_s >= end_s) {
            return cells;
        }
        time_s = fmin(find_next_time(&sweep, winner, &cell), end_s);
    }
}

/* Cells meet half way between their points. */
static double cell_edge_s(const GArray *cells, gsize edge) {
    if (edge == 0) {
        return g_array_index(cells, Cell, 0).point.time_s - SFK_PARTIAL_FADE_S;
    }
    double before_s = g_array_index(cells, Cell, edge - 1).point.time_s;
    return edge == cells->len ? before_s + SFK_PARTIAL_FADE_S
                              : 0.5 * (before_s + g_array_index(cells, Cell, edge).point.time_s);
}

static void absorb(GArray *cells, const SfkPartial *partial, gsize index, SfkSpread *spread) {
    gsize passed = sfk_count_up_to(cells->data, cells->len, sizeof(Cell),
                                   sfk_partial_get_start_s(partial) - SFK_PARTIAL_FADE_S);
    double end_s = sfk_partial_get_end_s(partial) + SFK_PARTIAL_FADE_S;
    gsize cursor = 0;
    for (gsize i = passed ? passed - 1 : 0; i < cells->len && cell_edge_s(cells, i) < end_s; i++) {
        Cell *cell = &g_array_index(cells, Cell, i);
        if (cell->winner == index) {
            continue;
        }
        double from_s = cell_edge_s(cells, i);
        double to_s = cell_edge_s(cells, i + 1);
        SfkEnergy energy = sfk_partial_energy_between(partial, from_s, to_s, &cursor);
        double distance_hz = fabs(energy.hz - cell->point.frequency_hz);
        cell->rejected += energy.tone + energy.noise;
        double weight = sqrt((energy.tone + energy.noise) * (to_s - from_s));
        spread->weight += weight;
        spread->weighted_hz += weight * distance_hz;
    }
}

SfkPartial *sfk_partials_merge(const SfkPartial *const *partials, gsize count, SfkSpread *spread) {
    if (count == 1) {
        return sfk_partial_ref(partials[0]);
    }
    g_autoptr(GArray) cells = follow_strongest(partials, count);
    double wanted = 0.0;
    for (gsize i = 0; i < count; i++) {
        absorb(cells, partials[i], i, spread);
        wanted += sfk_partial_get_energy(partials[i]);
    }
    SfkPartial *merged = sfk_partial_allocate(partials[0]->label, cells->len);
    for (gsize i = 0; i < cells->len; i++) {
        const Cell *cell = &g_array_index(cells, Cell, i);
        double span_s = cell_edge_s(cells, i + 1) - cell_edge_s(cells, i);
        double tone = sfk_breakpoint_tone(&cell->point);
        double noise = sfk_breakpoint_noise(&cell->point);
        merged->points[i] = cell->point;
        sfk_breakpoint_set_powers(&merged->points[i], tone * tone,
                                  noise * noise + cell->rejected / span_s);
    }
    /* Ramps between the new points do not hold quite the energy that the cells did. */
    double got = sfk_partial_get_energy(merged);
    double gain = got > 0.0 ? sqrt(wanted / got) : 1.0;
    for (gsize i = 0; i < merged->count; i++) {
        merged->points[i].amplitude =
            (float)fmin(gain * merged->points[i].amplitude, SFK_MAX_AMPLITUDE);
    }
    return sfk_partial_seal(merged);
}
