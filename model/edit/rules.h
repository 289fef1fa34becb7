/* Selecting by rule. */
#pragma once

#include "model/edit/selection.h"

#include <sifaka/options.h>

/* One parameter for each rule, which is its argument. */
const SfkParam *sfk_rule_params(void);

/* Combines a selection with what the rule `name` finds; `options` are of the table above.
 * "harmonics" are those of the selection. "loudest" ranks only what is selected, when subtracting
 * or intersecting. */
SfkSelection *sfk_selection_by_rule(const SfkSelection *selection, SfkCombine how, const char *name,
                                    const SfkOptions *options);

/* `text` is terms parted by commas, each "all", "invert" or RULE:ARGUMENT. It starts from
 * everything, and each rule narrows that down, or after "+" adds to it, or after "-" takes from
 * it. A fault in it is an SFK_ERROR_ARGUMENT. */
SfkSelection *sfk_selection_parse(const SfkSound *sound, const char *text, GError **error);
gboolean sfk_selection_check(const char *text, GError **error);

SfkSelection *sfk_select_quieter(const SfkSound *sound, double peak_db);
SfkSelection *sfk_select_shorter(const SfkSound *sound, double length_s);
