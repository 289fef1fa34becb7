#include "model/edit/figures.h"

#include "model/edit/pieces.h"
#include "model/ops/levels.h"
#include "model/ops/rewrite.h"
#include "model/partial-private.h"

static gsize count_up_to(const SfkPartial *partial, double time_s) {
    return sfk_count_up_to(partial->points, partial->count, sizeof *partial->points, time_s);
}

SfkFigures sfk_selection_measure(const SfkSelection *selection) {
    SfkFigures figures = {0};
    double noise = 0.0;
    double weighted_hz = 0.0;
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    for (gsize i = 0; i < count; i++) {
        const SfkPartial *whole =
            sfk_sound_get_partial(sfk_selection_get_sound(selection), spans[i].partial);
        figures.breakpoints +=
            count_up_to(whole, spans[i].to_s) - count_up_to(whole, spans[i].from_s);
        g_autoptr(SfkPartial) partial = sfk_partial_cut(whole, spans[i].from_s, spans[i].to_s);
        figures.lowest_hz = i ? fmin(figures.lowest_hz, partial->lowest_hz) : partial->lowest_hz;
        figures.highest_hz = fmax(figures.highest_hz, partial->highest_hz);
        figures.peak_amplitude = fmax(figures.peak_amplitude, partial->peak_amplitude);
        figures.lowest_label = i ? MIN(figures.lowest_label, partial->label) : partial->label;
        figures.highest_label = i ? MAX(figures.highest_label, partial->label) : partial->label;
        SfkEnergy energy = sfk_partial_energy_between(partial, -INFINITY, INFINITY, &(gsize){0});
        figures.energy += energy.tone + energy.noise;
        noise += energy.noise;
        weighted_hz += (energy.tone + energy.noise) * energy.hz;
    }
    if (figures.energy > 0.0) {
        figures.noisiness = noise / figures.energy;
        figures.mean_hz = weighted_hz / figures.energy;
    }
    return figures;
}
