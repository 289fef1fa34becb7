#include "model/io/sdif-frames.h"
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
};

typedef struct {
    const guint8 *data;
    gsize size;
    gsize at;
    gboolean truncated;
    SfkSdifVisitor visit;
    gpointer user_data;
} Walk;

static guint32 get_u32(const guint8 *bytes) {
    guint32 value;
    memcpy(&value, bytes, sizeof value);
    return GUINT32_FROM_BE(value);
}

static double get_f32(const guint8 *bytes) {
    guint32 bits = get_u32(bytes);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static double get_f64(const guint8 *bytes) {
    guint64 bits = (guint64)get_u32(bytes) << 32 | get_u32(bytes + 4);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static gsize align(gsize size) {
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

gboolean sfk_sdif_recognise(const guint8 *head, gsize size) {
    return size >= 4 && sfk_sdif_is((const char *)head, "SDIF");
}

gboolean sfk_sdif_is_numeric(const SfkSdifMatrix *matrix) {
    return matrix->type == SFK_SDIF_FLOAT32 || matrix->type == SFK_SDIF_FLOAT64;
}

double sfk_sdif_get_cell(const SfkSdifMatrix *matrix, gsize row, gsize column, double fallback) {
    if (column >= matrix->columns) {
        return fallback;
    }
    gsize cell = row * matrix->columns + column;
    return matrix->type == SFK_SDIF_FLOAT32 ? get_f32(matrix->cells + cell * sizeof(float))
                                            : get_f64(matrix->cells + cell * sizeof(double));
}

gboolean sfk_sdif_fail(GError **error, gsize offset, const char *cause) {
    g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("%s, at byte %zu"), cause, offset);
    return FALSE;
}

static gboolean has_bytes(Walk *walk, gsize count) {
    walk->truncated |= walk->size - walk->at < count;
    return !walk->truncated;
}

static gboolean is_at_signature(const Walk *walk) {
    for (gsize i = walk->at; i < MIN(walk->at + 4, walk->size); i++) {
        if (!g_ascii_isgraph(walk->data[i])) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean walk_matrix(Walk *walk, SfkSdifMatrix *matrix, guint32 frame_size, GError **error) {
    const guint8 *header = walk->data + walk->at;
    memcpy(matrix->signature, header, 4);
    matrix->offset = walk->at;
    matrix->type = get_u32(header + 4);
    matrix->rows = get_u32(header + 8);
    matrix->columns = get_u32(header + 12);
    matrix->cells = header + MATRIX_HEADER_BYTES;
    if (matrix->rows > G_MAXINT32 || matrix->columns > G_MAXINT32) {
        return sfk_sdif_fail(error, walk->at, _("a matrix has a negative size"));
    }
    gsize left = walk->size - walk->at - MATRIX_HEADER_BYTES;
    guint64 row_bytes = (guint64)matrix->columns * (matrix->type & CELL_SIZE_MASK);
    if (row_bytes == 0) {
        matrix->rows = 0;
    } else if (matrix->rows > left / row_bytes) {
        /* Even Loris's wrong frame sizes are more than half the truth. */
        if (matrix->rows > 2 * (guint64)frame_size / row_bytes) {
            return sfk_sdif_fail(error, walk->at, _("a matrix claims more than the file holds"));
        }
        matrix->rows = left / row_bytes;
        walk->truncated = TRUE;
    }
    walk->at += MATRIX_HEADER_BYTES + MIN(align(matrix->rows * row_bytes), left);
    return walk->visit(matrix, walk->user_data, error);
}

/* Matrices are walked by their own headers, because Loris writes frame sizes that are too small. */
static gboolean walk_frame(Walk *walk, GError **error) {
    gsize start = walk->at;
    const guint8 *header = walk->data + start;
    guint32 size = get_u32(header + 4);
    guint32 matrices = get_u32(header + 20);
    SfkSdifMatrix matrix = {.time_s = get_f64(header + 8), .stream = (gint32)get_u32(header + 16)};
    memcpy(matrix.frame, header, 4);
    if (!is_at_signature(walk)) {
        return sfk_sdif_fail(error, start, _("a frame has no signature"));
    }
    if (matrices > G_MAXINT32) {
        return sfk_sdif_fail(error, start, _("a frame has a negative number of matrices"));
    }
    walk->at += FRAME_HEADER_BYTES;
    for (guint32 i = 0; i < matrices && has_bytes(walk, MATRIX_HEADER_BYTES); i++) {
        if (!walk_matrix(walk, &matrix, size, error)) {
            return FALSE;
        }
    }
    guint64 stated_end = (guint64)start + SIZE_FIELD_END + size;
    if (stated_end > walk->at && stated_end <= walk->size && !is_at_signature(walk)) {
        walk->at = stated_end;
    }
    return TRUE;
}

gboolean sfk_sdif_walk(GBytes *bytes, SfkSdifVisitor visit, gpointer user_data, gboolean *truncated,
                       SfkJob *job, GError **error) {
    Walk walk = {.visit = visit, .user_data = user_data};
    walk.data = g_bytes_get_data(bytes, &walk.size);
    if (walk.size < SIZE_FIELD_END || get_u32(walk.data + 4) > walk.size - SIZE_FIELD_END) {
        return sfk_sdif_fail(error, 4, _("the SDIF header is longer than the file"));
    }
    walk.at = SIZE_FIELD_END + get_u32(walk.data + 4);
    gsize next_report = 0;
    while (walk.at < walk.size && has_bytes(&walk, FRAME_HEADER_BYTES)) {
        if (!walk_frame(&walk, error)) {
            return FALSE;
        }
        if (walk.at >= next_report) {
            next_report = walk.at + PROGRESS_BYTES;
            if (!sfk_job_step(job, (double)walk.at / (double)walk.size, error)) {
                return FALSE;
            }
        }
    }
    *truncated = walk.truncated;
    return TRUE;
}

static void put_u32(GString *buffer, guint32 value) {
    value = GUINT32_TO_BE(value);
    g_string_append_len(buffer, (const char *)&value, sizeof value);
}

static void put_f64s(GString *buffer, const double *values, gsize count) {
    gsize start = buffer->len;
    g_string_set_size(buffer, start + count * sizeof *values);
    for (gsize i = 0; i < count; i++) {
        guint64 bits;
        memcpy(&bits, &values[i], sizeof bits);
        bits = GUINT64_TO_BE(bits);
        memcpy(buffer->str + start + i * sizeof bits, &bits, sizeof bits);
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
    guint32 size = GUINT32_TO_BE(buffer->len - frame_start - SIZE_FIELD_END);
    memcpy(buffer->str + frame_start + 4, &size, sizeof size);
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
