/* What each format's file gives to the table in files.c. Readers and writers get options that are
 * never NULL, and leave it to the table to name the file in an error. */
#pragma once

#include "model/file/output.h"
#include "model/file/view.h"
#include "model/io/tracks.h"

#include <sifaka/files.h>

#define SFK_MAX_FILE_BREAKPOINTS 200000000
#define SFK_MAX_PARTIALS_FILE_GB 20

typedef struct {
    const char *name;     /* for warnings */
    GInputStream *stream; /* seekable, and at its start */
    goffset size;
    const SfkOptions *options;
    SfkJob *job;
} SfkReading;

/* What a format is recognised by. */
typedef struct {
    const SfkReading *reading;
    const guint8 *head;
    gsize head_size;
    const char *text; /* the head as UTF-8 with plain line feeds, or empty if it is not text */
} SfkProbe;

typedef struct {
    const char *name; /* for warnings */
    SfkOutput *output;
    const SfkOptions *options;
    SfkJob *job;
} SfkWriting;

/* Exactly one of `audio` and `sound` is set. */
typedef struct {
    SfkAudio *audio;
    SfkSound *sound;
    char *format; /* for people to read */
    int channels; /* in an audio file */
} SfkFileContents;

void sfk_file_contents_clear(SfkFileContents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SfkFileContents, sfk_file_contents_clear)

/* sfk_file_read(), with a description of the file. `contents` starts as zeros. */
gboolean sfk_file_read_contents(const char *path, const SfkOptions *options,
                                SfkFileContents *contents, SfkJob *job, GError **error);
/* Whether the format that `path` asks for can hold such audio, and memory can too. `frames` is 0
 * while it is not known. */
gboolean sfk_audio_write_check(const char *path, gsize channel_count, double frames,
                               const SfkOptions *options, GError **error);

/* Whether the format that `path` asks for makes use of this one of sfk_sound_write_params(). */
gboolean sfk_sound_write_uses(const char *path, const char *option);

/* WAV and AIFF count their bytes in 32 bits; this leaves room for the header. */
#define SFK_MAX_CHUNK_BYTES 4.29e9

/* `container` is libsndfile's major format. */
gboolean sfk_sndfile_read(const SfkReading *reading, SfkFileContents *contents, GError **error);
gboolean sfk_sndfile_check(int container, gsize channel_count, double frames,
                           const SfkOptions *options, GError **error);
gboolean sfk_sndfile_write(const SfkWriting *writing, int container,
                           const SfkAudio *const *channels, gsize channel_count, GError **error);

/* What every reader of partials says of a file that ends early: before any partial, or after. */
gboolean sfk_fail_truncated_early(GError **error);
void sfk_reading_warn_truncated(const SfkReading *reading, const SfkSound *sound);
/* Ends the reading of a format whose phases, if it has any, may not agree with its frequencies. */
gboolean sfk_reading_finish(const SfkReading *reading, SfkTracks *tracks, SfkSoundBuilder *builder,
                            gboolean truncated, const char *format, SfkFileContents *contents,
                            GError **error);
/* Writers append to a buffer. The first empties it into the file; the second does so only when it
 * is large enough, and then reports progress. */
gboolean sfk_writing_flush(const SfkWriting *writing, GString *buffer, GError **error);
gboolean sfk_writing_step(const SfkWriting *writing, GString *buffer, double fraction,
                          GError **error);

gboolean sfk_sdif_recognise(const SfkProbe *probe);
gboolean sfk_sdif_read(const SfkReading *reading, SfkFileContents *contents, GError **error);
gboolean sfk_sdif_write(const SfkWriting *writing, const SfkSound *sound, GError **error);

gboolean sfk_spc_recognise(const SfkProbe *probe);
gboolean sfk_spc_read(const SfkReading *reading, SfkFileContents *contents, GError **error);
gboolean sfk_spc_write(const SfkWriting *writing, const SfkSound *sound, GError **error);

gboolean sfk_spear_recognise(const SfkProbe *probe);
gboolean sfk_spear_read(const SfkReading *reading, SfkFileContents *contents, GError **error);
gboolean sfk_spear_write(const SfkWriting *writing, const SfkSound *sound, GError **error);

gboolean sfk_utu_recognise(const SfkProbe *probe);
gboolean sfk_utu_read(const SfkReading *reading, SfkFileContents *contents, GError **error);
gboolean sfk_utu_write(const SfkWriting *writing, const SfkSound *sound, GError **error);

gboolean sfk_csv_recognise(const SfkProbe *probe);
gboolean sfk_csv_read(const SfkReading *reading, SfkFileContents *contents, GError **error);
gboolean sfk_csv_write(const SfkWriting *writing, const SfkSound *sound, GError **error);
