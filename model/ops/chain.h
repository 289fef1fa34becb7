/* What distilling, sifting and collating share: partials in order, and joined end to end. */
#pragma once

#include <sifaka/sound.h>

/* Partials nearer in time than this overlap, counting their fades. */
#define SFK_CHAIN_GAP_S (2.0 * SFK_PARTIAL_FADE_S)

/* The labelled or the unlabelled partials, borrowed, by label and then by start. */
GPtrArray *sfk_sound_sort_partials(const SfkSound *sound, gboolean labelled);
/* One partial that sounds like all the links, which are in order and do not overlap. */
SfkPartial *sfk_partials_join(const GPtrArray *links);
