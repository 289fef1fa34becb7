#include "model/number-text.h"
#include "model/options-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
    gboolean is_set;
    char *text;
    double number; /* also the index of a choice or a switch */
    SfkEnvelope *envelope;
} Value;

struct SfkOptions {
    const SfkParam *params;
    gsize count;
    Value values[];
};

static const SfkChoice switch_choices[] = {{"off"}, {"on"}, {NULL}};

static void clear_value(Value *value) {
    g_free(value->text);
    sfk_envelope_unref(value->envelope);
}

static gboolean check_range(const SfkParam *param, double number, GError **error) {
    if (number >= param->minimum && number <= param->maximum) {
        return TRUE;
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%.10g is not between %.10g and %.10g%s%s"),
                number, param->minimum, param->maximum, param->unit ? " " : "",
                param->unit ? _(param->unit) : "");
    return FALSE;
}

static gboolean parse_number(const SfkParam *param, const char *text, Value *value,
                             GError **error) {
    if (!sfk_number_parse(text, &value->number, error)) {
        return FALSE;
    }
    if (param->kind == SFK_PARAM_INTEGER && value->number != floor(value->number)) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%s is not a whole number"), text);
        return FALSE;
    }
    value->text = sfk_number_to_text(value->number);
    return check_range(param, value->number, error);
}

static gboolean parse_choice(const SfkChoice *choices, const char *text, Value *value,
                             GError **error) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; choices[i].name; i++) {
        if (g_ascii_strcasecmp(text, choices[i].name) == 0) {
            value->number = i;
            value->text = g_strdup(choices[i].name);
            return TRUE;
        }
        g_string_append_printf(names, "%s%s", i ? ", " : "", choices[i].name);
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("“%s” is not one of %s"), text, names->str);
    return FALSE;
}

static gboolean parse_envelope(const SfkParam *param, const char *text, Value *value,
                               GError **error) {
    value->envelope = sfk_envelope_parse(text, error);
    if (!value->envelope) {
        return FALSE;
    }
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(value->envelope, &count);
    for (gsize i = 0; i < count; i++) {
        if (!check_range(param, points[i].value, error)) {
            return FALSE;
        }
    }
    value->number = points[0].value;
    value->text = sfk_envelope_to_text(value->envelope);
    return TRUE;
}

static gboolean parse_value(const SfkParam *param, const char *text, Value *value, GError **error) {
    switch (param->kind) {
    case SFK_PARAM_NUMBER:
    case SFK_PARAM_INTEGER:
        return parse_number(param, text, value, error);
    case SFK_PARAM_SWITCH:
        return parse_choice(switch_choices, text, value, error);
    case SFK_PARAM_CHOICE:
        return parse_choice(param->choices, text, value, error);
    case SFK_PARAM_ENVELOPE:
        return parse_envelope(param, text, value, error);
    case SFK_PARAM_TEXT:
        break;
    }
    value->text = g_strdup(text);
    return !param->check || param->check(text, error);
}

const SfkParam *sfk_params_find(const SfkParam *params, const char *name) {
    for (const SfkParam *param = params; param->name; param++) {
        if (g_str_equal(param->name, name)) {
            return param;
        }
    }
    return NULL;
}

/* A message may quote the refused text, which need not be UTF-8. */
static void make_message_valid(GError **error) {
    if (error && *error) {
        g_autofree char *raw = (*error)->message;
        (*error)->message = g_utf8_make_valid(raw, -1);
    }
}

gboolean sfk_options_set(SfkOptions *options, const char *name, const char *text, GError **error) {
    const SfkParam *param = sfk_params_find(options->params, name);
    if (!param) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT, _("%s: there is no such option"), name);
        return FALSE;
    }
    gboolean is_automatic = !param->fallback && g_strcmp0(text, "auto") == 0;
    Value value = {.is_set = text && !is_automatic, .number = NAN};
    const char *meant = value.is_set ? text : param->fallback;
    if (meant && !parse_value(param, meant, &value, error)) {
        g_prefix_error(error, "%s: ", name);
        make_message_valid(error);
        clear_value(&value);
        return FALSE;
    }
    Value *slot = &options->values[param - options->params];
    clear_value(slot);
    *slot = value;
    return TRUE;
}

gboolean sfk_options_set_number(SfkOptions *options, const char *name, double value,
                                GError **error) {
    g_autofree char *text = sfk_number_to_text(value);
    return sfk_options_set(options, name, text, error);
}

gboolean sfk_options_set_envelope(SfkOptions *options, const char *name,
                                  const SfkEnvelope *envelope, GError **error) {
    g_autofree char *text = envelope ? sfk_envelope_to_text(envelope) : NULL;
    return sfk_options_set(options, name, text, error);
}

SfkOptions *sfk_options_new(const SfkParam *params) {
    gsize count = 0;
    while (params[count].name) {
        count++;
    }
    SfkOptions *options = g_malloc0(sizeof *options + count * sizeof(Value));
    options->params = params;
    options->count = count;
    for (gsize i = 0; i < count; i++) {
        if (!sfk_options_set(options, params[i].name, NULL, NULL)) {
            g_critical("the fallback of %s is not a valid value", params[i].name);
        }
    }
    return options;
}

SfkOptions *sfk_options_copy(const SfkOptions *options) {
    if (!options) {
        return NULL;
    }
    SfkOptions *copy = g_memdup2(options, sizeof *options + options->count * sizeof(Value));
    for (gsize i = 0; i < copy->count; i++) {
        copy->values[i].text = g_strdup(options->values[i].text);
        copy->values[i].envelope = sfk_envelope_ref(options->values[i].envelope);
    }
    return copy;
}

SfkOptions *sfk_options_copy_or_new(const SfkOptions *options, const SfkParam *params) {
    g_return_val_if_fail(!options || options->params == params, sfk_options_new(params));
    return options ? sfk_options_copy(options) : sfk_options_new(params);
}

void sfk_options_free(SfkOptions *options) {
    for (gsize i = 0; options && i < options->count; i++) {
        clear_value(&options->values[i]);
    }
    g_free(options);
}

const SfkParam *sfk_options_get_params(const SfkOptions *options) {
    return options->params;
}

gboolean sfk_options_equal(const SfkOptions *first, const SfkOptions *second) {
    if (!first || !second || first->params != second->params) {
        return first == second;
    }
    for (gsize i = 0; i < first->count; i++) {
        if (g_strcmp0(first->values[i].text, second->values[i].text) != 0) {
            return FALSE;
        }
    }
    return TRUE;
}

static const Value *get_value(const SfkOptions *options, const char *name) {
    static const Value missing = {.number = NAN};
    const SfkParam *param = sfk_params_find(options->params, name);
    g_return_val_if_fail(param, &missing);
    return &options->values[param - options->params];
}

gboolean sfk_options_is_set(const SfkOptions *options, const char *name) {
    return get_value(options, name)->is_set;
}

const char *sfk_options_get_text(const SfkOptions *options, const char *name) {
    return get_value(options, name)->text;
}

double sfk_options_get_number(const SfkOptions *options, const char *name) {
    return get_value(options, name)->number;
}

gboolean sfk_options_get_switch(const SfkOptions *options, const char *name) {
    return sfk_options_get_choice(options, name) == 1;
}

int sfk_options_get_choice(const SfkOptions *options, const char *name) {
    double index = sfk_options_get_number(options, name);
    return isnan(index) ? -1 : (int)index;
}

const SfkEnvelope *sfk_options_get_envelope(const SfkOptions *options, const char *name) {
    return get_value(options, name)->envelope;
}
