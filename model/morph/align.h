/* Which moments of two sounds fall together. */
#pragma once

#include <sifaka/morph.h>

/* An array of SfkTimePoint, rising in all three times, and empty when nothing is to move.
 * Neither sound may be silent. */
GArray *sfk_morph_align(const SfkSound *a, const SfkSound *b, const SfkOptions *options,
                        SfkJob *job, GError **error);
