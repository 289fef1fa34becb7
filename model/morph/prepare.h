#pragma once

#include "model/morph/pair.h"

#include <sifaka/morph.h>

/* What all the channels of a morph share. */
typedef struct {
    GArray *time_points; /* SfkTimePoint */
    double b_excess_db;  /* how much louder B is than A */
} SfkMorphLead;

/* Without a lead, the two sounds decide for themselves. It takes over the references to both, so
 * that long sounds which no one else holds can go as soon as they have been copied. */
SfkMorphPair *sfk_morph_prepare_led(SfkSound *a, SfkSound *b, const SfkMorphLead *lead,
                                    const SfkOptions *options, SfkJob *job, GError **error);
gboolean sfk_morph_check_source(const SfkSound *sound, SfkSide side, GError **error);
double sfk_morph_measure_loudness_db(const SfkSound *sound);
