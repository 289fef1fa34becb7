/* --output-dir: a command run on each of its inputs by itself. */
#pragma once

#include "app/cli/command.h"

const SfkParam *cli_batch_params(void);
gboolean cli_batch_is_wanted(const CliCall *call);
/* A name with the extension that the outputs will have. */
char *cli_batch_describe_outputs(const CliCall *call);
/* Carries on past an input that fails, and reports those at the end. */
gboolean cli_batch_run(CliCall *call, GError **error);
