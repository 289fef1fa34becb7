#include "ui/session/export.h"

#include "dsp/realtime/tape.h"
#include "model/audio-mix.h"
#include "model/io/channel-files.h"
#include "model/io/formats.h"
#include "model/job-private.h"
#include "model/options-private.h"
#include "model/sound-channels.h"
#include "model/source-rate.h"

#include <glib/gi18n.h>
#include <sifaka/files.h>
#include <sifaka/render.h>
#include <string.h>

typedef struct {
    SfkProgram program;
    char *path;
    SfkOptions *render;
    SfkOptions *audio;
    SfkOptions *partials;
    GPtrArray *inputs;
    guint file_count;
    SfkActivity *activity; /* the main thread's */
} Export;

static void export_free(gpointer data) {
    Export *export = data;
    sfk_program_clear(&export->program);
    g_free(export->path);
    sfk_options_free(export->render);
    sfk_options_free(export->audio);
    sfk_options_free(export->partials);
    g_ptr_array_unref(export->inputs);
    g_free(export);
}

static SfkSound *make_sound(const SfkProgram *program, SfkJob *job, GError **error) {
    if (!sfk_program_has_part(program, SFK_PART_MODEL)) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("There are no partials to export yet"));
        return NULL;
    }
    if (program->pair) {
        SfkJob stage = sfk_job_stage(job, 0.0, 0.3);
        return sfk_morph_blend(program->pair, program->blend, &stage, error);
    }
    return program->recording ? sfk_sound_with_source_rate(
                                    program->sound, sfk_audio_get_rate_hz(program->recording))
                              : sfk_sound_ref(program->sound);
}

static SfkAudio *make_audio(Export *export, const SfkProgram *program, SfkJob *job,
                            GError **error) {
    SfkPart part = program->part;
    if (sfk_part_is_audio(part)) {
        SfkJob stage = sfk_job_stage(job, 0.0, 0.3);
        g_autoptr(SfkAudio) audio = sfk_program_make_audio(program, &stage, error);
        if (!audio || !sfk_options_is_set(export->render, "rate")) {
            return g_steal_pointer(&audio);
        }
        stage = sfk_job_stage(job, 0.3, 1.0);
        return sfk_audio_resample(audio, sfk_options_get_number(export->render, "rate"), &stage,
                                  error);
    }
    if (part != SFK_PART_MODEL) {
        sfk_options_set(export->render, part == SFK_PART_SINES ? "noise" : "sines", "0", NULL);
    }
    g_autoptr(SfkSound) sound = make_sound(program, job, error);
    SfkJob stage = sfk_job_stage(job, 0.3, 1.0);
    return sound ? sfk_render(sound, export->render, &stage, error) : NULL;
}

/* Of SfkSound or of SfkAudio. */
static GPtrArray *make_channels(Export *export, SfkFileKind kind, SfkJob *job, GError **error) {
    gboolean is_audio = kind == SFK_FILE_AUDIO;
    g_autoptr(GPtrArray) channels = is_audio ? sfk_audio_array_new() : sfk_channels_new();
    guint count = sfk_program_count_channels(&export->program);
    for (guint i = 0; i < count; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, count);
        SfkProgram channel = sfk_program_get_channel(&export->program, i);
        g_ptr_array_add(channels, is_audio ? (gpointer)make_audio(export, &channel, &stage, error)
                                           : make_sound(&channel, &stage, error));
        if (!channels->pdata[i]) {
            return NULL;
        }
    }
    return g_steal_pointer(&channels);
}

/* The file chooser asked about the name as typed, and not about those of the channels. */
static gboolean check_paths(const Export *export, GError **error) {
    for (guint i = 0; i < export->file_count; i++) {
        g_autofree char *path = sfk_channel_file_path(export->path, i, export->file_count);
        if (!sfk_output_check_spares(path, export->inputs, error)) {
            return FALSE;
        }
        if (export->file_count > 1 && g_file_test(path, G_FILE_TEST_EXISTS)) {
            g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                                _("this file exists already; choose another name"));
            return sfk_error_name_file(error, path);
        }
    }
    return TRUE;
}

static gboolean write_file(gpointer data, SfkJob *job, GError **error) {
    Export *export = data;
    SfkFileKind kind;
    if (!sfk_file_kind_for_output(export->path, &kind, error)) {
        return FALSE;
    }
    export->file_count = kind == SFK_FILE_AUDIO ? 1 : sfk_program_count_channels(&export->program);
    SfkJob making = sfk_job_stage(job, 0.0, 0.8);
    SfkJob writing = sfk_job_stage(job, 0.8, 1.0);
    g_autoptr(GPtrArray) channels =
        check_paths(export, error) ? make_channels(export, kind, &making, error) : NULL;
    if (!channels) {
        return FALSE;
    }
    return kind == SFK_FILE_AUDIO
               ? sfk_audio_write((const SfkAudio *const *)channels->pdata, channels->len,
                                 export->path, export->audio, &writing, error)
               : sfk_channel_files_write(channels, export->path, export->partials, &writing, error);
}

/* The user has only just chosen the folder. */
static void shorten_warnings(const Export *export) {
    g_autofree char *path = g_filename_display_name(export->path);
    const char *slash = strrchr(path, '/');
    gsize length = slash ? (gsize)(slash + 1 - path) : 0;
    GPtrArray *warnings = sfk_activity_get_warnings(export->activity);
    for (guint i = 0; i < warnings->len; i++) {
        char *text = warnings->pdata[i];
        if (strncmp(text, path, length) == 0) {
            memmove(text, text + length, strlen(text + length) + 1);
        }
    }
}

static void say_how_it_went(gpointer session, gpointer data, const GError *error) {
    const Export *export = data;
    shorten_warnings(export);
    if (sfk_session_report(session, error)) {
        return;
    }
    g_autofree char *first = sfk_channel_file_path(export->path, 0, export->file_count);
    g_autofree char *name = g_filename_display_basename(first);
    guint more = export->file_count - 1;
    if (more == 0) {
        sfk_session_say(session, _("Exported %s"), name);
    } else {
        sfk_session_say(
            session,
            ngettext("Exported %s and %u more channel", "Exported %s and %u more channels", more),
            name, more);
    }
}

void sfk_session_export(SfkSession *session, const SfkProgram *program, const char *path,
                        const SfkExportOptions *options) {
    static const SfkWork work = {write_file, say_how_it_went, export_free, .writes_file = TRUE};
    Export *export = g_new(Export, 1);
    *export = (Export){
        .program = sfk_program_copy(program),
        .path = g_strdup(path),
        .render = sfk_options_copy_or_new(options->render, sfk_render_params()),
        .audio = sfk_options_copy(options->audio),
        .partials = sfk_options_copy(options->partials),
        .inputs = sfk_session_list_files(session),
    };
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_strdup_printf(_("Exporting %s"), name);
    export->activity = sfk_session_start(session, session, &work, export, title);
}
