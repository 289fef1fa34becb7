/* Writes a program to a file, on a worker. */
#pragma once

#include "ui/session/program.h"
#include "ui/session/session.h"

/* The options are of sfk_render_params(), sfk_audio_write_params() and sfk_sound_write_params(). */
typedef struct {
    const SfkOptions *render;
    const SfkOptions *audio;
    const SfkOptions *partials;
} SfkExportOptions;

/* The path's extension picks the format. A morph is blended afresh from the program's envelopes.
 * Without a rate it has that of its recordings. No file that was opened is replaced. The session is
 * told how it went. */
void sfk_session_export(SfkSession *session, const SfkProgram *program, const char *path,
                        const SfkExportOptions *options);
