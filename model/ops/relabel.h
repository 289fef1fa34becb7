/* Changing labels, and nothing else. */
#pragma once

#include <sifaka/sound.h>

typedef int (*SfkLabelFunc)(const SfkPartial *partial, gconstpointer user_data);

SfkSound *sfk_relabel(const SfkSound *sound, SfkLabelFunc func, gconstpointer user_data);
/* Multiplies labels by `factor`. A product that is not a whole number becomes 0. */
SfkSound *sfk_scale_labels(const SfkSound *sound, double factor);
