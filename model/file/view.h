/* A movable view of a few bytes of a file, so that a large file never needs to be in memory. */
#pragma once

#include <sifaka/base.h>

/* Set the first three, and leave the rest as zeros. */
typedef struct {
    GInputStream *stream; /* seekable */
    gsize file_size;
    gsize block_size; /* the least that is read at once */

    guint8 *data;
    gsize capacity;
    gsize offset;
    gsize size;
} SfkFileView;

/* The bytes must be within the file. They are valid until the next call. */
const guint8 *sfk_file_view_get(SfkFileView *view, gsize offset, gsize size, GError **error);
void sfk_file_view_clear(SfkFileView *view);

/* Refuses folders, devices and pipes. */
GInputStream *sfk_file_open(const char *path, goffset *size, GError **error);

/* Both set an error and return FALSE. The first is an SFK_ERROR_FORMAT that gives the place. */
gboolean sfk_fail_at_byte(GError **error, gsize offset, const char *cause);
gboolean sfk_fail_for_memory(GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SfkFileView, sfk_file_view_clear)
