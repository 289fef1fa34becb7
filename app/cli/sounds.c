#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

gboolean cli_read(CliCall *call, guint input, SfkFileContents *contents, GError **error) {
    if (!sfk_file_read_contents(call->inputs->pdata[input], cli_call_options(call, sfk_read_params),
                                contents, cli_console_begin(call->console, _("Reading")), error)) {
        return FALSE;
    }
    if (contents->audio) {
        call->source_rate_hz = MAX(call->source_rate_hz, sfk_audio_get_rate_hz(contents->audio));
    }
    return TRUE;
}

gboolean cli_find_partials(CliCall *call, guint input, SfkFileContents *contents, GError **error) {
    if (!contents->sound) {
        contents->sound = sfk_analyze(contents->audio, cli_call_options(call, sfk_analysis_params),
                                      cli_console_begin(call->console, _("Analysing")), error);
    }
    return contents->sound || sfk_error_name_file(error, call->inputs->pdata[input]);
}

SfkSound *cli_load(CliCall *call, guint input, GError **error) {
    g_auto(SfkFileContents) contents = {0};
    if (!cli_read(call, input, &contents, error) ||
        !cli_find_partials(call, input, &contents, error)) {
        return NULL;
    }
    return g_steal_pointer(&contents.sound);
}

SfkAudio *cli_render(CliCall *call, const SfkSound *sound, GError **error) {
    SfkOptions *options = cli_call_options(call, sfk_render_params);
    if (!sfk_options_is_set(options, "rate") && call->source_rate_hz > 0.0 &&
        !sfk_options_set_number(options, "rate", call->source_rate_hz, error)) {
        return NULL;
    }
    SfkAudio *audio =
        sfk_render(sound, options, cli_console_begin(call->console, _("Rendering")), error);
    if (!audio) {
        sfk_error_name_file(error, call->output);
    }
    return audio;
}

gboolean cli_write_audio(CliCall *call, const SfkAudio *const *channels, gsize channel_count,
                         GError **error) {
    return sfk_audio_write(channels, channel_count, call->output,
                           cli_call_options(call, sfk_audio_write_params),
                           cli_console_begin(call->console, _("Writing")), error);
}

gboolean cli_save(CliCall *call, const SfkSound *sound, GError **error) {
    SfkFileKind kind;
    if (!sfk_file_kind_for_output(call->output, &kind, error)) {
        return FALSE;
    }
    if (kind == SFK_FILE_PARTIALS) {
        return sfk_sound_write(sound, call->output, cli_call_options(call, sfk_sound_write_params),
                               cli_console_begin(call->console, _("Writing")), error);
    }
    g_autoptr(SfkAudio) audio = cli_render(call, sound, error);
    return audio && cli_write_audio(call, (const SfkAudio *[]){audio}, 1, error);
}
