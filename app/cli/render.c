#include "app/cli/sounds.h"
#include "dsp/analysis/closeness.h"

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

static gboolean add_residuals(CliCall *call, GPtrArray *channels, GError **error) {
    for (guint i = 0; i < call->inputs->len; i++) {
        g_auto(SfkFileContents) contents = {0};
        if (!cli_load_recording(call, i, &contents, error)) {
            return FALSE;
        }
        SfkJob *job = cli_console_begin(call->console, _("Subtracting"));
        g_ptr_array_add(channels, sfk_residual(contents.audio, contents.sound, job, error));
        if (!channels->pdata[i]) {
            return FALSE;
        }
    }
    return TRUE;
}

/* All are read before any is rendered, since the rate depends on them all. */
static gboolean add_renders(CliCall *call, GPtrArray *channels, GError **error) {
    g_autoptr(GPtrArray) sounds = cli_load_all(call, error);
    for (guint i = 0; sounds && i < sounds->len; i++) {
        g_ptr_array_add(channels, cli_render(call, sounds->pdata[i], error));
        if (!channels->pdata[i]) {
            return FALSE;
        }
    }
    return sounds != NULL;
}

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(GPtrArray) channels = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_audio_unref);
    return (wants_residual(call) ? add_residuals : add_renders)(call, channels, error) &&
           cli_write_audio(call, (const SfkAudio *const *)channels->pdata, channels->len, error);
}

static const CliGroup groups[] = {{N_("What to write"), source_params}, {NULL}};

const CliCommand cli_render_command = {
    .name = "render",
    .usage = N_("IN... -o OUT [OPTION...]"),
    .summary = N_("Turn partials into audio, with one channel for each input"),
    .min_inputs = 1,
    .max_inputs = G_MAXUINT,
    .output = CLI_OUTPUT_AUDIO,
    .groups = groups,
    .check = check,
    .run = run,
};
