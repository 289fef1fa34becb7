#include "model/file/sdif-frames.h"
#include "model/file/view.h"
#include "model/job-private.h"

#include <glib/gi18n-lib.h>

enum {
    ALIGNMENT = 8,
    SIZE_FIELD_END = 8, /* a size counts the bytes after itself */
    FRAME_HEADER_BYTES = 24,
    MATRIX_HEADER_BYTES = 16,
    CELL_SIZE_MASK = 0xff,
    SPECIFICATION_VERSION = 3,
    TYPES_VERSION = 1,
    PROGRESS_BYTES = 1 << 20,
    BLOCK_BYTES = 1 << 16,
    HEADERS_BLOCK_BYTES = 1 << 7,
};

typedef struct {
    SfkFileView view;
    gsize at;
    gboolean truncated;
    gboolean skips_cells;
    SfkSdifVisitor visit;
    gpointer user_data;
} Walk;

static gsize align(gsize size) {
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

gboolean sfk_sdif_is_numeric(const SfkSdifMatrix *matrix) {
    return matrix->type == SFK_SDIF_FLOAT32 || matrix->type == SFK_SDIF_FLOAT64;
}

static gsize count_left(const Walk *walk) {
    return walk->view.file_size - walk->at;
}

static gboolean has_bytes(Walk *walk, gsize count) {
    walk->truncated |= count_left(walk) < count;
    return !walk->truncated;
}

static gboolean is_at_signature(Walk *walk) {
    gsize size = MIN(count_left(walk), 4);
    const guint8 *signature = sfk_file_view_get(&walk->view, walk->at, size, NULL);
    for (gsize i = 0; i < size; i++) {
        if (!signature || !g_ascii_isgraph(signature[i])) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean walk_matrix(Walk *walk, SfkSdifMatrix *matrix, guint32 frame_size, GError **error) {
    const guint8 *header = sfk_file_view_get(&walk->view, walk->at, MATRIX_HEADER_BYTES, error);
    if (!header) {
        return FALSE;
    }
    memcpy(matrix->signature, header, 4);
    matrix->offset = walk->at;
    matrix->type = sfk_get_unsigned(header + 4, 4);
    matrix->rows = sfk_get_unsigned(header + 8, 4);
    matrix->columns = sfk_get_unsigned(header + 12, 4);
    if (matrix->rows > G_MAXINT32 || matrix->columns > G_MAXINT32) {
        return sfk_fail_at_byte(error, walk->at, _("a matrix has a negative size"));
    }
    gsize left = count_left(walk) - MATRIX_HEADER_BYTES;
    guint64 row_bytes = (guint64)matrix->columns * (matrix->type & CELL_SIZE_MASK);
    if (row_bytes == 0) {
        matrix->rows = 0;
    } else if (matrix->rows > left / row_bytes) {
        /* Even Loris's wrong frame sizes are more than half the truth. */
        if (matrix->rows > 2 * (guint64)frame_size / row_bytes) {
            return sfk_fail_at_byte(error, walk->at, _("a matrix claims more than the file holds"));
        }
        matrix->rows = left / row_bytes;
        walk->truncated = TRUE;
    }
    gsize size = matrix->rows * row_bytes;
    walk->at += MATRIX_HEADER_BYTES;
    matrix->cells = sfk_file_view_get(&walk->view, walk->at, walk->skips_cells ? 0 : size, error);
    walk->at += MIN(align(size), left);
    return matrix->cells && walk->visit(matrix, walk->user_data, error);
}

/* Matrices are walked by their own headers, because Loris writes frame sizes that are too small. */
static gboolean walk_frame(Walk *walk, GError **error) {
    gsize start = walk->at;
    const guint8 *header = sfk_file_view_get(&walk->view, start, FRAME_HEADER_BYTES, error);
    if (!header) {
        return FALSE;
    }
    guint32 size = sfk_get_unsigned(header + 4, 4);
    guint32 matrices = sfk_get_unsigned(header + 20, 4);
    SfkSdifMatrix matrix = {.time_s = sfk_get_float64(header + 8),
                            .stream = (gint32)sfk_get_unsigned(header + 16, 4)};
    memcpy(matrix.frame, header, 4);
    if (!is_at_signature(walk)) {
        return sfk_fail_at_byte(error, start, _("a frame has no signature"));
    }
    if (matrices > G_MAXINT32) {
        return sfk_fail_at_byte(error, start, _("a frame has a negative number of matrices"));
    }
    walk->at += FRAME_HEADER_BYTES;
    for (guint32 i = 0; i < matrices && has_bytes(walk, MATRIX_HEADER_BYTES); i++) {
        if (!walk_matrix(walk, &matrix, size, error)) {
            return FALSE;
        }
    }
    guint64 stated_end = (guint64)start + SIZE_FIELD_END + size;
    if (stated_end > walk->at && stated_end <= walk->view.file_size && !is_at_signature(walk)) {
        walk->at = stated_end;
    }
    return TRUE;
}

static gboolean walk_file(Walk *walk, SfkJob *job, GError **error) {
    gsize size = walk->view.file_size;
    const guint8 *header = sfk_file_view_get(&walk->view, 0, MIN(size, SIZE_FIELD_END), error);
    if (!header) {
        return FALSE;
    }
    if (size < SIZE_FIELD_END || sfk_get_unsigned(header + 4, 4) > size - SIZE_FIELD_END) {
        return sfk_fail_at_byte(error, 4, _("the SDIF header is longer than the file"));
    }
    walk->at = SIZE_FIELD_END + (gsize)sfk_get_unsigned(header + 4, 4);
    gsize next_report = 0;
    while (walk->at < size && has_bytes(walk, FRAME_HEADER_BYTES)) {
        if (!walk_frame(walk, error)) {
            return FALSE;
        }
        if (walk->at >= next_report) {
            next_report = walk->at + PROGRESS_BYTES;
            if (!sfk_job_step(job, (double)walk->at / (double)size, error)) {
                return FALSE;
            }
        }
    }
    return TRUE;
}

gboolean sfk_sdif_walk(GInputStream *stream, goffset size, SfkSdifVisitor visit, gpointer user_data,
                       gboolean *truncated, SfkJob *job, GError **error) {
    Walk walk = {{stream, size, BLOCK_BYTES}, .visit = visit, user_data};
    gboolean done = walk_file(&walk, job, error);
    sfk_file_view_clear(&walk.view);
    *truncated = walk.truncated;
    return done;
}

gboolean sfk_sdif_walk_headers(GInputStream *stream, goffset size, SfkSdifVisitor visit,
                               gpointer user_data, SfkJob *job, GError **error) {
    Walk walk = {{stream, size, HEADERS_BLOCK_BYTES}, .skips_cells = TRUE, visit, user_data};
    SfkJob unseen = sfk_job_stage(job, 0.0, 0.0);
    gboolean done = walk_file(&walk, &unseen, error);
    sfk_file_view_clear(&walk.view);
    return done;
}

static void put_u32(GString *buffer, guint32 value) {
    sfk_put_unsigned(buffer, value, sizeof value);
}

static void put_f64s(GString *buffer, const double *values, gsize count) {
    gsize start = buffer->len;
    char *bytes = g_string_set_size(buffer, start + count * sizeof *values)->str + start;
    for (gsize i = 0; i < count; i++) {
        sfk_set_float64(bytes + i * sizeof *values, values[i]);
    }
}

void sfk_sdif_put_file_header(GString *buffer) {
    g_string_append(buffer, "SDIF");
    put_u32(buffer, 2 * sizeof(guint32));
    put_u32(buffer, SPECIFICATION_VERSION);
    put_u32(buffer, TYPES_VERSION);
}

gsize sfk_sdif_begin_frame(GString *buffer, const char *signature, double time_s, gint32 stream,
                           guint32 matrices) {
    gsize start = buffer->len;
    g_string_append(buffer, signature);
    put_u32(buffer, 0);
    put_f64s(buffer, &time_s, 1);
    put_u32(buffer, stream);
    put_u32(buffer, matrices);
    return start;
}

void sfk_sdif_end_frame(GString *buffer, gsize frame_start) {
    sfk_set_unsigned(buffer->str + frame_start + 4, buffer->len - frame_start - SIZE_FIELD_END, 4);
}

static void put_matrix_header(GString *buffer, const char *signature, guint32 type, gsize rows,
                              gsize columns) {
    g_string_append(buffer, signature);
    put_u32(buffer, type);
    put_u32(buffer, rows);
    put_u32(buffer, columns);
}

void sfk_sdif_put_numbers(GString *buffer, const char *signature, const double *cells, gsize rows,
                          gsize columns) {
    put_matrix_header(buffer, signature, SFK_SDIF_FLOAT64, rows, columns);
    put_f64s(buffer, cells, rows * columns);
}

void sfk_sdif_put_text(GString *buffer, const char *signature, const char *text, gsize size) {
    static const char padding[ALIGNMENT] = {0};
    put_matrix_header(buffer, signature, SFK_SDIF_TEXT, size, 1);
    g_string_append_len(buffer, text, (gssize)size);
    g_string_append_len(buffer, padding, (gssize)(align(size) - size));
}
