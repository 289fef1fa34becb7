#include "app/cli/saving.h"
#include "model/audio-mix.h"
#include "model/io/channel-files.h"
#include "model/io/formats.h"
#include "model/job-private.h"
#include "model/source-rate.h"

#include <glib/gi18n-lib.h>

gboolean cli_write_audio(CliCall *call, const GPtrArray *channels, GError **error) {
    return cli_guard_claim(call->guard, call->output, error) &&
           sfk_audio_write((const SfkAudio *const *)channels->pdata, channels->len, call->output,
                           cli_call_options(call, sfk_audio_write_params),
                           cli_console_begin(call->console, _("Writing")), error);
}

static gboolean save_audio(CliCall *call, const GPtrArray *channels, GError **error) {
    g_autoptr(SfkOptions) options = sfk_options_copy(cli_call_options(call, sfk_render_params));
    guint count = channels->len;
    double longest_s = 0.0;
    double highest_hz = 0.0;
    for (guint i = 0; i < count; i++) {
        longest_s = MAX(longest_s, sfk_sound_get_duration_s(channels->pdata[i]));
        highest_hz = MAX(highest_hz, sfk_sound_get_source_rate_hz(channels->pdata[i]));
    }
    /* The channels may come from different recordings, and a file has one rate. */
    if (!sfk_options_is_set(options, "rate")) {
        sfk_options_set_number(options, "rate", highest_hz, NULL);
    }
    if (!sfk_audio_write_check(call->output, count,
                               longest_s * sfk_options_get_number(options, "rate"),
                               cli_call_options(call, sfk_audio_write_params), error)) {
        return FALSE;
    }
    SfkJob *job = cli_console_begin(call->console, _("Rendering"));
    g_autoptr(GPtrArray) rendered = sfk_audio_array_new();
    for (guint i = 0; i < count; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, count);
        g_ptr_array_add(rendered, sfk_render(channels->pdata[i], options, &stage, error));
        if (!rendered->pdata[i]) {
            return sfk_error_name_file(error, call->output);
        }
    }
    return cli_write_audio(call, rendered, error);
}

static gboolean save_partials(CliCall *call, const GPtrArray *channels, GError **error) {
    for (guint i = 0; i < channels->len; i++) {
        g_autofree char *path = sfk_channel_file_path(call->output, i, channels->len);
        if (!cli_guard_claim(call->guard, path, error)) {
            return FALSE;
        }
    }
    return sfk_channel_files_write(channels, call->output,
                                   cli_call_options(call, sfk_sound_write_params),
                                   cli_console_begin(call->console, _("Writing")), error);
}

gboolean cli_save(CliCall *call, const GPtrArray *channels, GError **error) {
    SfkFileKind kind;
    return sfk_file_kind_for_output(call->output, &kind, error) &&
           (kind == SFK_FILE_PARTIALS ? save_partials : save_audio)(call, channels, error);
}
