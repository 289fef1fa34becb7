/* The rows and cells of CSV (RFC 4180), with any delimiter. */
#pragma once

#include <glib.h>

/* Within the text, without the spaces or the quotes around it. */
typedef struct {
    const char *start;
    gsize size;
    gboolean is_quoted;
} SfkCsvCell;

/* Fills `cells` from the row at `at`, and returns its end: a line feed, or the NUL. Returns NULL
 * if a quote is never closed. */
const char *sfk_csv_split_row(const char *at, char delimiter, GArray *cells);

/* A spreadsheet takes a cell that starts with certain characters for a formula. Such text is
 * written with an apostrophe before it, and read without. */
char *sfk_csv_get_text(const SfkCsvCell *cell);
void sfk_csv_put_text(GString *buffer, const char *text);
