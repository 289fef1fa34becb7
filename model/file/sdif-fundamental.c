#include "model/file/sdif-fundamental.h"

#include "model/file/file-errors.h"
#include "model/file/sdif-frames.h"
#include "model/file/view.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
    GArray *points;
    gint32 stream;
} Reader;

/* Further rows are less likely estimates. */
static gboolean visit(const SfkSdifMatrix *matrix, gpointer user_data, GError **error) {
    Reader *reader = user_data;
    if (!sfk_sdif_is(matrix->signature, "1FQ0") || !sfk_sdif_is_numeric(matrix) ||
        matrix->rows == 0 || (reader->points->len && matrix->stream != reader->stream)) {
        return TRUE;
    }
    SfkEnvelopePoint point = {matrix->time_s, sfk_sdif_get_cell(matrix, 0, 0, 0.0)};
    if (!(fabs(point.time_s) <= SFK_MAX_TIME_S && point.value <= SFK_MAX_FREQUENCY_HZ)) {
        return sfk_fail_at_byte(error, matrix->offset,
                                _("a fundamental or its time is not a usable number"));
    }
    if (point.value >= 1.0) {
        reader->stream = matrix->stream;
        g_array_append_val(reader->points, point);
    }
    return TRUE;
}

static SfkEnvelope *read_file(const char *path, gboolean *truncated, SfkJob *job, GError **error) {
    goffset size;
    g_autoptr(GInputStream) stream = sfk_file_open(path, &size, error);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkEnvelopePoint));
    char signature[4] = {0};
    if (!stream ||
        !g_input_stream_read_all(stream, signature, sizeof signature, NULL, NULL, error) ||
        (sfk_sdif_is(signature, "SDIF") &&
         !sfk_sdif_walk(stream, size, visit, &(Reader){points}, truncated, job, error))) {
        return NULL;
    }
    if (points->len == 0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("the file has no SDIF 1FQ0 frames with a fundamental frequency"));
        return NULL;
    }
    return sfk_envelope_new(&g_array_index(points, SfkEnvelopePoint, 0), points->len);
}

SfkEnvelope *sfk_sdif_read_fundamental(const char *path, SfkJob *job, GError **error) {
    gboolean truncated = FALSE;
    SfkEnvelope *envelope = read_file(path, &truncated, job, error);
    if (!envelope) {
        sfk_error_name_file(error, path);
    } else if (truncated) {
        g_autofree char *name = g_filename_display_name(path);
        sfk_job_warn(job, _("%s: the file is truncated; its last fundamental is held"), name);
    }
    return envelope;
}
