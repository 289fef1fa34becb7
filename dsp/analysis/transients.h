/* Abrupt rises in level, located to the sample. */
#pragma once

#include <sifaka/audio.h>

/* An array of gssize: the first sample of each attack, in order. */
GArray *sfk_find_transients(const SfkAudio *audio);
