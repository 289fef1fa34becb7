#pragma once

#include "model/morph/pair.h"

/* Fills in what follows from the pair's two sources: duration, body, links and paired share. */
void sfk_morph_pair_survey(SfkMorphPair *pair);
