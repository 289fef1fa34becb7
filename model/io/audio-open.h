/* An input as libsndfile opens it. */
#pragma once

#include "model/io/audio-ending.h"
#include "model/io/audio-markers.h"

/* It starts as zeros, and stays where it is while it is open. */
typedef struct {
    SNDFILE *file;
    SF_INFO info;
    GInputStream *stream;
    goffset size;
    SfkAudioEnding ending;
    GError *read_error;
} SfkAudioFile;

gboolean sfk_audio_file_open(SfkAudioFile *audio, const SfkReading *reading, GError **error);
void sfk_audio_file_close(SfkAudioFile *audio);
/* Once all its `frames` have been read. */
gboolean sfk_audio_file_is_cut_short(const SfkAudioFile *audio, gsize frames);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SfkAudioFile, sfk_audio_file_close)
