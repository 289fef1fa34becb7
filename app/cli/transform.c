#include "app/cli/sounds.h"

#include "model/edit/apply.h"
#include "model/edit/rules.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>

const SfkParam cli_select_params[] = {
    {"select", N_("Selection"),
     N_("Make the operations that follow act on a part. Each rule narrows down what the last one "
        "left; +RULE adds and -RULE takes away. The rules are all, invert, and:"),
     SFK_PARAM_TEXT, "RULE,...", .fallback = "all", .check = sfk_selection_check},
    {NULL},
};

/* A second sound joins the inputs, and is so checked and protected like the first. */
static gboolean check(CliCall *call, GError **error) {
    for (guint i = 0; i < call->steps->len; i++) {
        CliStep *step = &g_array_index(call->steps, CliStep, i);
        if (!step->operation && i + 1 == call->steps->len) {
            return cli_refuse(error, _("--select needs an operation after it, such as --keep"));
        }
        if (step->operation && sfk_operation_takes_second_sound(step->operation)) {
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

static SfkSelection *select_part(CliCall *call, const CliStep *step, const SfkSound *sound,
                                 GError **error) {
    SfkJob *job = cli_console_begin(call->console, _(cli_select_params->label));
    const char *rules = sfk_options_get_text(step->options, cli_select_params->name);
    SfkSelection *selection = sfk_selection_parse(sound, rules, error);
    if (selection && sfk_selection_is_empty(selection)) {
        sfk_job_warn(job, _("“%s” selects nothing."), rules);
    }
    return selection;
}

static SfkSelection *apply(CliCall *call, const CliStep *step, const SfkSelection *selection,
                           GError **error) {
    g_autoptr(SfkSound) second =
        step->second_input ? cli_load(call, step->second_input, error) : NULL;
    if (step->second_input && !second) {
        return NULL;
    }
    SfkJob *job = cli_console_begin(call->console, _(sfk_operation_get_label(step->operation)));
    g_autoptr(SfkSelection) result =
        sfk_selection_apply(selection, step->operation, second, step->options, job, error);
    if (!result) {
        sfk_error_name_file(error, call->inputs->pdata[0]);
        return NULL;
    }
    /* What was selected has gone, so what follows is meant for the rest. */
    return step->operation == sfk_operation_find("erase")
               ? sfk_selection_new_all(sfk_selection_get_sound(result))
               : g_steal_pointer(&result);
}

static gboolean run(CliCall *call, GError **error) {
    SfkSound *sound = cli_load(call, 0, error);
    g_autoptr(SfkSelection) selection = sound ? sfk_selection_new_all(sound) : NULL;
    sfk_sound_unref(sound);
    for (guint i = 0; selection && i < call->steps->len; i++) {
        const CliStep *step = &g_array_index(call->steps, CliStep, i);
        g_autoptr(SfkSelection) before = selection;
        selection = step->operation
                        ? apply(call, step, before, error)
                        : select_part(call, step, sfk_selection_get_sound(before), error);
    }
    return selection && cli_save(call, sfk_selection_get_sound(selection), error);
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
