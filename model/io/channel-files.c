#include "model/io/channel-files.h"

#include "model/file/output.h"
#include "model/job-private.h"

#include <string.h>

char *sfk_channel_file_path(const char *path, guint index, guint count) {
    const char *dot = strrchr(path, '.');
    return count == 1 || !dot
               ? g_strdup(path)
               : g_strdup_printf("%.*s-ch%u%s", (int)(dot - path), path, index + 1, dot);
}

gboolean sfk_channel_files_write(const GPtrArray *channels, const char *path,
                                 const SfkOptions *options, SfkJob *job, GError **error) {
    guint count = channels->len;
    for (guint i = 1; i < count; i++) {
        g_autofree char *later = sfk_channel_file_path(path, i, count);
        if (!sfk_output_check(later, error)) {
            return FALSE;
        }
    }
    for (guint i = 0; i < count; i++) {
        SfkJob stage = sfk_job_nth_stage(job, i, count);
        g_autofree char *own = sfk_channel_file_path(path, i, count);
        if (!sfk_sound_write(channels->pdata[i], own, options, &stage, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
