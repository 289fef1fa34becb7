/* The level of a sound over time. Power is the sum of the partials' squared amplitudes. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

typedef struct {
    float *power; /* `bands` values for each frame; frame i is the mean around i * hop_s */
    gsize frames; /* at least one */
    guint bands;
    double hop_s;
} SfkLevels;

/* Bands are equally wide in ERB number; one band gives the whole level. The hop grows where a very
 * long sound would need too many frames. */
SfkLevels *sfk_levels_measure(const SfkSound *sound, double hop_s, guint bands);
/* The same, but it fails when cancelled. */
SfkLevels *sfk_levels_measure_with(const SfkSound *sound, double hop_s, guint bands, SfkJob *job,
                                   GError **error);
/* The same with bands of the caller's own. Those beyond the last count as the last. */
typedef double (*SfkBandFunc)(double hz, double time_s, gconstpointer user_data);
SfkLevels *sfk_levels_measure_by(const SfkSound *sound, double hop_s, guint bands, SfkBandFunc func,
                                 gconstpointer user_data);
void sfk_levels_free(SfkLevels *levels);
/* The power of all bands in a frame. */
double sfk_levels_total(const SfkLevels *levels, gsize frame);

typedef struct {
    double tone;
    double noise;
    double hz; /* weighted by energy; 0 when there is none */
} SfkEnergy;

/* The energy between two times, fades included. `cursor` is as for sfk_partial_at_cursor(). */
SfkEnergy sfk_partial_energy_between(const SfkPartial *partial, double from_s, double to_s,
                                     gsize *cursor);
/* The sum of the partials' energies. */
double sfk_sound_energy(const SfkSound *sound);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkLevels, sfk_levels_free)
