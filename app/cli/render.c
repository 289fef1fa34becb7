#include "app/cli/saving.h"
#include "app/cli/sounds.h"
#include "dsp/analysis/closeness.h"
#include "model/audio-mix.h"

#include <glib/gi18n-lib.h>

static const SfkParam *source_params(void) {
    static const SfkParam params[] = {
        {"residual", N_("Residual"),
         N_("Write what is left of a recording when the sines of its analysis are taken away"),
         SFK_PARAM_SWITCH, .fallback = "off"},
        {NULL},
    };
    return params;
}

static gboolean wants_residual(const CliCall *call) {
    return sfk_options_get_switch(cli_call_options(call, source_params), "residual");
}

/* The residual is not synthesised, so the options of rendering could only be ignored. */
static gboolean check(CliCall *call, GError **error) {
    const SfkOptions *options = cli_call_options(call, sfk_render_params);
    for (const SfkParam *param = sfk_render_params(); param->name; param++) {
        if (wants_residual(call) && sfk_options_is_set(options, param->name)) {
            return cli_refuse(error, _("--%s cannot be used with --residual"), param->name);
        }
    }
    return TRUE;
}

static gboolean add_residuals(CliCall *call, guint input, GPtrArray *residuals, GError **error) {
    g_auto(CliSource) source = {0};
    if (!cli_load_recording(call, input, &source, error)) {
        return FALSE;
    }
    for (guint i = 0; i < source.channels->len; i++) {
        SfkAudio *residual =
            sfk_residual(source.recordings->pdata[i], source.channels->pdata[i],
                         cli_console_begin(call->console, _("Subtracting")), error);
        if (!residual) {
            return sfk_error_name_file(error, call->inputs->pdata[input]);
        }
        g_ptr_array_add(residuals, residual);
    }
    return TRUE;
}

static gboolean write_residuals(CliCall *call, GError **error) {
    g_autoptr(GPtrArray) residuals = sfk_audio_array_new();
    for (guint i = 0; i < call->inputs->len; i++) {
        if (!add_residuals(call, i, residuals, error)) {
            return FALSE;
        }
    }
    return cli_write_audio(call, residuals, error);
}

static gboolean run(CliCall *call, GError **error) {
    if (wants_residual(call)) {
        return write_residuals(call, error);
    }
    g_autoptr(GPtrArray) channels = cli_load_as_channels(call, call->inputs->len, error);
    return channels && cli_save(call, channels, error);
}

static const CliGroup groups[] = {{N_("What to write"), source_params}, {NULL}};

const CliCommand cli_render_command = {
    .name = "render",
    .usage = N_("IN... -o OUT [OPTION...]"),
    .summary = N_("Turn partials into audio, with the inputs as its channels"),
    .min_inputs = 1,
    .max_inputs = G_MAXUINT,
    .output = CLI_OUTPUT_AUDIO,
    .batch_extension = "wav",
    .groups = groups,
    .check = check,
    .run = run,
};
