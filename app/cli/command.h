/* A command describes what it takes; parsing, checking and --help all follow from that. */
#pragma once

#include "app/cli/console.h"
#include "app/cli/guard.h"

#include <sifaka/sifaka.h>

typedef struct CliCall CliCall;
typedef const SfkParam *(*CliTable)(void);

/* A list of groups ends with one whose table is NULL. */
typedef struct {
    const char *title;
    CliTable table;
} CliGroup;

typedef enum {
    CLI_OUTPUT_NONE,
    CLI_OUTPUT_SOUND, /* partials or audio, by the extension; adds render and write options */
    CLI_OUTPUT_AUDIO, /* the same, for audio alone */
    CLI_OUTPUT_OTHER, /* the command's own `check` looks at the extension */
} CliOutput;

/* Texts are untranslated message ids. Every command takes the options for reading and analysis. */
typedef struct {
    const char *name;
    const char *usage; /* what follows the name */
    const char *summary;
    guint min_inputs;
    guint max_inputs;
    CliOutput output;
    const char *batch_extension; /* the default with --output-dir; NULL if it has none */
    gboolean takes_operations;
    const CliGroup *groups; /* its own; may be NULL */
    /* Refuses wrong usage before any slow work; may be NULL. */
    gboolean (*check)(CliCall *call, GError **error);
    /* An SFK_ERROR_ARGUMENT counts as wrong usage, and any other error as failure. */
    gboolean (*run)(CliCall *call, GError **error);
} CliCommand;

typedef struct {
    const SfkOperation *operation; /* NULL for --select */
    SfkOptions *options;
    guint second_input; /* where its second sound is among the inputs; 0 when it takes none */
} CliStep;

extern const SfkParam cli_select_params[];

/* One use of a command. */
struct CliCall {
    const CliCommand *command;
    char **words;      /* all after the program's name */
    GPtrArray *inputs; /* paths */
    const char *output;
    GArray *groups;     /* CliGroup: all that the command takes */
    GPtrArray *options; /* SfkOptions, one for each group */
    GArray *steps;      /* CliStep, in the order given */
    CliConsole *console;
    CliGuard *guard;
};

extern const CliCommand cli_analyze_command;
extern const CliCommand cli_render_command;
extern const CliCommand cli_transform_command;
extern const CliCommand cli_morph_command;
extern const CliCommand cli_perform_command;
extern const CliCommand cli_plot_command;
extern const CliCommand cli_info_command;

CliCall *cli_call_new(const CliCommand *command, CliConsole *console);
void cli_call_free(CliCall *call);
/* `words` follow the command's name, end with NULL, and outlive the call. */
gboolean cli_call_parse(CliCall *call, char **words, GError **error);
/* Checks everything that is quick to check, and then runs the command. */
gboolean cli_call_run(CliCall *call, GError **error);
/* The table must be one that the command takes. */
SfkOptions *cli_call_options(const CliCall *call, CliTable table);

/* Sets an error of wrong usage, and returns FALSE. */
gboolean cli_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliCall, cli_call_free)
