#include "app/cli/help.h"
#include "app/language.h"
#include "config.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

enum {
    EXIT_DONE,
    EXIT_FAILED,
    EXIT_WRONG_USAGE,
};

static const CliCommand *const commands[] = {
    &cli_analyze_command, &cli_render_command, &cli_transform_command, &cli_morph_command,
    &cli_perform_command, &cli_plot_command,   &cli_info_command,      NULL,
};

static const CliCommand *find_command(const char *name) {
    const CliCommand *const *command = commands;
    while (*command && g_strcmp0((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

static gboolean has_option(char **words, const char *option) {
    for (; *words && !g_str_equal(*words, "--"); words++) {
        if (g_str_equal(*words, option)) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean run(CliConsole *console, char **words, GError **error) {
    if (!words[0]) {
        return cli_refuse(error, _("a command is needed; sifaka-cli --help lists them"));
    }
    if (has_option(words, "--version")) {
        return cli_console_print(console, "sifaka-cli " SFK_VERSION "\n", error);
    }
    gboolean starts_with_help = g_str_equal(words[0], "help");
    const CliCommand *command = find_command(words[starts_with_help ? 1 : 0]);
    g_autoptr(CliCall) call = command ? cli_call_new(command, console) : NULL;
    if (starts_with_help || has_option(words, "--help") || has_option(words, "-h")) {
        g_autofree char *help = call ? cli_describe_command(call) : cli_describe_program(commands);
        return cli_console_print(console, help, error);
    }
    if (!call) {
        return cli_refuse(error, _("“%s” is not a command; sifaka-cli --help lists them"),
                          words[0]);
    }
    call->words = words;
    return cli_call_parse(call, words + 1, error) && cli_call_run(call, error);
}

int main(int argc, char **argv) {
    /* Messages follow the locale; numbers are printed as the options read them. */
    sfk_start_language();
    (void)setlocale(LC_NUMERIC, "C");

    CliConsole *console = cli_console_new();
    g_autoptr(GError) error = NULL;
    int status = EXIT_DONE;
    if (!run(console, argv + MIN(argc, 1), &error)) {
        gboolean cancelled = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        cli_console_print_error(console,
                                cancelled ? _("cancelled; nothing was written") : error->message);
        status =
            g_error_matches(error, SFK_ERROR, SFK_ERROR_ARGUMENT) ? EXIT_WRONG_USAGE : EXIT_FAILED;
    }
    cli_console_close(console);
    return status;
}
