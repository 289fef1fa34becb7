#include "app/cli/saving.h"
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

static guint count_first_inputs(const CliCall *call) {
    guint count = call->inputs->len;
    for (guint i = 0; i < call->steps->len; i++) {
        count -= g_array_index(call->steps, CliStep, i).second_input != 0;
    }
    return count;
}

static GPtrArray *select_part(CliCall *call, const CliStep *step, const GPtrArray *before,
                              GError **error) {
    SfkJob *job = cli_console_begin(call->console, _(cli_select_params->label));
    const char *rules = sfk_options_get_text(step->options, cli_select_params->name);
    g_autoptr(GPtrArray) selections = sfk_selections_new();
    gboolean is_empty = TRUE;
    for (guint i = 0; i < before->len; i++) {
        const SfkSound *sound = sfk_selection_get_sound(before->pdata[i]);
        g_ptr_array_add(selections, sfk_selection_parse(sound, rules, error));
        if (!selections->pdata[i]) {
            return NULL;
        }
        is_empty &= sfk_selection_is_empty(selections->pdata[i]);
    }
    if (is_empty) {
        sfk_job_warn(job, _("“%s” selects nothing."), rules);
    }
    return g_steal_pointer(&selections);
}

static GPtrArray *apply(CliCall *call, const CliStep *step, const GPtrArray *before,
                        GError **error) {
    g_autoptr(GPtrArray) second =
        step->second_input ? cli_load(call, step->second_input, error) : NULL;
    if (step->second_input && !second) {
        return NULL;
    }
    SfkJob *job = cli_console_begin(call->console, _(sfk_operation_get_label(step->operation)));
    g_autoptr(GPtrArray) after =
        sfk_selections_apply(before, step->operation, second, step->options, job, error);
    if (!after) {
        sfk_error_name_file(error, call->inputs->pdata[0]);
        return NULL;
    }
    if (step->operation != sfk_operation_find("erase")) {
        return g_steal_pointer(&after);
    }
    /* What was selected has gone, so what follows is meant for the rest. */
    g_autoptr(GPtrArray) rest = sfk_selections_get_channels(after);
    return sfk_selections_new_all(rest);
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(GPtrArray) channels = cli_load_as_channels(call, count_first_inputs(call), error);
    g_autoptr(GPtrArray) selections = channels ? sfk_selections_new_all(channels) : NULL;
    g_clear_pointer(&channels, g_ptr_array_unref);
    for (guint i = 0; selections && i < call->steps->len; i++) {
        const CliStep *step = &g_array_index(call->steps, CliStep, i);
        g_autoptr(GPtrArray) before = selections;
        selections = (step->operation ? apply : select_part)(call, step, before, error);
    }
    channels = selections ? sfk_selections_get_channels(selections) : NULL;
    return channels && cli_save(call, channels, error);
}

const CliCommand cli_transform_command = {
    .name = "transform",
    .usage = N_("IN... -o OUT [OPERATION...] [OPTION...]"),
    .summary =
        N_("Apply operations, or just convert; several inputs are the channels of one sound"),
    .min_inputs = 1,
    .max_inputs = G_MAXUINT,
    .output = CLI_OUTPUT_SOUND,
    .takes_operations = TRUE,
    .check = check,
    .run = run,
};
