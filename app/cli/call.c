#include "app/cli/batch.h"
#include "app/cli/full.h"
#include "app/cli/project.h"
#include "model/io/formats.h"
#include "model/job-private.h"
#include "model/options-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const SfkParam *general_params(void) {
    static const SfkParam params[] = {
        {"threads", N_("Threads"),
         N_("How many threads to use, instead of one for each core; the result is the same"),
         SFK_PARAM_INTEGER, .minimum = 0, .maximum = SFK_MAX_THREADS},
        {NULL},
    };
    return params;
}

gboolean cli_refuse(GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(SFK_ERROR, SFK_ERROR_ARGUMENT, format, arguments));
    va_end(arguments);
    return FALSE;
}

static void add_group(CliCall *call, const char *title, CliTable table) {
    CliGroup group = {title, table};
    g_array_append_val(call->groups, group);
    g_ptr_array_add(call->options, sfk_options_new(table()));
}

static void clear_step(gpointer step) {
    sfk_options_free(((CliStep *)step)->options);
}

CliCall *cli_call_new(const CliCommand *command, CliConsole *console) {
    CliCall *call = g_new0(CliCall, 1);
    call->command = command;
    call->console = console;
    call->guard = cli_guard_new();
    call->inputs = g_ptr_array_new();
    call->groups = g_array_new(FALSE, FALSE, sizeof(CliGroup));
    call->options = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_options_free);
    call->steps = g_array_new(FALSE, FALSE, sizeof(CliStep));
    g_array_set_clear_func(call->steps, clear_step);

    for (const CliGroup *group = command->groups; group && group->table; group++) {
        add_group(call, group->title, group->table);
    }
    if (command->batch_extension) {
        add_group(call, N_("Many inputs"), cli_batch_params);
    }
    add_group(call, N_("Reading"), sfk_read_params);
    add_group(call, N_("Analysing a recording"), sfk_analysis_params);
    if (command->output == CLI_OUTPUT_SOUND || command->output == CLI_OUTPUT_AUDIO) {
        add_group(call, N_("Rendering"), sfk_render_params);
        add_group(call, N_("Writing audio"), sfk_audio_write_params);
    }
    if (command->output == CLI_OUTPUT_SOUND) {
        add_group(call, N_("Writing partials"), sfk_sound_write_params);
    }
    add_group(call, N_("General"), general_params);
    return call;
}

void cli_call_free(CliCall *call) {
    cli_guard_free(call->guard);
    g_ptr_array_unref(call->inputs);
    g_array_unref(call->groups);
    g_ptr_array_unref(call->options);
    g_array_unref(call->steps);
    g_free(call);
}

SfkOptions *cli_call_options(const CliCall *call, CliTable table) {
    for (guint i = 0; i < call->groups->len; i++) {
        if (g_array_index(call->groups, CliGroup, i).table == table) {
            return call->options->pdata[i];
        }
    }
    g_return_val_if_reached(NULL);
}

static gboolean check_output_is_named(const CliCall *call, GError **error) {
    const CliCommand *command = call->command;
    if (cli_batch_is_wanted(call)) {
        return !call->output || cli_refuse(error, _("give either -o or --output-dir, not both"));
    }
    if (command->output != CLI_OUTPUT_NONE && !call->output) {
        return cli_refuse(error,
                          command->batch_extension
                              ? _("%s needs an output: -o OUT or --output-dir DIR")
                              : _("%s needs an output file: -o OUT"),
                          command->name);
    }
    return !command->batch_extension ||
           !sfk_options_is_set(cli_call_options(call, cli_batch_params), "format") ||
           cli_refuse(error, _("--format goes with --output-dir; with -o the extension decides"));
}

static gboolean check_counts(const CliCall *call, GError **error) {
    const CliCommand *command = call->command;
    if (call->inputs->len < command->min_inputs) {
        return cli_refuse(
            error,
            ngettext("%s needs %u input file", "%s needs %u input files", command->min_inputs),
            command->name, command->min_inputs);
    }
    if (call->inputs->len > command->max_inputs && !cli_batch_is_wanted(call)) {
        return cli_refuse(error,
                          command->batch_extension
                              ? _("“%s” is one input too many for %s -o; use --output-dir")
                              : _("“%s” is one input too many for %s"),
                          (char *)call->inputs->pdata[command->max_inputs], command->name);
    }
    return check_output_is_named(call, error);
}

static gboolean check_format(const CliCall *call, GError **error) {
    gboolean is_batch = cli_batch_is_wanted(call);
    g_autofree char *output = is_batch ? cli_batch_describe_outputs(call) : g_strdup(call->output);
    SfkFileKind kind = SFK_FILE_PARTIALS;
    gboolean only_audio = call->command->output == CLI_OUTPUT_AUDIO;
    if (call->command->output == CLI_OUTPUT_SOUND &&
        !sfk_file_kind_for_output(output, &kind, error)) {
        return FALSE;
    }
    return (!only_audio && kind != SFK_FILE_AUDIO) ||
           sfk_audio_write_check(output, only_audio && !is_batch ? call->inputs->len : 1, 0.0,
                                 cli_call_options(call, sfk_audio_write_params), error);
}

/* Such as the reference of --channelize. */
static void guard_named_files(CliGuard *guard, const SfkOptions *options) {
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        if (param->unit && strstr(param->unit, "FILE") &&
            sfk_options_is_set(options, param->name)) {
            cli_guard_add_input(guard, sfk_options_get_text(options, param->name));
        }
    }
}

static void guard_inputs(const CliCall *call) {
    for (guint i = 0; i < call->inputs->len; i++) {
        g_autofree char *input = cli_input_path(call->inputs->pdata[i], NULL);
        cli_guard_add_input(call->guard, input);
    }
    for (guint i = 0; i < call->options->len; i++) {
        guard_named_files(call->guard, call->options->pdata[i]);
    }
    for (guint i = 0; i < call->steps->len; i++) {
        guard_named_files(call->guard, g_array_index(call->steps, CliStep, i).options);
    }
}

/* Every input is looked for now, so that a missing second one does not wait for the first. */
static gboolean check_files(const CliCall *call, GError **error) {
    for (guint i = 0; i < call->inputs->len; i++) {
        g_autofree char *input = cli_input_path(call->inputs->pdata[i], NULL);
        if (g_access(input, R_OK) != 0) {
            sfk_error_from_errno(error);
            return sfk_error_name_file(error, input);
        }
    }
    return !call->output || (cli_guard_check(call->guard, call->output, error) &&
                             sfk_output_check(call->output, error));
}

gboolean cli_call_run(CliCall *call, GError **error) {
    const SfkOptions *general = cli_call_options(call, general_params);
    if (sfk_options_is_set(general, "threads")) {
        cli_console_set_threads(call->console, (guint)sfk_options_get_number(general, "threads"));
    }
    if (!check_counts(call, error) || !check_format(call, error) ||
        (call->command->check && !call->command->check(call, error)) ||
        !cli_hand_over_if_needed(call, error)) {
        return FALSE;
    }
    guard_inputs(call);
    return cli_batch_is_wanted(call) ? cli_batch_run(call, error)
                                     : check_files(call, error) && call->command->run(call, error);
}
