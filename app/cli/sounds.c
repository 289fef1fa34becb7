#include "app/cli/sounds.h"
#include "app/cli/project.h"
#include "model/number-text.h"
#include "model/project/project.h"

#include <glib/gi18n-lib.h>

/* The metadata in which partials remember their recording's rate, as in SPEAR's files. */
#define RATE_KEY "SamplingRate"

static double find_source_rate_hz(const SfkSound *sound) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_render_params());
    /* A value that is missing or unusable leaves the default. */
    sfk_options_set(options, "rate", sfk_sound_get_metadata(sound, RATE_KEY), NULL);
    return sfk_options_get_number(options, "rate");
}

static SfkSound *with_source_rate(const SfkSound *sound, double rate_hz) {
    if (find_source_rate_hz(sound) == rate_hz) {
        return sfk_sound_ref(sound);
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    g_autofree char *text = sfk_number_to_text(rate_hz);
    sfk_sound_builder_add_all(builder, sound);
    sfk_sound_builder_set_metadata(builder, RATE_KEY, text);
    return sfk_sound_builder_build(builder);
}

void cli_note_rate(CliCall *call, const SfkAudio *recording, const SfkSound *sound) {
    double rate_hz = recording ? sfk_audio_get_rate_hz(recording) : find_source_rate_hz(sound);
    call->source_rate_hz = MAX(call->source_rate_hz, rate_hz);
}

gboolean cli_read(CliCall *call, guint input, SfkFileContents *contents, GError **error) {
    const char *choice;
    g_autofree char *path = cli_input_path(call->inputs->pdata[input], &choice);
    if (sfk_project_recognise(path)) {
        return cli_project_load(call, path, choice, contents, error);
    }
    if (!sfk_file_read_contents(path, cli_call_options(call, sfk_read_params), contents,
                                cli_console_begin(call->console, _("Reading")), error)) {
        return FALSE;
    }
    cli_note_rate(call, contents->audio, contents->sound);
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

GPtrArray *cli_load_all(CliCall *call, GError **error) {
    g_autoptr(GPtrArray) sounds = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_sound_unref);
    for (guint i = 0; i < call->inputs->len; i++) {
        g_ptr_array_add(sounds, cli_load(call, i, error));
        if (!sounds->pdata[i]) {
            return NULL;
        }
    }
    return g_steal_pointer(&sounds);
}

gboolean cli_load_recording(CliCall *call, guint input, SfkFileContents *contents, GError **error) {
    if (!cli_read(call, input, contents, error)) {
        return FALSE;
    }
    if (!contents->audio) {
        g_set_error_literal(
            error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
            _("this needs a recording to compare with, and the file holds partials"));
        return sfk_error_name_file(error, call->inputs->pdata[input]);
    }
    return cli_find_partials(call, input, contents, error);
}

SfkSound *cli_morph(CliCall *call, const SfkSound *a, const SfkSound *b, const SfkOptions *prepare,
                    const SfkOptions *blend, GError **error) {
    g_autoptr(SfkMorphPair) pair =
        sfk_morph_prepare(a, b, prepare, cli_console_begin(call->console, _("Pairing")), error);
    return pair ? sfk_morph_blend(pair, blend, cli_console_begin(call->console, _("Blending")),
                                  error)
                : NULL;
}

SfkAudio *cli_render(CliCall *call, const SfkSound *sound, GError **error) {
    SfkOptions *options = cli_call_options(call, sfk_render_params);
    if (!sfk_options_is_set(options, "rate") &&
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
        g_autoptr(SfkSound) noted = with_source_rate(sound, call->source_rate_hz);
        return sfk_sound_write(noted, call->output, cli_call_options(call, sfk_sound_write_params),
                               cli_console_begin(call->console, _("Writing")), error);
    }
    g_autoptr(SfkAudio) audio = cli_render(call, sound, error);
    return audio && cli_write_audio(call, (const SfkAudio *[]){audio}, 1, error);
}
