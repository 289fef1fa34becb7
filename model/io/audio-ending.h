/* Whether an MP3, Ogg or CAF file is whole, which libsndfile does not tell. */
#pragma once

#include <gio/gio.h>

typedef struct {
    gboolean is_cut_short;
    goffset end; /* of what is worth decoding */

    /* A big-endian count of bytes in the header, and what it must be for the cut file to be read
     * without complaint. */
    goffset count_at;
    int count_bytes; /* 0 for none */
    guint64 true_count;
} SfkAudioEnding;

/* Any other kind of file counts as whole. Leaves the stream anywhere. */
SfkAudioEnding sfk_audio_find_ending(GInputStream *stream, goffset size);
