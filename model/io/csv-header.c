#include "model/io/csv-header.h"
#include "model/io/csv-cells.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MAX_TITLE_LINES = 100,
    MAX_HEADER_BYTES = 4096,
    /* A title may mention one field, and a header that lacks some deserves to be told which. */
    MIN_FIELDS = 2,
};

#define DEGREE_SIGN 0xb0
#define DECIBELS 0.0

static const char *const field_names[SFK_CSV_FIELDS][7] = {
    [SFK_CSV_PARTIAL] = {"partial", "index", "track", "id"},
    [SFK_CSV_TIME] = {"time", "t", "seconds"},
    [SFK_CSV_FREQUENCY] = {"frequency", "freq", "hz"},
    [SFK_CSV_AMPLITUDE] = {"amplitude", "amp", "magnitude", "mag"},
    [SFK_CSV_NOISINESS] = {"noisiness", "bandwidth", "bw"},
    [SFK_CSV_PHASE] = {"phase"},
    [SFK_CSV_LABEL] = {"label"},
    [SFK_CSV_MARKER] = {"marker"},
};

static const struct {
    SfkCsvField field;
    const char *names[7];
    double per_ours;
} units[] = {
    {SFK_CSV_PARTIAL, {"index", "id", "number", "no"}, 1.0},
    {SFK_CSV_TIME, {"s", "sec", "secs", "seconds"}, 1.0},
    {SFK_CSV_TIME, {"ms", "msec", "milliseconds"}, 1000.0},
    {SFK_CSV_FREQUENCY, {"hz"}, 1.0},
    {SFK_CSV_FREQUENCY, {"khz"}, 0.001},
    {SFK_CSV_AMPLITUDE, {"lin", "linear"}, 1.0},
    {SFK_CSV_AMPLITUDE, {"db", "dbfs"}, DECIBELS},
    {SFK_CSV_NOISINESS, {"%"}, 100.0},
    {SFK_CSV_PHASE, {"rad", "radians"}, 1.0},
    {SFK_CSV_PHASE, {"deg", "degrees", "°"}, 180.0 / G_PI},
    {SFK_CSV_MARKER, {"name"}, 1.0},
};

const char *sfk_csv_name_field(SfkCsvField field) {
    return field_names[field][0];
}

/* In lower case, with no spaces, brackets or other punctuation. */
static char *fold(const SfkCsvCell *cell) {
    GString *name = g_string_new(NULL);
    for (const char *at = cell->start; at < cell->start + cell->size; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '%' || g_unichar_isalnum(character) || character == DEGREE_SIGN) {
            g_string_append_unichar(name, g_unichar_tolower(character));
        }
    }
    return g_string_free(name, FALSE);
}

static gboolean find_unit(SfkCsvField field, const char *unit, double *per_ours) {
    *per_ours = 1.0;
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        if (units[i].field == field && g_strv_contains(units[i].names, unit)) {
            *per_ours = units[i].per_ours;
            return TRUE;
        }
    }
    return *unit == '\0';
}

/* A heading is a field's name, and perhaps a unit. Any other is SFK_CSV_FIELDS. */
static SfkCsvField identify(const SfkCsvCell *cell, double *per_ours) {
    g_autofree char *heading = fold(cell);
    for (SfkCsvField field = 0; field < SFK_CSV_FIELDS; field++) {
        for (const char *const *name = field_names[field]; *name; name++) {
            if (g_str_has_prefix(heading, *name) &&
                find_unit(field, heading + strlen(*name), per_ours)) {
                return field;
            }
        }
    }
    return SFK_CSV_FIELDS;
}

static guint count_fields(const char *line, char delimiter, GArray *cells) {
    guint count = 0;
    gboolean is_whole = sfk_csv_split_row(line, delimiter, cells) != NULL;
    for (guint i = 0; is_whole && i < cells->len; i++) {
        count += identify(&g_array_index(cells, SfkCsvCell, i), &(double){0}) != SFK_CSV_FIELDS;
    }
    return count;
}

/* The line and the delimiter that give the most fields. NULL when there is no header. */
static const char *find_header(const char *text, char *delimiter) {
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(SfkCsvCell));
    const char *header = NULL;
    guint most = MIN_FIELDS - 1;
    for (int lines = 0; *text && lines < MAX_TITLE_LINES && most < SFK_CSV_NOISINESS; lines++) {
        gsize size = strcspn(text, "\n");
        g_autofree char *line = g_strndup(text, size <= MAX_HEADER_BYTES ? size : 0);
        for (const char *candidate = ",;\t|"; *candidate; candidate++) {
            guint count = count_fields(line, *candidate, cells);
            if (count > most) {
                most = count;
                header = text;
                *delimiter = *candidate;
            }
        }
        text += size + (text[size] == '\n');
    }
    return header;
}

gboolean sfk_csv_recognise(const SfkProbe *probe) {
    return find_header(probe->text, &(char){0}) != NULL;
}

static gboolean add_column(SfkText *text, SfkCsvHeader *header, const SfkCsvCell *cell, int column,
                           GString *ignored, GError **error) {
    double per_ours;
    SfkCsvField field = identify(cell, &per_ours);
    if (field == SFK_CSV_FIELDS) {
        g_autofree char *quote = sfk_text_quote(cell->start, cell->size);
        g_string_append_printf(ignored, "%s%s", ignored->len && *quote ? ", " : "", quote);
        return TRUE;
    }
    if (header->columns[field] >= 0) {
        return sfk_text_fail(text, error, _("columns %d and %d both hold “%s”; remove one"),
                             header->columns[field] + 1, column + 1, sfk_csv_name_field(field));
    }
    header->columns[field] = column;
    header->units[field] = per_ours == DECIBELS ? 1.0 : per_ours;
    header->is_in_db |= per_ours == DECIBELS;
    return TRUE;
}

gboolean sfk_csv_read_header(SfkText *text, SfkCsvHeader *header, GError **error) {
    *header = (SfkCsvHeader){.delimiter = ','};
    const char *line = find_header(text->at, &header->delimiter);
    text->at = line ? line : text->at;
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(SfkCsvCell));
    const char *end = sfk_csv_split_row(text->at, header->delimiter, cells);
    header->width = line ? cells->len : 0;
    for (SfkCsvField field = 0; field < SFK_CSV_FIELDS; field++) {
        header->columns[field] = -1;
    }
    g_autoptr(GString) ignored = g_string_new(NULL);
    for (guint i = 0; i < header->width; i++) {
        if (!add_column(text, header, &g_array_index(cells, SfkCsvCell, i), (int)i, ignored,
                        error)) {
            return FALSE;
        }
    }
    for (SfkCsvField field = 0; field < SFK_CSV_NOISINESS; field++) {
        if (header->columns[field] < 0) {
            return sfk_text_fail(text, error, _("the table has no “%s” column in a known unit"),
                                 sfk_csv_name_field(field));
        }
    }
    if (ignored->len > 0) {
        sfk_job_warn(text->reading->job, _("%s: these columns were ignored: %s"),
                     text->reading->name, ignored->str);
    }
    text->at = end;
    return TRUE;
}
