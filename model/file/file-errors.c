#include "model/file/file-errors.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

gboolean sfk_error_from_errno(GError **error) {
    int code = errno;
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(code), g_strerror(code));
    return FALSE;
}

gboolean sfk_error_name_file(GError **error, const char *path) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
    return FALSE;
}

gboolean sfk_check_ordinary_file(const GStatBuf *status, GError **error) {
    if (!S_ISREG(status->st_mode)) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                            S_ISDIR(status->st_mode) ? _("this is a folder")
                                                     : _("this is not an ordinary file"));
        return FALSE;
    }
    return TRUE;
}
