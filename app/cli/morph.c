#include "app/cli/saving.h"
#include "app/cli/sounds.h"
#include "model/morph/mix.h"
#include "model/number-text.h"

#include <glib/gi18n-lib.h>

static const SfkParam *mix_params(void) {
    static const SfkParam params[] = {
        {"weights", N_("Weights"),
         N_("Fixed proportions, one for each input, in place of envelopes; three or more inputs "
            "get equal shares without it"),
         SFK_PARAM_TEXT, "N,N,..."},
        {NULL},
    };
    return params;
}

static const char *get_weights_text(const CliCall *call) {
    return sfk_options_get_text(cli_call_options(call, mix_params), "weights");
}

static gboolean is_mix(const CliCall *call) {
    return call->inputs->len > 2 || get_weights_text(call);
}

/* One for each input. */
static double *read_weights(const CliCall *call, GError **error) {
    const char *text = get_weights_text(call);
    g_auto(GStrv) words = text ? g_strsplit(text, ",", -1) : NULL;
    if (words && g_strv_length(words) != call->inputs->len) {
        cli_refuse(error, _("--weights: there must be one for each of the %u inputs"),
                   call->inputs->len);
        return NULL;
    }
    g_autofree double *weights = g_new(double, call->inputs->len);
    for (guint i = 0; i < call->inputs->len; i++) {
        if (!sfk_number_parse(words ? words[i] : "1", &weights[i], error)) {
            g_prefix_error(error, "--weights: ");
            return NULL;
        }
    }
    return g_steal_pointer(&weights);
}

static gboolean check(CliCall *call, GError **error) {
    if (!is_mix(call)) {
        return TRUE;
    }
    g_autofree double *weights = read_weights(call, error);
    return weights && sfk_morph_mix_check(weights, call->inputs->len,
                                          cli_call_options(call, sfk_morph_prepare_params),
                                          cli_call_options(call, sfk_morph_blend_params), error);
}

static GPtrArray *mix(CliCall *call, const GPtrArray *sounds, GError **error) {
    g_autofree double *weights = read_weights(call, NULL);
    return sfk_morph_mix_channels(sounds, weights, cli_call_options(call, sfk_morph_prepare_params),
                                  cli_call_options(call, sfk_morph_blend_params),
                                  cli_console_begin(call->console, _("Blending")), error);
}

static gboolean name_inputs(const CliCall *call, GError **error) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < call->inputs->len; i++) {
        g_string_append_printf(names, "%s%s", i ? ", " : "", (char *)call->inputs->pdata[i]);
    }
    return sfk_error_name_file(error, names->str);
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(GPtrArray) sounds = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < call->inputs->len; i++) {
        GPtrArray *channels = cli_load(call, i, error);
        if (!channels) {
            return FALSE;
        }
        g_ptr_array_add(sounds, channels);
    }
    GPtrArray *b = is_mix(call) ? NULL : g_ptr_array_steal_index(sounds, 1);
    GPtrArray *a = is_mix(call) ? NULL : g_ptr_array_steal_index(sounds, 0);
    g_autoptr(GPtrArray) result =
        is_mix(call) ? mix(call, sounds, error)
                     : cli_morph_take(call, a, b, cli_call_options(call, sfk_morph_prepare_params),
                                      cli_call_options(call, sfk_morph_blend_params), error);
    return result ? cli_save(call, result, error) : name_inputs(call, error);
}

static const CliGroup groups[] = {
    {N_("Blending, where 0 is A and 1 is B"), sfk_morph_blend_params},
    {N_("Mixing"), mix_params},
    {N_("Pairing and aligning"), sfk_morph_prepare_params},
    {NULL},
};

const CliCommand cli_morph_command = {
    .name = "morph",
    .usage = N_("A B [C...] -o OUT [OPTION...]"),
    .summary = N_("Morph one sound into another, or several into one"),
    .min_inputs = 2,
    .max_inputs = G_MAXUINT,
    .output = CLI_OUTPUT_SOUND,
    .groups = groups,
    .check = check,
    .run = run,
};
