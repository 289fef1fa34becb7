#include "ui/session/export.h"

#include "dsp/realtime/tape.h"
#include "model/job-private.h"

#include <glib/gi18n.h>
#include <sifaka/files.h>
#include <sifaka/render.h>

typedef struct {
    SfkProgram program;
    char *path;
    SfkOptions *render;
    SfkOptions *audio;
    SfkOptions *partials;
} Export;

static void export_free(gpointer data) {
    Export *export = data;
    sfk_program_clear(&export->program);
    g_free(export->path);
    sfk_options_free(export->render);
    sfk_options_free(export->audio);
    sfk_options_free(export->partials);
    g_free(export);
}

static SfkSound *make_sound(const SfkProgram *program, SfkJob *job, GError **error) {
    if (!sfk_program_has_part(program, SFK_PART_MODEL)) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("There are no partials to export yet"));
        return NULL;
    }
    SfkJob stage = sfk_job_stage(job, 0.0, 0.3);
    return program->pair ? sfk_morph_blend(program->pair, program->blend, &stage, error)
                         : sfk_sound_ref(program->sound);
}

static SfkAudio *make_audio(Export *export, SfkJob *job, GError **error) {
    SfkPart part = export->program.part;
    if (sfk_part_is_audio(part)) {
        SfkJob stage = sfk_job_stage(job, 0.0, 0.3);
        g_autoptr(SfkAudio) audio = sfk_program_make_audio(&export->program, &stage, error);
        stage = sfk_job_stage(job, 0.3, 1.0);
        double rate_hz = sfk_options_get_number(export->render, "rate");
        return audio ? sfk_audio_resample(audio, rate_hz, &stage, error) : NULL;
    }
    if (part != SFK_PART_MODEL) {
        sfk_options_set(export->render, part == SFK_PART_SINES ? "noise" : "sines", "0", NULL);
    }
    g_autoptr(SfkSound) sound = make_sound(&export->program, job, error);
    SfkJob stage = sfk_job_stage(job, 0.3, 1.0);
    return sound ? sfk_render(sound, export->render, &stage, error) : NULL;
}

static gboolean write_file(gpointer data, SfkJob *job, GError **error) {
    Export *export = data;
    SfkFileKind kind;
    if (!sfk_file_kind_for_output(export->path, &kind, error)) {
        return FALSE;
    }
    SfkJob making = sfk_job_stage(job, 0.0, 0.8);
    SfkJob writing = sfk_job_stage(job, 0.8, 1.0);
    if (kind == SFK_FILE_PARTIALS) {
        g_autoptr(SfkSound) sound = make_sound(&export->program, &making, error);
        return sound && sfk_sound_write(sound, export->path, export->partials, &writing, error);
    }
    g_autoptr(SfkAudio) audio = make_audio(export, &making, error);
    const SfkAudio *channels[] = {audio};
    return audio && sfk_audio_write(channels, 1, export->path, export->audio, &writing, error);
}

static void say_how_it_went(gpointer session, gpointer data, const GError *error) {
    if (!sfk_session_report(session, error)) {
        g_autofree char *name = g_filename_display_basename(((Export *)data)->path);
        sfk_session_say(session, _("Exported %s"), name);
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
    };
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_strdup_printf(_("Exporting %s"), name);
    sfk_session_start(session, session, &work, export, title);
}
