/* Sorts the matrices of an SDIF file into tracks, labels, markers and tables. */
#include "model/file/sdif-frames.h"
#include "model/io/sdif-tables.h"
#include "model/io/text.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MAX_KINDS_NAMED = 8
};

enum {
    INDEX,
    FREQUENCY,
    AMPLITUDE,
    PHASE,
    NOISINESS,
    TIME_OFFSET,
    IGNORE_FLAG,
    OLD_LORIS_COLUMNS,
    SPEAR_TIME_OFFSET = NOISINESS,
    LABEL = FREQUENCY,
};

typedef struct {
    double wanted_stream; /* NAN for all */
    SfkSoundBuilder *builder;
    SfkTracks *tracks;
    GArray *marker_times_s;
    GPtrArray *marker_names;
    GPtrArray *kinds; /* of the frames that hold data, for people to read */
    gboolean is_ours;
    gboolean offset_declared;
    gboolean skipped_stream;
} Reader;

static void reader_clear(Reader *reader) {
    sfk_sound_builder_free(reader->builder);
    sfk_tracks_free(reader->tracks);
    g_array_unref(reader->marker_times_s);
    g_ptr_array_unref(reader->marker_names);
    g_ptr_array_unref(reader->kinds);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

gboolean sfk_sdif_recognise(const SfkProbe *probe) {
    return probe->head_size >= 4 && sfk_sdif_is((const char *)probe->head, "SDIF");
}

static char *describe_kind(const char *signature) {
    static const SfkChoice known[] = {
        {"1RES", N_("resonances")}, {"1FQ0", N_("fundamental frequency")},
        {"1MRK", N_("markers")},    {"1PIC", N_("spectral peaks")},
        {"1STF", N_("spectra")},    {"1ENV", N_("spectral envelopes")},
        {"1TDS", N_("samples")},    {"RBEL", N_("labels")},
        {"RBEM", N_("markers")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
        if (sfk_sdif_is(signature, known[i].name)) {
            return g_strdup_printf("%s (%s)", signature, _(known[i].label));
        }
    }
    return g_strdup(signature);
}

static void note_kind(Reader *reader, const char *signature) {
    for (guint i = 0; i < reader->kinds->len; i++) {
        if (sfk_sdif_is(reader->kinds->pdata[i], signature)) {
            return;
        }
    }
    if (reader->kinds->len < MAX_KINDS_NAMED) {
        g_ptr_array_add(reader->kinds, describe_kind(signature));
    }
}

static char *list_kinds(const Reader *reader) {
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < reader->kinds->len; i++) {
        g_string_append_printf(list, "%s%s", i ? ", " : "", (char *)reader->kinds->pdata[i]);
    }
    return g_string_free(list, FALSE);
}

static void read_header_text(Reader *reader, const SfkSdifMatrix *matrix) {
    g_autofree char *text = sfk_text_decode_field(matrix->cells, matrix->rows * matrix->columns);
    if (sfk_sdif_is(matrix->frame, "1NVT")) {
        sfk_sdif_read_table(text, reader->builder, &reader->is_ours);
    } else if (sfk_sdif_is(matrix->frame, "1TYP")) {
        reader->offset_declared |= strstr(text, "time_offset") != NULL;
    }
}

static gboolean read_markers(Reader *reader, const SfkSdifMatrix *matrix, GError **error) {
    gsize size = matrix->type == SFK_SDIF_TEXT ? matrix->rows * matrix->columns : 0;
    for (gsize at = 0; at < size && reader->marker_names->len < reader->marker_times_s->len;) {
        g_ptr_array_add(reader->marker_names, sfk_text_decode_field(matrix->cells + at, size - at));
        at += strnlen((const char *)matrix->cells + at, size - at) + 1;
    }
    for (gsize row = 0; sfk_sdif_is_numeric(matrix) && row < matrix->rows; row++) {
        double time_s = sfk_sdif_get_cell(matrix, row, 0, 0.0);
        if (!(fabs(time_s) <= SFK_MAX_TIME_S)) {
            return sfk_fail_at_byte(error, matrix->offset,
                                    _("a marker's time is not a number within 24 hours"));
        }
        g_array_append_val(reader->marker_times_s, time_s);
    }
    return TRUE;
}

static gboolean read_labels(Reader *reader, const SfkSdifMatrix *matrix, GError **error) {
    g_autoptr(GError) fault = NULL;
    for (gsize row = 0; row < matrix->rows; row++) {
        if (!sfk_tracks_label(reader->tracks, sfk_sdif_get_cell(matrix, row, INDEX, 0.0),
                              sfk_sdif_get_cell(matrix, row, LABEL, 0.0), &fault)) {
            return sfk_fail_at_byte(error, matrix->offset, fault->message);
        }
    }
    return TRUE;
}

static gboolean read_rows(Reader *reader, const SfkSdifMatrix *matrix, GError **error) {
    gboolean is_1trc = sfk_sdif_is(matrix->signature, "1TRC");
    gboolean is_spear = is_1trc && reader->offset_declared && matrix->columns > SPEAR_TIME_OFFSET;
    gboolean is_old_loris = is_1trc && !is_spear && matrix->columns == OLD_LORIS_COLUMNS;
    gboolean is_enhanced = is_old_loris || sfk_sdif_is(matrix->signature, "RBEP");
    gsize offset_column = is_enhanced ? TIME_OFFSET : is_spear ? SPEAR_TIME_OFFSET : G_MAXSIZE;
    sfk_tracks_enter(reader->tracks, matrix->stream, matrix->time_s,
                     (is_enhanced || is_spear ? 0 : SFK_TRACKS_FRAMED) |
                         (sfk_sdif_is(matrix->signature, "1HRM") ? SFK_TRACKS_HARMONIC : 0));
    g_autoptr(GError) fault = NULL;
    for (gsize i = 0; i < matrix->rows; i++) {
        if (is_old_loris && sfk_sdif_get_cell(matrix, i, IGNORE_FLAG, 0.0) != 0.0) {
            continue;
        }
        SfkTrackRow row = {
            .index = sfk_sdif_get_cell(matrix, i, INDEX, 0.0),
            .time_s = matrix->time_s + sfk_sdif_get_cell(matrix, i, offset_column, 0.0),
            .frequency_hz = sfk_sdif_get_cell(matrix, i, FREQUENCY, 0.0),
            .amplitude = sfk_sdif_get_cell(matrix, i, AMPLITUDE, 1.0),
            .noisiness = is_enhanced ? sfk_sdif_get_cell(matrix, i, NOISINESS, 0.0) : 0.0,
            .phase_rad = sfk_sdif_get_cell(matrix, i, PHASE, 0.0),
        };
        if (!sfk_tracks_add(reader->tracks, &row, &fault)) {
            return sfk_fail_at_byte(error, matrix->offset, fault->message);
        }
    }
    return TRUE;
}

static gboolean is_track(const char *signature) {
    return sfk_sdif_is(signature, "RBEP") || sfk_sdif_is(signature, "1TRC") ||
           sfk_sdif_is(signature, "1HRM");
}

static gboolean visit(const SfkSdifMatrix *matrix, gpointer user_data, GError **error) {
    Reader *reader = user_data;
    if (sfk_sdif_is(matrix->frame, "1NVT") || sfk_sdif_is(matrix->frame, "1TYP") ||
        sfk_sdif_is(matrix->frame, "1IDS")) {
        if (matrix->type == SFK_SDIF_TEXT) {
            read_header_text(reader, matrix);
        }
        return TRUE;
    }
    note_kind(reader, matrix->frame);
    if (sfk_sdif_is(matrix->signature, "RBEM")) {
        return read_markers(reader, matrix, error);
    }
    if (!sfk_sdif_is_numeric(matrix)) {
        return TRUE;
    }
    if (sfk_sdif_is(matrix->signature, "RBEL")) {
        return read_labels(reader, matrix, error);
    }
    if (!is_track(matrix->frame) || !is_track(matrix->signature)) {
        return TRUE;
    }
    if (!isnan(reader->wanted_stream) && reader->wanted_stream != matrix->stream) {
        reader->skipped_stream = TRUE;
        return TRUE;
    }
    return read_rows(reader, matrix, error);
}

static gboolean count_rows(const SfkSdifMatrix *matrix, gpointer rows, GError **error) {
    *(gsize *)rows += is_track(matrix->frame) && is_track(matrix->signature) ? matrix->rows : 0;
    return sfk_check_breakpoint_count((double)*(gsize *)rows, error);
}

/* So that a file with too many is refused before it has filled the memory. */
static gboolean check_row_count(const SfkReading *reading, GError **error) {
    return reading->size / sizeof(float) <= SFK_MAX_FILE_BREAKPOINTS ||
           sfk_sdif_walk_headers(reading->stream, reading->size, count_rows, &(gsize){0},
                                 reading->job, error);
}

static void set_markers(const Reader *reader) {
    guint count = reader->marker_times_s->len;
    g_autofree SfkMarker *list = g_new(SfkMarker, count);
    for (guint i = 0; i < count; i++) {
        list[i].time_s = g_array_index(reader->marker_times_s, double, i);
        list[i].name = i < reader->marker_names->len ? reader->marker_names->pdata[i] : NULL;
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, count);
    sfk_sound_builder_set_markers(reader->builder, markers);
}

/* Only a whole file of ours may be an empty sound. */
static gboolean check_empty(const Reader *reader, gboolean truncated, const char *kinds,
                            GError **error) {
    if (truncated) {
        sfk_fail_truncated_early(error);
    } else if (reader->skipped_stream) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE, _("stream %.0f holds no partials"),
                    reader->wanted_stream);
    } else if (reader->is_ours) {
        return TRUE;
    } else if (*kinds) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT,
                    _("this SDIF file holds no partials, only frames of %s"), kinds);
    } else {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                            _("this SDIF file holds no partials, nor any other data"));
    }
    return FALSE;
}

gboolean sfk_sdif_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    g_auto(Reader) reader = {
        .wanted_stream = sfk_options_get_number(reading->options, "sdif-stream"),
        .builder = sfk_sound_builder_new(NULL),
        .tracks = sfk_tracks_new(),
        .marker_times_s = g_array_new(FALSE, FALSE, sizeof(double)),
        .marker_names = g_ptr_array_new_with_free_func(g_free),
        .kinds = g_ptr_array_new_with_free_func(g_free),
    };
    sfk_sound_builder_set_phases_trusted(reader.builder, FALSE);
    gboolean truncated;
    if (!check_row_count(reading, error) ||
        !sfk_sdif_walk(reading->stream, reading->size, visit, &reader, &truncated, reading->job,
                       error)) {
        return FALSE;
    }
    g_autofree char *kinds = list_kinds(&reader);
    guint streams = sfk_tracks_count_streams(reader.tracks);
    if (streams == 0 && !check_empty(&reader, truncated, kinds, error)) {
        return FALSE;
    }
    sfk_tracks_finish(reader.tracks, reader.is_ours, reader.builder);
    set_markers(&reader);
    contents->sound = sfk_sound_builder_build(reader.builder);
    contents->format = g_strconcat("SDIF", *kinds ? ": " : "", kinds, NULL);
    if (truncated) {
        sfk_reading_warn_truncated(reading, contents->sound);
    }
    if (streams > 1) {
        sfk_job_warn(reading->job, _("%s: the partials of several streams were put together"),
                     reading->name);
    }
    return TRUE;
}
