#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

static gboolean run(CliCall *call, GError **error) {
    /* All are read before any is rendered, since the rate depends on them all. */
    g_autoptr(GPtrArray) sounds = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_sound_unref);
    for (guint i = 0; i < call->inputs->len; i++) {
        g_ptr_array_add(sounds, cli_load(call, i, error));
        if (!sounds->pdata[i]) {
            return FALSE;
        }
    }
    g_autoptr(GPtrArray) channels = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_audio_unref);
    for (guint i = 0; i < sounds->len; i++) {
        g_ptr_array_add(channels, cli_render(call, sounds->pdata[i], error));
        if (!channels->pdata[i]) {
            return FALSE;
        }
    }
    return cli_write_audio(call, (const SfkAudio *const *)channels->pdata, channels->len, error);
}

const CliCommand cli_render_command = {
    .name = "render",
    .usage = N_("IN... -o OUT [OPTION...]"),
    .summary = N_("Turn partials into audio, with one channel for each input"),
    .min_inputs = 1,
    .max_inputs = G_MAXUINT,
    .output = CLI_OUTPUT_AUDIO,
    .run = run,
};
