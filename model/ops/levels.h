/* The level of a sound over time. Power is the sum of the partials' squared amplitudes. */
#pragma once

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
void sfk_levels_free(SfkLevels *levels);
/* The power of all bands in a frame. */
double sfk_levels_total(const SfkLevels *levels, gsize frame);

/* The sum of the partials' energies. */
double sfk_sound_energy(const SfkSound *sound);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkLevels, sfk_levels_free)
