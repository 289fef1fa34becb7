#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

/* The file that the step names becomes one more input. */
static SfkSound *load_second(CliCall *call, const CliStep *step, GError **error) {
    const char *path = sfk_options_get_text(step->options, sfk_operation_get_name(step->operation));
    g_ptr_array_add(call->inputs, (gpointer)path);
    return cli_load(call, call->inputs->len - 1, error);
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(SfkSound) sound = cli_load(call, 0, error);
    for (guint i = 0; sound && i < call->steps->len; i++) {
        const CliStep *step = &g_array_index(call->steps, CliStep, i);
        gboolean takes_second = sfk_operation_takes_second_sound(step->operation);
        g_autoptr(SfkSound) second = takes_second ? load_second(call, step, error) : NULL;
        if (takes_second && !second) {
            return FALSE;
        }
        SfkJob *job = cli_console_begin(call->console, _(sfk_operation_get_label(step->operation)));
        g_autoptr(SfkSound) before = sound;
        sound =
            sfk_operation_apply_with(step->operation, before, second, step->options, job, error);
        if (!sound) {
            return sfk_error_name_file(error, call->inputs->pdata[0]);
        }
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
    .run = run,
};
