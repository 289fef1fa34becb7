#pragma once

#include <sifaka/morph.h>

/* What sfk_morph_mix() would refuse, for a caller that has yet to load the sounds. */
gboolean sfk_morph_mix_check(const double *weights, gsize count, const SfkOptions *prepare,
                             const SfkOptions *blend, GError **error);
