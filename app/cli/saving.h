/* Writing the call's output, with its options. Errors name the file. */
#pragma once

#include "app/cli/command.h"

/* Of SfkAudio. */
gboolean cli_write_audio(CliCall *call, const GPtrArray *channels, GError **error);
/* Writes the partials, or renders them, as the output's extension asks. Audio has the rate of the
 * recordings that were read, unless another was asked for. */
gboolean cli_save(CliCall *call, const GPtrArray *channels, GError **error);
