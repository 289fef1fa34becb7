/* Records what the audio thread plays, through a ring that a thread of its own empties into a WAV
 * file. The file is complete after every write, so a crash or a full disk loses only the end. */
#pragma once

#include <gio/gio.h>

typedef struct SfkRecorder SfkRecorder;

SfkRecorder *sfk_recorder_new(void);
/* Finishes the file first. The audio thread must have stopped. */
void sfk_recorder_free(SfkRecorder *recorder);

/* For the audio thread. Real-time safe. */
void sfk_recorder_feed(SfkRecorder *recorder, const float *samples, gsize frames);

/* The rest are for one other thread. */

/* Only while it is not busy. The file is `stem`.wav, numbered if that exists, and its folder is
 * made if need be. */
void sfk_recorder_start(SfkRecorder *recorder, const char *stem, double rate_hz);
void sfk_recorder_stop(SfkRecorder *recorder);
gboolean sfk_recorder_is_recording(const SfkRecorder *recorder);
/* From the start until the outcome has been collected. */
gboolean sfk_recorder_is_busy(const SfkRecorder *recorder);
/* Of the latest recording. */
double sfk_recorder_get_duration_s(const SfkRecorder *recorder);
/* TRUE once for each recording, when it has been stopped or has failed and its file is closed.
 * `path` is set if there is a file, which there may be despite an error. */
gboolean sfk_recorder_collect(SfkRecorder *recorder, char **path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkRecorder, sfk_recorder_free)
