/* Keeps a command from writing over what it reads, or over what it has just written, under any
 * name. Once it has its inputs, any thread may use it. */
#pragma once

#include <glib.h>

typedef struct CliGuard CliGuard;

CliGuard *cli_guard_new(void);
void cli_guard_free(CliGuard *guard);
/* A file that does not exist is ignored. */
void cli_guard_add_input(CliGuard *guard, const char *path);

/* An output that is an input is wrong usage. Errors name the file. */
gboolean cli_guard_check(const CliGuard *guard, const char *output, GError **error);
/* Checks an output that is about to be written, and refuses it a second time. */
gboolean cli_guard_claim(CliGuard *guard, const char *output, GError **error);
