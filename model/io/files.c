/* The table of formats, and the way in and out through it. */
#include "model/io/formats.h"
#include "model/io/text.h"
#include "model/job-private.h"
#include "model/options-private.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sndfile.h>
#include <string.h>

enum {
    HEAD_BYTES = 8192
};

typedef struct {
    const char *extension;
    int container; /* of audio; 0 for partials, which have the functions below */
    gboolean (*recognise)(const SfkProbe *probe);
    gboolean (*read)(const SfkReading *reading, SfkFileContents *contents, GError **error);
    gboolean (*write)(const SfkWriting *writing, const SfkSound *sound, GError **error);
    const char *options[3]; /* those of sfk_sound_write_params() that it uses */
} Format;

/* An input that no row recognises is offered to libsndfile. */
static const Format formats[] = {
    {".sdif",
     0,
     sfk_sdif_recognise,
     sfk_sdif_read,
     sfk_sdif_write,
     {"sdif-frames", "frame-interval"}},
    {".spc", 0, sfk_spc_recognise, sfk_spc_read, sfk_spc_write, {"spc-kind", "frame-interval"}},
    {".txt",
     0,
     sfk_spear_recognise,
     sfk_spear_read,
     sfk_spear_write,
     {"spear-layout", "frame-interval"}},
    {".utu", 0, sfk_utu_recognise, sfk_utu_read, sfk_utu_write},
    {".csv", 0, sfk_csv_recognise, sfk_csv_read, sfk_csv_write},
    {".wav", SF_FORMAT_WAV},
    {".aiff", SF_FORMAT_AIFF},
    {".aif", SF_FORMAT_AIFF},
    {".flac", SF_FORMAT_FLAC},
};

void sfk_file_contents_clear(SfkFileContents *contents) {
    sfk_audio_unref(contents->audio);
    sfk_sound_unref(contents->sound);
    g_free(contents->format);
    *contents = (SfkFileContents){0};
}

static gboolean read_partials(const Format *format, const SfkReading *reading,
                              SfkFileContents *contents, GError **error) {
    if ((double)reading->size > SFK_MAX_PARTIALS_FILE_GB * 1e9) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("a file of partials may hold %d GB at most"), SFK_MAX_PARTIALS_FILE_GB);
        return FALSE;
    }
    return format->read(reading, contents, error);
}

static gboolean read_audio(const SfkProbe *probe, SfkFileContents *contents, GError **error) {
    if (!g_seekable_seek(G_SEEKABLE(probe->reading->stream), 0, G_SEEK_SET, NULL, error)) {
        return FALSE;
    }
    if (sfk_sndfile_read(probe->reading, contents, error)) {
        return TRUE;
    }
    if (error && g_error_matches(*error, SFK_ERROR, SFK_ERROR_FORMAT) &&
        g_regex_match_simple("[0-9][,;\t] *[0-9].*\n", probe->text, 0, 0)) {
        g_clear_error(error);
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("a table of partials needs a header that names its columns: partial, "
                              "time, frequency and amplitude"));
    }
    return FALSE;
}

static gboolean read_stream(GInputStream *stream, goffset size, const char *name,
                            const SfkOptions *options, SfkFileContents *contents, SfkJob *job,
                            GError **error) {
    guint8 head[HEAD_BYTES];
    gsize head_size;
    if (!sfk_job_check(job, error) ||
        !g_input_stream_read_all(stream, head, sizeof head, &head_size, NULL, error)) {
        return FALSE;
    }
    if (size == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT, _("the file is empty"));
        return FALSE;
    }
    g_autoptr(SfkOptions) settings = sfk_options_copy_or_new(options, sfk_read_params());
    g_autofree char *shown = g_filename_display_name(name);
    SfkReading reading = {shown, stream, size, settings, job};
    g_autofree char *text = sfk_text_decode_head(head, head_size);
    SfkProbe probe = {&reading, head, head_size, text};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (formats[i].recognise && formats[i].recognise(&probe)) {
            return read_partials(&formats[i], &reading, contents, error);
        }
    }
    return read_audio(&probe, contents, error);
}

static gboolean read_path(const char *path, const SfkOptions *options, SfkFileContents *contents,
                          SfkJob *job, GError **error) {
    goffset size;
    g_autoptr(GInputStream) stream = sfk_file_open(path, &size, error);
    return stream && read_stream(stream, size, path, options, contents, job, error);
}

gboolean sfk_file_read_contents(const char *path, const SfkOptions *options,
                                SfkFileContents *contents, SfkJob *job, GError **error) {
    return read_path(path, options, contents, job, error) || sfk_error_name_file(error, path);
}

gboolean sfk_file_read(const char *path, const SfkOptions *options, SfkAudio **audio,
                       SfkSound **sound, SfkJob *job, GError **error) {
    g_auto(SfkFileContents) contents = {0};
    gboolean done = sfk_file_read_contents(path, options, &contents, job, error);
    *audio = g_steal_pointer(&contents.audio);
    *sound = g_steal_pointer(&contents.sound);
    return done;
}

gboolean sfk_file_read_bytes(GBytes *bytes, const char *name, const SfkOptions *options,
                             SfkAudio **audio, SfkSound **sound, SfkJob *job, GError **error) {
    g_auto(SfkFileContents) contents = {0};
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(bytes);
    gboolean done =
        read_stream(stream, (goffset)g_bytes_get_size(bytes), name, options, &contents, job, error);
    *audio = g_steal_pointer(&contents.audio);
    *sound = g_steal_pointer(&contents.sound);
    return done || sfk_error_name_file(error, name);
}

/* The format of an output, among those of the kinds allowed. */
static const Format *find_format(const char *path, gboolean audio, gboolean partials,
                                 GError **error) {
    const char *extension = strrchr(path, '.');
    g_autoptr(GString) allowed = g_string_new(NULL);
    for (const Format *format = formats; format < formats + G_N_ELEMENTS(formats); format++) {
        if (format->container ? !audio : !partials) {
            continue;
        }
        if (extension && g_ascii_strcasecmp(extension, format->extension) == 0) {
            return format;
        }
        g_string_append_printf(allowed, "%s%s", allowed->len ? ", " : "", format->extension);
    }
    g_set_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT,
                _("the extension picks the format, and must be one of: %s"), allowed->str);
    sfk_error_name_file(error, path);
    return NULL;
}

gboolean sfk_file_kind_for_output(const char *path, SfkFileKind *kind, GError **error) {
    const Format *format = find_format(path, TRUE, TRUE, error);
    if (format) {
        *kind = format->container ? SFK_FILE_AUDIO : SFK_FILE_PARTIALS;
    }
    return format != NULL;
}

gboolean sfk_sound_write_uses(const char *path, const char *option) {
    const Format *format = find_format(path, FALSE, TRUE, NULL);
    return format && g_strv_contains(format->options, option);
}

gboolean sfk_audio_write_check(const char *path, gsize channel_count, double frames,
                               const SfkOptions *options, GError **error) {
    const Format *format = find_format(path, TRUE, FALSE, error);
    g_autoptr(SfkOptions) settings = sfk_options_copy_or_new(options, sfk_audio_write_params());
    return format &&
           (sfk_sndfile_check(format->container, channel_count, frames, settings, error) ||
            sfk_error_name_file(error, path));
}

static gboolean finish(const SfkWriting *writing, gboolean written, const char *path,
                       GError **error) {
    return (written && sfk_job_step(writing->job, 1.0, error) &&
            sfk_output_commit(writing->output, error)) ||
           sfk_error_name_file(error, path);
}

gboolean sfk_audio_write(const SfkAudio *const *channels, gsize channel_count, const char *path,
                         const SfkOptions *options, SfkJob *job, GError **error) {
    if (!sfk_audio_write_check(path, channel_count, 0.0, options, error)) {
        return FALSE;
    }
    const Format *format = find_format(path, TRUE, FALSE, NULL);
    g_autoptr(SfkOptions) settings = sfk_options_copy_or_new(options, sfk_audio_write_params());
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    g_autofree char *name = g_filename_display_name(path);
    SfkWriting writing = {name, output, settings, job};
    gboolean written =
        output && sfk_sndfile_write(&writing, format->container, channels, channel_count, error);
    return finish(&writing, written, path, error);
}

gboolean sfk_sound_write(const SfkSound *sound, const char *path, const SfkOptions *options,
                         SfkJob *job, GError **error) {
    const Format *format = find_format(path, FALSE, TRUE, error);
    if (!format) {
        return FALSE;
    }
    g_autoptr(SfkOptions) settings = sfk_options_copy_or_new(options, sfk_sound_write_params());
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    g_autofree char *name = g_filename_display_name(path);
    SfkWriting writing = {name, output, settings, job};
    return finish(&writing, output && format->write(&writing, sound, error), path, error);
}
