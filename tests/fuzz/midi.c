/* Standard MIDI files. */
#include "model/perform/song.h"
#include "tests/fuzz/targets.h"

#include <math.h>

static gboolean run(const guint8 *data, gsize size) {
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkSong) song = sfk_song_parse(data, size, &error);
    fuzz_check_outcome(song != NULL, error);
    if (!song) {
        return FALSE;
    }
    double latest_s = 0.0;
    for (guint i = 0; i < song->events->len; i++) {
        double time_s = g_array_index(song->events, SfkSongEvent, i).time_s;
        g_assert_true(time_s >= latest_s);
        latest_s = time_s;
    }
    g_assert_true(song->duration_s >= latest_s && isfinite(song->duration_s));
    return TRUE;
}

/* A track of tempo and system messages, and one of notes with running status. */
#define SONG                                                                                       \
    "MThd\0\0\0\6\0\1\0\2\0\x60"                                                                   \
    "MTrk\0\0\0\x10\0\xff\x51\3\x07\xa1\x20\0\xf0\2\x7e\xf7\0\xff\x2f\0"                           \
    "MTrk\0\0\0\x13\0\x90\x3c\x64\x81\0\x3c\0\0\xe0\0\x50\1\xd0\x20\0\xff\x2f\0"

static void make_seeds(GPtrArray *seeds) {
    static const char plain[] = SONG;
    static const char wrapped[] = "RIFF\x4d\0\0\0RMIDdata\x41\0\0\0" SONG;
    g_ptr_array_add(seeds, g_bytes_new_static(plain, sizeof plain - 1));
    g_ptr_array_add(seeds, g_bytes_new_static(wrapped, sizeof wrapped - 1));
}

const FuzzTarget fuzz_midi = {"midi", run, make_seeds};
