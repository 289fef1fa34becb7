#include "model/file/view.h"
#include "model/file/file-errors.h"

#include <glib/gi18n-lib.h>

gboolean sfk_fail_at_byte(GError **error, gsize offset, const char *cause) {
    g_set_error(error, SFK_ERROR, SFK_ERROR_FORMAT, _("%s, at byte %zu"), cause, offset);
    return FALSE;
}

gboolean sfk_fail_for_memory(GError **error) {
    g_set_error_literal(error, SFK_ERROR, SFK_ERROR_LIMIT, _("the file does not fit in memory"));
    return FALSE;
}

static gboolean load(SfkFileView *view, gsize offset, gsize size, GError **error) {
    gsize wanted = MIN(MAX(size, view->block_size), view->file_size - offset);
    view->offset = offset;
    view->size = 0;
    if (wanted >= view->capacity) {
        g_free(view->data);
        view->data = g_try_malloc(wanted + 1);
        view->capacity = view->data ? wanted + 1 : 0;
    }
    if (!view->data) {
        return sfk_fail_for_memory(error);
    }
    return g_seekable_seek(G_SEEKABLE(view->stream), (goffset)offset, G_SEEK_SET, NULL, error) &&
           g_input_stream_read_all(view->stream, view->data, wanted, &view->size, NULL, error) &&
           (view->size >= size ||
            sfk_fail_at_byte(error, offset + view->size, _("the file shrank while it was read")));
}

const guint8 *sfk_file_view_get(SfkFileView *view, gsize offset, gsize size, GError **error) {
    g_assert(offset <= view->file_size && size <= view->file_size - offset);
    gboolean is_loaded =
        view->data && offset >= view->offset && offset + size <= view->offset + view->size;
    return is_loaded || load(view, offset, size, error) ? view->data + (offset - view->offset)
                                                        : NULL;
}

void sfk_file_view_clear(SfkFileView *view) {
    g_free(view->data);
}

GInputStream *sfk_file_open(const char *path, goffset *size, GError **error) {
    GStatBuf status;
    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        sfk_error_from_errno(error);
        return NULL;
    }
    if (!sfk_check_ordinary_file(&status, error)) {
        return NULL;
    }
    *size = status.st_size;
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
    return G_INPUT_STREAM(g_file_read(file, NULL, error));
}
