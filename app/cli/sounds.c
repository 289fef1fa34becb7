#include "app/cli/sounds.h"
#include "app/cli/project.h"
#include "model/audio-mix.h"
#include "model/job-private.h"
#include "model/morph/channels.h"
#include "model/project/project.h"

#include <glib/gi18n-lib.h>

void cli_source_clear(CliSource *source) {
    g_clear_pointer(&source->recordings, g_ptr_array_unref);
    g_clear_pointer(&source->channels, g_ptr_array_unref);
    g_clear_pointer(&source->format, g_free);
}

const SfkAudio *cli_source_get_recording(const CliSource *source) {
    return source->recordings ? source->recordings->pdata[0] : NULL;
}

const SfkSound *cli_source_get_sound(const CliSource *source) {
    return source->channels ? source->channels->pdata[0] : NULL;
}

gboolean cli_read(CliCall *call, guint input, CliSource *source, GError **error) {
    const char *choice;
    g_autofree char *path = cli_input_path(call->inputs->pdata[input], &choice);
    if (sfk_project_recognise(path)) {
        return cli_project_load(call, path, choice, source, error);
    }
    g_auto(SfkFileContents) contents = {0};
    if (!sfk_file_read_contents(path, cli_call_options(call, sfk_read_params), &contents,
                                cli_console_begin(call->console, _("Reading")), error)) {
        return FALSE;
    }
    source->format = g_steal_pointer(&contents.format);
    source->file_channels = contents.channels;
    if (contents.sound) {
        source->channels = sfk_channels_new_mono(contents.sound);
        return TRUE;
    }
    source->recordings = sfk_audio_array_new();
    for (gsize i = 0; i < sfk_audio_count_channels(contents.audio); i++) {
        g_ptr_array_add(source->recordings,
                        sfk_audio_ref(sfk_audio_get_channel(contents.audio, i)));
    }
    return TRUE;
}

gboolean cli_find_partials(CliCall *call, guint input, CliSource *source, GError **error) {
    if (source->channels) {
        return TRUE;
    }
    SfkJob *job = cli_console_begin(call->console, _("Analysing"));
    g_autoptr(GPtrArray) channels = sfk_channels_new();
    guint count = source->recordings->len;
    for (guint i = 0; i < count; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, count);
        g_ptr_array_add(channels,
                        sfk_analyze(source->recordings->pdata[i],
                                    cli_call_options(call, sfk_analysis_params), &stage, error));
        if (!channels->pdata[i]) {
            return sfk_error_name_file(error, call->inputs->pdata[input]);
        }
    }
    sfk_channels_share_markers(channels);
    source->channels = g_steal_pointer(&channels);
    return TRUE;
}

GPtrArray *cli_load(CliCall *call, guint input, GError **error) {
    g_auto(CliSource) source = {0};
    if (!cli_read(call, input, &source, error) || !cli_find_partials(call, input, &source, error)) {
        return NULL;
    }
    return g_steal_pointer(&source.channels);
}

GPtrArray *cli_load_as_channels(CliCall *call, guint count, GError **error) {
    g_autoptr(GPtrArray) all = sfk_channels_new();
    for (guint i = 0; i < count; i++) {
        GPtrArray *channels = cli_load(call, i, error);
        if (!channels) {
            return NULL;
        }
        g_ptr_array_extend_and_steal(all, channels);
    }
    return g_steal_pointer(&all);
}

gboolean cli_load_recording(CliCall *call, guint input, CliSource *source, GError **error) {
    if (!cli_read(call, input, source, error)) {
        return FALSE;
    }
    if (!source->recordings) {
        g_set_error_literal(
            error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
            _("this needs a recording to compare with, and the file holds partials"));
        return sfk_error_name_file(error, call->inputs->pdata[input]);
    }
    return cli_find_partials(call, input, source, error);
}

gboolean cli_refuse_each_channel(CliCall *call, GError **error) {
    return sfk_channel_choice_get(cli_call_options(call, sfk_read_params)) != SFK_CHANNEL_EACH ||
           cli_refuse(error, _("%s shows the mix or one channel, not each"), call->command->name);
}

GPtrArray *cli_morph(CliCall *call, const GPtrArray *a, const GPtrArray *b,
                     const SfkOptions *prepare, const SfkOptions *blend, GError **error) {
    return cli_morph_take(call, g_ptr_array_ref((GPtrArray *)a), g_ptr_array_ref((GPtrArray *)b),
                          prepare, blend, error);
}

GPtrArray *cli_morph_take(CliCall *call, GPtrArray *a, GPtrArray *b, const SfkOptions *prepare,
                          const SfkOptions *blend, GError **error) {
    g_autoptr(GPtrArray) pairs = sfk_morph_prepare_channels_take(
        a, b, prepare, cli_console_begin(call->console, _("Pairing")), error);
    return pairs ? sfk_morph_blend_channels(pairs, blend,
                                            cli_console_begin(call->console, _("Blending")), error)
                 : NULL;
}
