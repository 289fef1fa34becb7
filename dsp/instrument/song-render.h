/* Plays a MIDI file on an instrument, offline. */
#pragma once

#include "dsp/instrument/instrument.h"
#include "model/perform/song.h"

/* At the instrument's rate, to the end of the song or of its last release. Notes that are still
 * held when the song ends are released there. `options` are of sfk_perform_params(). */
SfkAudio *sfk_song_render(const SfkSong *song, const SfkInstrument *instrument,
                          const SfkOptions *options, SfkJob *job, GError **error);
