/* Changes to a morph's prepare options that take more than setting one of them. */
#pragma once

#include "model/morph/pair.h"

#include <sifaka/morph.h>

/* Labels are as the prepared pair has them, after any earlier relabelling. */
void sfk_prepare_swap_labels(SfkOptions *prepare, SfkSide side, int one, int other);
void sfk_prepare_unlabel(SfkOptions *prepare, SfkSide side, int label);

/* The same preparation for B and A as this is for A and B. */
SfkOptions *sfk_prepare_mirror(const SfkOptions *prepare);
/* Lets an option that the user has just changed take effect, where time points would mask it. */
void sfk_prepare_follow_change(SfkOptions *prepare, const char *name);

gboolean sfk_prepare_set_reference(SfkOptions *prepare, SfkSide side, const SfkEnvelope *hz,
                                   GError **error);
/* Few enough points to edit by hand, which stay within `tolerance_cents` of a frequency envelope
 * unless that would take more than `most_points`. Its values are multiplied by `harmonic`. */
SfkEnvelope *sfk_reference_simplify(const SfkEnvelope *hz, double harmonic, double tolerance_cents,
                                    guint most_points);
