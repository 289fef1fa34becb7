/* Standard MIDI files, of formats 0 and 1. */
#pragma once

#include "model/perform/midi.h"

#include <sifaka/base.h>

typedef struct {
    double time_s;
    SfkMidiMessage message;
} SfkSongEvent;

typedef struct {
    GArray *events;    /* SfkSongEvent, in order of time and then of track */
    double duration_s; /* to the end of the longest track */
} SfkSong;

/* Errors give the cause, and the byte where there is one. */
SfkSong *sfk_song_parse(const guint8 *bytes, gsize size, GError **error);
/* Errors name the file too. */
SfkSong *sfk_song_read(const char *path, GError **error);
void sfk_song_free(SfkSong *song);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSong, sfk_song_free)
