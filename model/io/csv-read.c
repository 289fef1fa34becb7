/* A table with a row for each breakpoint or marker. */
#include "model/io/csv-cells.h"
#include "model/io/csv-header.h"
#include "model/io/text-numbers.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

typedef struct {
    SfkText text;
    SfkCsvHeader header;
    SfkTracks *tracks;
    GArray *cells;
    GArray *markers;
    GPtrArray *names; /* of the markers */
    guint last_width; /* of the row before */
    gboolean truncated;
} Reader;

static void reader_clear(Reader *reader) {
    sfk_text_clear(&reader->text);
    sfk_tracks_free(reader->tracks);
    g_array_unref(reader->cells);
    g_array_unref(reader->markers);
    g_ptr_array_unref(reader->names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static const SfkCsvCell *get_cell(const Reader *reader, SfkCsvField field) {
    static const SfkCsvCell empty = {""};
    int column = reader->header.columns[field];
    return column >= 0 && (guint)column < reader->cells->len
               ? &g_array_index(reader->cells, SfkCsvCell, column)
               : &empty;
}

static gboolean is_silence_in_db(const SfkCsvCell *cell) {
    return cell->size == strlen("-inf") &&
           g_ascii_strncasecmp(cell->start, "-inf", cell->size) == 0;
}

static gboolean get_number(Reader *reader, SfkCsvField field, double *value, GError **error) {
    const SfkCsvCell *cell = get_cell(reader, field);
    gboolean is_in_db = field == SFK_CSV_AMPLITUDE && reader->header.is_in_db;
    *value = 0.0;
    if (cell->size == 0) {
        return field >= SFK_CSV_NOISINESS ||
               sfk_text_fail(&reader->text, error, _("the “%s” cell is empty"),
                             sfk_csv_name_field(field));
    }
    if (is_in_db && is_silence_in_db(cell)) {
        return TRUE;
    }
    if (!sfk_text_read_number(&reader->text, cell->start, cell->size, value, error)) {
        return FALSE;
    }
    *value = is_in_db ? sfk_db_to_amplitude(*value) : *value / reader->header.units[field];
    return TRUE;
}

static gboolean read_marker(Reader *reader, GError **error) {
    SfkMarker marker;
    if (!get_number(reader, SFK_CSV_TIME, &marker.time_s, error)) {
        return FALSE;
    }
    if (fabs(marker.time_s) > SFK_MAX_TIME_S) {
        return sfk_text_fail(&reader->text, error,
                             _("a marker's time is not a number within 24 hours"));
    }
    char *name = sfk_csv_get_text(get_cell(reader, SFK_CSV_MARKER));
    marker.name = name;
    g_ptr_array_add(reader->names, name);
    g_array_append_val(reader->markers, marker);
    return TRUE;
}

/* What a binary file may be forgiven is, in a table, more likely a mistake in its heading. */
static const char *find_fault(const double *values) {
    if (values[SFK_CSV_PARTIAL] != floor(values[SFK_CSV_PARTIAL]) ||
        values[SFK_CSV_LABEL] != floor(values[SFK_CSV_LABEL])) {
        return _("a partial's number or label is not a whole number");
    }
    if (values[SFK_CSV_AMPLITUDE] < 0.0) {
        return _("an amplitude is negative; for decibels, name the column “amplitude_db”");
    }
    return values[SFK_CSV_NOISINESS] >= 0.0 && values[SFK_CSV_NOISINESS] <= 1.0
               ? NULL
               : _("a noisiness is not between 0 and 1");
}

static gboolean read_point(Reader *reader, GError **error) {
    double values[SFK_CSV_MARKER];
    for (SfkCsvField field = 0; field < SFK_CSV_MARKER; field++) {
        if (!get_number(reader, field, &values[field], error)) {
            return FALSE;
        }
    }
    SfkTrackRow row = {values[SFK_CSV_PARTIAL],   values[SFK_CSV_TIME],
                       values[SFK_CSV_FREQUENCY], values[SFK_CSV_AMPLITUDE],
                       values[SFK_CSV_NOISINESS], values[SFK_CSV_PHASE]};
    const char *cause = find_fault(values);
    g_autoptr(GError) fault = NULL;
    if (cause || !sfk_tracks_add(reader->tracks, &row, &fault) ||
        !sfk_tracks_label(reader->tracks, row.index, values[SFK_CSV_LABEL], &fault)) {
        return sfk_text_fail(&reader->text, error, "%s", cause ? cause : fault->message);
    }
    return TRUE;
}

static gboolean read_row(Reader *reader, GError **error) {
    guint used = reader->cells->len;
    while (used > 0 && g_array_index(reader->cells, SfkCsvCell, used - 1).size == 0) {
        used--;
    }
    if (used == 0) {
        return TRUE;
    }
    if (used > reader->header.width) {
        return sfk_text_fail(&reader->text, error,
                             _("a row has more cells than the header; with decimal commas, "
                               "separate the cells by semicolons"));
    }
    reader->last_width = reader->cells->len;
    gboolean is_point =
        reader->header.columns[SFK_CSV_MARKER] < 0 || get_cell(reader, SFK_CSV_PARTIAL)->size ||
        get_cell(reader, SFK_CSV_FREQUENCY)->size || get_cell(reader, SFK_CSV_AMPLITUDE)->size;
    return (!is_point || read_point(reader, error)) &&
           ((is_point && get_cell(reader, SFK_CSV_MARKER)->size == 0) ||
            read_marker(reader, error));
}

static gboolean is_comment(const Reader *reader) {
    return *reader->text.at == '#' && reader->header.columns[SFK_CSV_MARKER] != 0;
}

/* A last line that has no line feed, and is shorter than the one before, has been cut. */
static gboolean read_rows(Reader *reader, GError **error) {
    SfkText *text = &reader->text;
    reader->last_width = reader->header.width;
    while (*text->at && *++text->at) {
        if (is_comment(reader)) {
            text->at += strcspn(text->at, "\n");
            continue;
        }
        const char *end = sfk_csv_split_row(text->at, reader->header.delimiter, reader->cells);
        if (!end && strchr(text->at, '\n')) {
            return sfk_text_fail(text, error, _("a quotation mark is never closed"));
        }
        if (!end || (!*end && reader->cells->len < reader->last_width)) {
            reader->truncated = text->at[strspn(text->at, " \t")] != '\0';
            return TRUE;
        }
        if (!read_row(reader, error) || !sfk_text_step(text, error)) {
            return FALSE;
        }
        text->at = end;
    }
    return TRUE;
}

gboolean sfk_csv_read(const SfkReading *reading, SfkFileContents *contents, GError **error) {
    g_auto(Reader) reader = {
        .tracks = sfk_tracks_new(),
        .cells = g_array_new(FALSE, FALSE, sizeof(SfkCsvCell)),
        .markers = g_array_new(FALSE, FALSE, sizeof(SfkMarker)),
        .names = g_ptr_array_new_with_free_func(g_free),
    };
    sfk_tracks_enter(reader.tracks, 0, 0.0, 0);
    if (!sfk_text_open(&reader.text, reading, error) ||
        !sfk_csv_read_header(&reader.text, &reader.header, error) || !read_rows(&reader, error)) {
        return FALSE;
    }
    sfk_text_warn_of_doubtful_mark(&reader.text);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    g_autoptr(SfkMarkers) markers =
        sfk_markers_new((SfkMarker *)reader.markers->data, reader.markers->len);
    sfk_sound_builder_set_markers(builder, markers);
    return sfk_reading_finish(reading, reader.tracks, builder, reader.truncated, "CSV", contents,
                              error);
}
