/* One source of a morph while it is being prepared. */
#pragma once

#include "model/morph/pair.h"
#include "model/morph/series.h"

typedef struct {
    SfkSound *sound;
    SfkSeries series;
    gboolean keeps_labels; /* it came labelled, and is not channelized again */
} SfkMorphSide;

void sfk_morph_side_clear(SfkMorphSide *side);
/* Takes over the outcome of an operation on the side's sound. FALSE if that is NULL. */
gboolean sfk_morph_side_update(SfkMorphSide *side, SfkSound *outcome);

/* Finds each side's series and chooses the correspondence, and reports both in the pair. Unless
 * that is by matching, the sides come out labelled and distilled. */
gboolean sfk_morph_label_sides(SfkMorphSide sides[2], SfkMorphPair *pair, const SfkOptions *options,
                               SfkJob *job, GError **error);
/* The same for a sound with no partner yet. One that has no series stays as it is. */
gboolean sfk_morph_label_alone(SfkMorphSide *side, SfkJob *job, GError **error);
