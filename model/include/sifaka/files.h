/* Reading and writing audio and partials. Every error names the file. A write that fails or is
 * cancelled leaves what was at the path untouched. Clipping and other losses are job warnings. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/job.h>
#include <sifaka/options.h>
#include <sifaka/sound.h>

G_BEGIN_DECLS

typedef enum {
    SFK_FILE_AUDIO,
    SFK_FILE_PARTIALS,
} SfkFileKind;

/* "channel", "sdif-stream", "text-encoding" */
SFK_API const SfkParam *sfk_read_params(void);
/* "bits", "normalize" */
SFK_API const SfkParam *sfk_audio_write_params(void);
/* "sdif-frames", "spear-layout", "spc-kind", "frame-interval" */
SFK_API const SfkParam *sfk_sound_write_params(void);

/* Recognises the file by its content, and sets exactly one of `audio` and `sound`. */
SFK_API gboolean sfk_file_read(const char *path, const SfkOptions *options, SfkAudio **audio,
                               SfkSound **sound, SfkJob *job, GError **error);
/* The same for a file that is already in memory. Messages call it `name`. */
SFK_API gboolean sfk_file_read_bytes(GBytes *bytes, const char *name, const SfkOptions *options,
                                     SfkAudio **audio, SfkSound **sound, SfkJob *job,
                                     GError **error);

/* What the extension of an output asks for. */
SFK_API gboolean sfk_file_kind_for_output(const char *path, SfkFileKind *kind, GError **error);
/* The channels share a rate; shorter ones are padded. The first one's markers are written. */
SFK_API gboolean sfk_audio_write(const SfkAudio *const *channels, gsize channel_count,
                                 const char *path, const SfkOptions *options, SfkJob *job,
                                 GError **error);
SFK_API gboolean sfk_sound_write(const SfkSound *sound, const char *path, const SfkOptions *options,
                                 SfkJob *job, GError **error);

G_END_DECLS
