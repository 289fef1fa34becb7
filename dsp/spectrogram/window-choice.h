#pragma once

#include <sifaka/audio.h>

/* The window length under which a recording's spectrogram is most concentrated: long for steady
 * notes, short for speech and drums. It looks at a fixed number of frames, so it is quick. */
double sfk_spectrogram_choose_window_s(const SfkAudio *audio);
