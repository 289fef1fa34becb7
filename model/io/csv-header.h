/* Finds the header of a CSV table of breakpoints, and what each column holds. */
#pragma once

#include "model/io/text.h"

/* A table must have the first four. */
typedef enum {
    SFK_CSV_PARTIAL,
    SFK_CSV_TIME,
    SFK_CSV_FREQUENCY,
    SFK_CSV_AMPLITUDE,
    SFK_CSV_NOISINESS,
    SFK_CSV_PHASE,
    SFK_CSV_LABEL,
    SFK_CSV_MARKER,
    SFK_CSV_FIELDS,
} SfkCsvField;

typedef struct {
    char delimiter;
    guint width;
    int columns[SFK_CSV_FIELDS];  /* -1 for a field that the table lacks */
    double units[SFK_CSV_FIELDS]; /* how many of the column's unit make ours */
    gboolean is_in_db;
} SfkCsvHeader;

/* Moves past any titles and the header, and warns of the columns that will be ignored. */
gboolean sfk_csv_read_header(SfkText *text, SfkCsvHeader *header, GError **error);
/* The name that we write. */
const char *sfk_csv_name_field(SfkCsvField field);
