#pragma once

#include "app/cli/command.h"

/* `commands` ends with NULL. */
char *cli_describe_program(const CliCommand *const *commands);
char *cli_describe_command(const CliCall *call);
