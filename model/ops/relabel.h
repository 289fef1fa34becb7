/* Changing labels, and nothing else. */
#pragma once

#include <sifaka/sound.h>

typedef int (*SfkLabelFunc)(const SfkPartial *partial, gconstpointer user_data);

SfkSound *sfk_relabel(const SfkSound *sound, SfkLabelFunc func, gconstpointer user_data);
/* Multiplies labels by `factor`. A product that is not a whole number becomes 0. */
SfkSound *sfk_scale_labels(const SfkSound *sound, double factor);

/* `FROM:TO,...` as a table from label to label. */
GHashTable *sfk_label_map_parse(const char *text, GError **error);

/* Both are for sfk_options_set() to check with, and the two functions below to apply. */
gboolean sfk_label_map_check(const char *text, GError **error);
gboolean sfk_label_ranges_check(const char *text, GError **error);
/* `text` is FROM:TO,... and other labels stay. */
SfkSound *sfk_map_labels(const SfkSound *sound, const char *text, GError **error);
/* `text` is MIN:MAX:LABEL,... and the first range that holds a partial's mean frequency labels
 * it. */
SfkSound *sfk_label_ranges(const SfkSound *sound, const char *text, GError **error);
