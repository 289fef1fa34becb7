/* Turns words into inputs, options and steps. GOption cannot do this: the order of operations
 * matters, and a value may start with a minus sign. */
#include "app/cli/command.h"
#include "model/options-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    char **next;       /* the words not yet used */
    const char *name;  /* without its dashes */
    const char *value; /* what followed "=", or NULL */
} Option;

static const char *take_value(Option *option, GError **error) {
    if (option->value) {
        return option->value;
    }
    if (!*option->next || g_str_has_prefix(*option->next, "--")) {
        cli_refuse(error, _("--%s needs a value"), option->name);
        return NULL;
    }
    return *option->next++;
}

static gboolean is_switch_value(const char *word) {
    return g_strcmp0(word, "on") == 0 || g_strcmp0(word, "off") == 0;
}

static gboolean set_option(SfkOptions *options, Option *option, GError **error) {
    const SfkParam *param = sfk_params_find(sfk_options_get_params(options), option->name);
    gboolean is_bare =
        param->kind == SFK_PARAM_SWITCH && !option->value && !is_switch_value(*option->next);
    const char *value = is_bare ? "on" : take_value(option, error);
    if (!value) {
        return FALSE;
    }
    if (!sfk_options_set(options, option->name, value, error)) {
        g_prefix_error(error, "--");
        return FALSE;
    }
    return TRUE;
}

static gboolean add_step(CliCall *call, const SfkOperation *operation, Option *option,
                         GError **error) {
    const SfkParam *params = sfk_operation_get_params(operation);
    CliStep step = {operation, sfk_options_new(params)};
    g_array_append_val(call->steps, step);
    if (sfk_params_find(params, option->name)) {
        return set_option(step.options, option, error);
    }
    return !option->value || cli_refuse(error, _("--%s takes no value"), option->name);
}

static gboolean add_selection(CliCall *call, Option *option, GError **error) {
    CliStep step = {NULL, sfk_options_new(cli_select_params)};
    g_array_append_val(call->steps, step);
    return set_option(step.options, option, error);
}

static gboolean has_param(const SfkOperation *operation, const char *name) {
    return operation && sfk_params_find(sfk_operation_get_params(operation), name) != NULL;
}

/* Where an option's value belongs: with the command, or with the latest step that takes it. */
static SfkOptions *find_options(const CliCall *call, const char *name) {
    for (guint i = 0; i < call->options->len; i++) {
        if (sfk_params_find(sfk_options_get_params(call->options->pdata[i]), name)) {
            return call->options->pdata[i];
        }
    }
    for (guint i = call->steps->len; i > 0; i--) {
        const CliStep *step = &g_array_index(call->steps, CliStep, i - 1);
        if (has_param(step->operation, name)) {
            return step->options;
        }
    }
    return NULL;
}

static gboolean refuse_unknown(const CliCall *call, const char *name, GError **error) {
    const SfkOperation *operation;
    for (gsize i = 0; (operation = sfk_operation_get(i)); i++) {
        const char *owner = sfk_operation_get_name(operation);
        if (!g_str_equal(owner, name) && !has_param(operation, name)) {
            continue;
        }
        if (call->command->takes_operations) {
            return cli_refuse(error, _("--%s must come after --%s"), name, owner);
        }
        return cli_refuse(error, _("--%s belongs to transform, not to %s"), name,
                          call->command->name);
    }
    return cli_refuse(error, _("%s has no option --%s"), call->command->name, name);
}

static gboolean set_output(CliCall *call, Option *option, GError **error) {
    if (call->command->output == CLI_OUTPUT_NONE) {
        return cli_refuse(error, _("%s writes no file"), call->command->name);
    }
    if (call->output) {
        return cli_refuse(error, _("there can be only one output"));
    }
    call->output = take_value(option, error);
    return call->output != NULL;
}

static gboolean apply_option(CliCall *call, Option *option, GError **error) {
    if (g_str_equal(option->name, "output")) {
        return set_output(call, option, error);
    }
    if (call->command->takes_operations && sfk_params_find(cli_select_params, option->name)) {
        return add_selection(call, option, error);
    }
    const SfkOperation *operation = sfk_operation_find(option->name);
    if (operation && call->command->takes_operations) {
        return add_step(call, operation, option, error);
    }
    SfkOptions *options = find_options(call, option->name);
    return options ? set_option(options, option, error) : refuse_unknown(call, option->name, error);
}

gboolean cli_call_parse(CliCall *call, char **words, GError **error) {
    gboolean only_inputs = FALSE;
    while (*words) {
        char *word = *words++;
        if (only_inputs || word[0] != '-') {
            g_ptr_array_add(call->inputs, word);
        } else if (g_str_equal(word, "--")) {
            only_inputs = TRUE;
        } else if (word[1] == '-' || g_str_equal(word, "-o")) {
            g_auto(GStrv) halves = g_strsplit(word[1] == '-' ? word + 2 : "output", "=", 2);
            Option option = {words, halves[0], halves[1] ? strchr(word, '=') + 1 : NULL};
            if (!apply_option(call, &option, error)) {
                return FALSE;
            }
            words = option.next;
        } else {
            return cli_refuse(error, _("%s has no option %s"), call->command->name, word);
        }
    }
    return TRUE;
}
