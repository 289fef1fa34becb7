/* What the readers and writers of partials share. */
#include "model/io/formats.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>

enum {
    FLUSH_BYTES = 1 << 17
};

gboolean sfk_fail_truncated_early(GError **error) {
    g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                        _("the file is truncated before its first partial"));
    return FALSE;
}

void sfk_reading_warn_truncated(const SfkReading *reading, const SfkSound *sound) {
    gsize count = sfk_sound_count_partials(sound);
    sfk_job_warn(reading->job,
                 g_dngettext(GETTEXT_PACKAGE,
                             "%s: the file is truncated; %zu partial was read, up to %.3f s",
                             "%s: the file is truncated; %zu partials were read, up to %.3f s",
                             count),
                 reading->name, count, sfk_sound_get_duration_s(sound));
}

gboolean sfk_reading_finish(const SfkReading *reading, SfkTracks *tracks, SfkSoundBuilder *builder,
                            gboolean truncated, const char *format, SfkFileContents *contents,
                            GError **error) {
    if (truncated && sfk_tracks_count_streams(tracks) == 0) {
        return sfk_fail_truncated_early(error);
    }
    sfk_tracks_finish(tracks, FALSE, builder);
    sfk_sound_builder_set_phases_trusted(builder, FALSE);
    contents->sound = sfk_sound_builder_build(builder);
    contents->format = g_strdup(format);
    if (truncated) {
        sfk_reading_warn_truncated(reading, contents->sound);
    }
    return TRUE;
}

gboolean sfk_writing_flush(const SfkWriting *writing, GString *buffer, GError **error) {
    gboolean done = sfk_output_write(writing->output, buffer->str, buffer->len, error);
    g_string_truncate(buffer, 0);
    return done;
}

gboolean sfk_writing_step(const SfkWriting *writing, GString *buffer, double fraction,
                          GError **error) {
    return buffer->len < FLUSH_BYTES || (sfk_writing_flush(writing, buffer, error) &&
                                         sfk_job_step(writing->job, fraction, error));
}
