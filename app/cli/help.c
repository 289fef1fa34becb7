#include "app/cli/help.h"

#include "model/edit/rules.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    INDENT = 2,
    COMMAND_COLUMN = 14,
    OPTION_COLUMN = 30,
    LINE_COLUMNS = 100,
};

/* A term, and beside it a text that is wrapped at `column`. */
static void append_entry(GString *help, int indent, const char *term, int column,
                         const char *text) {
    g_string_append_printf(help, "%*s%s", indent, "", term);
    int used = indent + (int)g_utf8_strlen(term, -1);
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    for (char **word = words; *word; word++) {
        int width = (int)g_utf8_strlen(*word, -1);
        if (used + 1 + width > LINE_COLUMNS || (word == words && used + 1 >= column)) {
            g_string_append_c(help, '\n');
            used = 0;
        }
        int gap = MAX(column - used, 1);
        g_string_append_printf(help, "%*s%s", gap, "", *word);
        used += gap + width;
    }
    g_string_append_c(help, '\n');
}

static char *describe_form(const SfkParam *param) {
    GString *form = g_string_new("--");
    g_string_append(form, param->name);
    if (param->kind == SFK_PARAM_SWITCH) {
        g_string_append(form, g_strcmp0(param->fallback, "off") == 0 ? "" : "=on|off");
    } else if (param->kind == SFK_PARAM_CHOICE) {
        for (const SfkChoice *choice = param->choices; choice->name; choice++) {
            g_string_append_c(form, choice == param->choices ? ' ' : '|');
            g_string_append(form, choice->name);
        }
    } else if (param->kind == SFK_PARAM_TEXT) {
        g_string_append_printf(form, " %s", param->unit ? param->unit : "TEXT");
    } else {
        g_string_append(form, param->kind == SFK_PARAM_ENVELOPE ? " ENV" : " N");
    }
    return g_string_free(form, FALSE);
}

/* Its range and its default, or NULL if it has neither. */
static char *describe_values(const SfkParam *param) {
    gboolean has_default =
        param->fallback && *param->fallback &&
        !(param->kind == SFK_PARAM_SWITCH && g_str_equal(param->fallback, "off"));
    g_autofree char *fallback =
        has_default ? g_strdup_printf(_("default %s"), param->fallback) : NULL;
    if (param->kind != SFK_PARAM_NUMBER && param->kind != SFK_PARAM_INTEGER &&
        param->kind != SFK_PARAM_ENVELOPE) {
        return g_steal_pointer(&fallback);
    }
    g_autofree char *ends = g_strdup_printf(_("%.10g to %.10g"), param->minimum, param->maximum);
    g_autofree char *range = g_strjoin(" ", ends, param->unit ? _(param->unit) : NULL, NULL);
    return fallback ? g_strdup_printf(C_("a range and a default", "%s; %s"), range, fallback)
                    : g_steal_pointer(&range);
}

static void append_param(GString *help, int indent, const SfkParam *param, const char *meaning) {
    g_autoptr(GString) text = g_string_new(_(meaning));
    g_autofree char *values = describe_values(param);
    if (values) {
        g_string_append_printf(text, " (%s)", values);
    }
    g_autofree char *form = describe_form(param);
    append_entry(help, indent, form, OPTION_COLUMN, text->str);
}

static void append_operation(GString *help, const SfkOperation *operation) {
    const char *name = sfk_operation_get_name(operation);
    const SfkParam *params = sfk_operation_get_params(operation);
    const SfkParam *argument = sfk_params_find(params, name);
    if (argument) {
        SfkParam required = *argument;
        required.fallback = NULL;
        append_param(help, INDENT, &required, sfk_operation_get_help(operation));
    } else {
        g_autofree char *form = g_strconcat("--", name, NULL);
        append_entry(help, INDENT, form, OPTION_COLUMN, _(sfk_operation_get_help(operation)));
    }
    for (const SfkParam *param = params; param->name; param++) {
        if (param != argument) {
            append_param(help, 2 * INDENT, param, param->help);
        }
    }
}

static void append_rules(GString *help) {
    g_autofree char *select = describe_form(cli_select_params);
    append_entry(help, INDENT, select, OPTION_COLUMN, _(cli_select_params->help));
    for (const SfkParam *rule = sfk_rule_params(); rule->name; rule++) {
        g_autofree char *form = describe_form(rule);
        append_entry(help, 2 * INDENT, g_strdelimit(form, " ", ':') + strlen("--"), OPTION_COLUMN,
                     _(rule->help));
    }
}

char *cli_describe_command(const CliCall *call) {
    const CliCommand *command = call->command;
    GString *help = g_string_new(NULL);
    g_string_append_printf(help, _("Usage: sifaka-cli %s %s\n"), command->name, _(command->usage));
    g_string_append_printf(help, "%s\n", _(command->summary));
    if (command->takes_operations) {
        g_string_append(help, _("\nOperations, applied in the order given; an indented option "
                                "follows its operation:\n"));
        for (gsize i = 0; sfk_operation_get(i); i++) {
            append_operation(help, sfk_operation_get(i));
        }
        append_rules(help);
    }
    for (guint i = 0; i < call->groups->len; i++) {
        const CliGroup *group = &g_array_index(call->groups, CliGroup, i);
        g_autofree char *heading = g_strdup_printf(C_("a heading", "%s:"), _(group->title));
        g_string_append_printf(help, "\n%s\n", heading);
        for (const SfkParam *param = group->table(); param->name; param++) {
            SfkParam shown = *param;
            if (param == sfk_params_find(sfk_render_params(), "rate")) {
                shown.fallback = _("the recording's, or else 44100");
            }
            append_param(help, INDENT, &shown, param->help);
        }
    }
    g_string_append(help, _("\nN is a number. ENV is a number, or time:value,time:value,... with "
                            "times in seconds.\n"));
    return g_string_free(help, FALSE);
}

char *cli_describe_program(const CliCommand *const *commands) {
    GString *help = g_string_new(_("Usage: sifaka-cli COMMAND INPUT... [-o OUT] [OPTION...]\n"
                                   "Analyse, transform, morph and render sounds as partials.\n\n"));
    for (; *commands; commands++) {
        append_entry(help, INDENT, (*commands)->name, COMMAND_COLUMN, _((*commands)->summary));
    }
    g_string_append(help, _("\nAn input is a recording or a partials file, whatever its name. The "
                            "output's extension picks its\nformat. For a command's options: "
                            "sifaka-cli COMMAND --help\n"));
    g_string_append(help, _("Partials: .sdif, .txt (SPEAR), .spc (Kyma), .utu (Vutu) and .csv. "
                            "Audio: .wav, .aiff and .flac.\n"));
    g_string_append(help, _("--channel each keeps stereo; partials then go to OUT-ch1 and OUT-ch2. "
                            "analyze and render take\nmany inputs with --output-dir.\n"));
    g_string_append(
        help, _("PROJECT:NAME, PROJECT:NUMBER or PROJECT:morph takes an input from a project.\n"));
    return g_string_free(help, FALSE);
}
