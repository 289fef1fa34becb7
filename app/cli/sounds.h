/* The stages that commands share, each with the call's options. Errors name the file. */
#pragma once

#include "app/cli/command.h"
#include "model/io/formats.h"

/* Remembers the rate of an input for rendering. `recording` may be NULL. */
void cli_note_rate(CliCall *call, const SfkAudio *recording, const SfkSound *sound);
/* An input as it is: a recording or partials, or from a project perhaps both. */
gboolean cli_read(CliCall *call, guint input, SfkFileContents *contents, GError **error);
/* Gives a recording its partials too, by analysing it. */
gboolean cli_find_partials(CliCall *call, guint input, SfkFileContents *contents, GError **error);
/* Both of those, for a command that needs only the partials. */
SfkSound *cli_load(CliCall *call, guint input, GError **error);
/* An SfkSound for each input. */
GPtrArray *cli_load_all(CliCall *call, GError **error);
/* For a command that needs the recording as well. */
gboolean cli_load_recording(CliCall *call, guint input, SfkFileContents *contents, GError **error);

SfkSound *cli_morph(CliCall *call, const SfkSound *a, const SfkSound *b, const SfkOptions *prepare,
                    const SfkOptions *blend, GError **error);

/* At the rate of the recordings that were read, unless another was asked for. */
SfkAudio *cli_render(CliCall *call, const SfkSound *sound, GError **error);
gboolean cli_write_audio(CliCall *call, const SfkAudio *const *channels, gsize channel_count,
                         GError **error);
/* Writes the partials, or renders them, as the output's extension asks. */
gboolean cli_save(CliCall *call, const SfkSound *sound, GError **error);
