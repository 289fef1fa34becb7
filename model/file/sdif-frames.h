/* SDIF's container: big-endian frames of matrices (Wright and others, 1999). */
#pragma once

#include "model/file/big-endian.h"

#include <sifaka/job.h>

enum {
    SFK_SDIF_FLOAT32 = 0x004,
    SFK_SDIF_FLOAT64 = 0x008,
    SFK_SDIF_TEXT = 0x301,
};

typedef struct {
    char frame[5];
    double time_s;
    gint32 stream;
    char signature[5];
    guint32 type;
    gsize rows; /* those that the file really holds */
    gsize columns;
    const guint8 *cells;
    gsize offset; /* of the matrix in the file */
} SfkSdifMatrix;

typedef gboolean (*SfkSdifVisitor)(const SfkSdifMatrix *matrix, gpointer user_data, GError **error);

/* Visits each matrix of a seekable stream. A file that ends early is no error: it sets
 * `truncated`. */
gboolean sfk_sdif_walk(GInputStream *stream, goffset size, SfkSdifVisitor visit, gpointer user_data,
                       gboolean *truncated, SfkJob *job, GError **error);
/* A quick walk, in which the cells may not be looked at. */
gboolean sfk_sdif_walk_headers(GInputStream *stream, goffset size, SfkSdifVisitor visit,
                               gpointer user_data, SfkJob *job, GError **error);

gboolean sfk_sdif_is_numeric(const SfkSdifMatrix *matrix);

/* `fallback` stands in for a column that the numeric matrix lacks. */
static inline double sfk_sdif_get_cell(const SfkSdifMatrix *matrix, gsize row, gsize column,
                                       double fallback) {
    if (column >= matrix->columns) {
        return fallback;
    }
    gsize cell = row * matrix->columns + column;
    return matrix->type == SFK_SDIF_FLOAT32
               ? sfk_get_float32(matrix->cells + cell * sizeof(float))
               : sfk_get_float64(matrix->cells + cell * sizeof(double));
}

static inline gboolean sfk_sdif_is(const char *signature, const char *wanted) {
    return memcmp(signature, wanted, 4) == 0;
}

/* Writing appends to a buffer. A frame's size is filled in when it is ended. */
void sfk_sdif_put_file_header(GString *buffer);
gsize sfk_sdif_begin_frame(GString *buffer, const char *signature, double time_s, gint32 stream,
                           guint32 matrices);
void sfk_sdif_end_frame(GString *buffer, gsize frame_start);
void sfk_sdif_put_numbers(GString *buffer, const char *signature, const double *cells, gsize rows,
                          gsize columns);
void sfk_sdif_put_text(GString *buffer, const char *signature, const char *text, gsize size);
