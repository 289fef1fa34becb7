#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

/* A second sound joins the inputs, and is so checked and protected like the first. */
static gboolean check(CliCall *call, GError **error) {
    for (guint i = 0; i < call->steps->len; i++) {
        CliStep *step = &g_array_index(call->steps, CliStep, i);
        if (sfk_operation_takes_second_sound(step->operation)) {
            const char *name = sfk_operation_get_name(step->operation);
            const char *path = sfk_options_get_text(step->options, name);
            if (!path || !*path) {
                return cli_refuse(error, _("--%s needs a file"), name);
            }
            step->second_input = call->inputs->len;
            g_ptr_array_add(call->inputs, (char *)path);
        }
    }
    return TRUE;
}

static SfkSound *apply(CliCall *call, const CliStep *step, const SfkSound *sound, GError **error) {
    g_autoptr(SfkSound) second =
        step->second_input ? cli_load(call, step->second_input, error) : NULL;
    if (step->second_input && !second) {
        return NULL;
    }
    SfkJob *job = cli_console_begin(call->console, _(sfk_operation_get_label(step->operation)));
    SfkSound *result =
        sfk_operation_apply_with(step->operation, sound, second, step->options, job, error);
    if (!result) {
        sfk_error_name_file(error, call->inputs->pdata[0]);
    }
    return result;
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(SfkSound) sound = cli_load(call, 0, error);
    for (guint i = 0; sound && i < call->steps->len; i++) {
        g_autoptr(SfkSound) before = sound;
        sound = apply(call, &g_array_index(call->steps, CliStep, i), before, error);
    }
    return sound && cli_save(call, sound, error);
}

const CliCommand cli_transform_command = {
    .name = "transform",
    .usage = N_("IN -o OUT [OPERATION...] [OPTION...]"),
    .summary = N_("Apply operations to a sound; with none, convert it"),
    .min_inputs = 1,
    .max_inputs = 1,
    .output = CLI_OUTPUT_SOUND,
    .takes_operations = TRUE,
    .check = check,
    .run = run,
};
