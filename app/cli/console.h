/* Progress, warnings and errors on standard error, and the signals that cancel a command. */
#pragma once

#include <sifaka/job.h>

typedef struct CliConsole CliConsole;

/* Call before any thread is started: from here on, Ctrl-C cancels the jobs. */
CliConsole *cli_console_new(void);
/* If a signal cancelled the work, this ends the program by that signal, as a shell expects. */
void cli_console_close(CliConsole *console);

/* A console for one of several tasks that run side by side. It shows no progress, and shares the
 * threads with the tasks that are `unfinished`, which is read atomically. */
CliConsole *cli_console_new_branch(CliConsole *console, const gint *unfinished);
void cli_console_free_branch(CliConsole *branch);

void cli_console_set_threads(CliConsole *console, guint threads);
/* A job for the next stage, valid until the one after. A terminal shows its progress as `label`. */
SfkJob *cli_console_begin(CliConsole *console, const char *label);
void cli_console_print_error(CliConsole *console, const char *message);
/* To standard output. */
gboolean cli_console_print(CliConsole *console, const char *text, GError **error);

/* A copy with control characters replaced, so that text from a file cannot drive the terminal. */
char *cli_make_printable(const char *text);
