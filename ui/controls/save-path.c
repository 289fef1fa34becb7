#include "ui/controls/save-path.h"

#include <glib/gi18n.h>

char *sfk_complete_save_path(GFile *file, gboolean (*is_complete)(const char *path),
                             const char *suffix, GError **error) {
    const char *typed = g_file_peek_path(file);
    if (!typed) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                            _("Only a folder on this computer can be written to"));
        return NULL;
    }
    if (is_complete(typed)) {
        return g_strdup(typed);
    }
    /* The chooser asked about replacing the name as typed, and not about this longer one. */
    g_autofree char *path = g_strconcat(typed, suffix, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_autofree char *name = g_filename_display_basename(path);
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                    _("%s exists already. To replace it, choose it by its full name."), name);
        return NULL;
    }
    return g_steal_pointer(&path);
}
