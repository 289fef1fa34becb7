/* Pairs partials by frequency, energy and time, for sounds with no harmonics to count. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

typedef struct {
    double max_sweep_cents;
    double b_to_a_power;
    int first_label; /* the strongest pair gets it, and the rest count up */
} SfkMatchSettings;

/* Replaces both sounds with ones in which unlabelled partials that found a partner share its new
 * label. Several may share one, but never at the same time. Fails only when cancelled. */
gboolean sfk_morph_match(SfkSound *sounds[2], const SfkMatchSettings *settings, SfkJob *job,
                         GError **error);
