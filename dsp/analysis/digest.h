/* A short, cheap stand-in for a recording, on which settings can be tried. */
#pragma once

#include <sifaka/audio.h>

/* Loud excerpts from across the recording, faded and joined. They are at a lower sample rate if
 * that keeps most of their energy. The recording has at least one sample. */
SfkAudio *sfk_make_digest(const SfkAudio *audio);
