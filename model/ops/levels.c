#include "model/ops/levels.h"

#include "model/partial-private.h"
#include "model/units.h"

#define TOP_HZ 20000.0
#define MAX_FRAMES 262144.0
#define MAX_CELLS 16777216.0

/* The mean square of a ramp between two fractions of its length. */
static double ramp_power(double from, double to, double first, double last) {
    double a = sfk_lerp(from, to, first);
    double b = sfk_lerp(from, to, last);
    return (a * a + a * b + b * b) / 3.0;
}

static void add_segment(SfkEnergy *energy, const SfkBreakpoint *from, const SfkBreakpoint *to,
                        double from_s, double to_s) {
    from_s = MAX(from_s, from->time_s);
    to_s = MIN(to_s, to->time_s);
    if (to_s <= from_s) {
        return;
    }
    double per_s = 1.0 / (to->time_s - from->time_s);
    double first = (from_s - from->time_s) * per_s;
    double last = (to_s - from->time_s) * per_s;
    double tone = ramp_power(sfk_breakpoint_tone(from), sfk_breakpoint_tone(to), first, last);
    double noise = ramp_power(sfk_breakpoint_noise(from), sfk_breakpoint_noise(to), first, last);
    energy->tone += tone * (to_s - from_s);
    energy->noise += noise * (to_s - from_s);
    energy->hz += (tone + noise) * (to_s - from_s) *
                  sfk_lerp(from->frequency_hz, to->frequency_hz, 0.5 * (first + last));
}

SfkEnergy sfk_partial_energy_between(const SfkPartial *partial, double from_s, double to_s,
                                     gsize *cursor) {
    const SfkBreakpoint *first = &partial->points[0];
    const SfkBreakpoint *last = &partial->points[partial->count - 1];
    SfkEnergy energy = {0};
    if (from_s < first->time_s) {
        SfkBreakpoint silence = {first->time_s - SFK_PARTIAL_FADE_S, first->frequency_hz};
        add_segment(&energy, &silence, first, from_s, to_s);
    }
    *cursor = sfk_partial_find(partial, from_s, *cursor);
    for (const SfkBreakpoint *from = first + *cursor; from < last && from->time_s < to_s; from++) {
        add_segment(&energy, from, from + 1, from_s, to_s);
    }
    if (to_s > last->time_s) {
        SfkBreakpoint silence = {last->time_s + SFK_PARTIAL_FADE_S, last->frequency_hz};
        add_segment(&energy, last, &silence, from_s, to_s);
    }
    double total = energy.tone + energy.noise;
    energy.hz = total > 0.0 ? energy.hz / total : 0.0;
    return energy;
}

static void add_partial(SfkLevels *levels, const SfkPartial *partial, SfkBandFunc func,
                        gconstpointer user_data) {
    double hop_s = levels->hop_s;
    double first = (sfk_partial_get_start_s(partial) - SFK_PARTIAL_FADE_S) / hop_s + 0.5;
    double last = (sfk_partial_get_end_s(partial) + SFK_PARTIAL_FADE_S) / hop_s + 0.5;
    gsize cursor = 0;
    for (gsize frame = (gsize)MAX(first, 0.0); frame < levels->frames && frame <= last; frame++) {
        double time_s = (double)frame * hop_s;
        SfkEnergy energy = sfk_partial_energy_between(partial, time_s - 0.5 * hop_s,
                                                      time_s + 0.5 * hop_s, &cursor);
        double band = levels->bands > 1 ? func(energy.hz, time_s, user_data) : 0.0;
        levels->power[frame * levels->bands + (gsize)CLAMP(band, 0.0, levels->bands - 1.0)] +=
            (float)((energy.tone + energy.noise) / hop_s);
    }
}

SfkLevels *sfk_levels_measure_by(const SfkSound *sound, double hop_s, guint bands, SfkBandFunc func,
                                 gconstpointer user_data) {
    double duration_s = sfk_sound_get_duration_s(sound) + SFK_PARTIAL_FADE_S;
    SfkLevels *levels = g_new(SfkLevels, 1);
    levels->bands = bands;
    levels->hop_s = MAX(hop_s, duration_s / MIN(MAX_FRAMES, MAX_CELLS / bands));
    levels->frames = (gsize)(duration_s / levels->hop_s + 0.5) + 1;
    levels->power = g_new0(float, levels->frames *bands);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        add_partial(levels, sfk_sound_get_partial(sound, i), func, user_data);
    }
    return levels;
}

static double erb_band(double hz, G_GNUC_UNUSED double time_s, gconstpointer bands_per_erb) {
    return sfk_hz_to_erb(hz) * *(const double *)bands_per_erb;
}

SfkLevels *sfk_levels_measure(const SfkSound *sound, double hop_s, guint bands) {
    double bands_per_erb = bands / sfk_hz_to_erb(TOP_HZ);
    return sfk_levels_measure_by(sound, hop_s, bands, erb_band, &bands_per_erb);
}

void sfk_levels_free(SfkLevels *levels) {
    if (levels) {
        g_free(levels->power);
        g_free(levels);
    }
}

double sfk_levels_total(const SfkLevels *levels, gsize frame) {
    double total = 0.0;
    for (guint band = 0; band < levels->bands; band++) {
        total += levels->power[frame * levels->bands + band];
    }
    return total;
}

double sfk_sound_energy(const SfkSound *sound) {
    double energy = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        energy += sfk_partial_get_energy(sfk_sound_get_partial(sound, i));
    }
    return energy;
}
