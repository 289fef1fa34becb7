#include "model/edit/figures.h"

#include "model/ops/levels.h"
#include "model/partial-private.h"

SfkFigures sfk_sound_measure(const SfkSound *sound) {
    SfkFigures figures = {.breakpoints = sfk_sound_count_breakpoints(sound)};
    double noise = 0.0;
    double weighted_hz = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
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
