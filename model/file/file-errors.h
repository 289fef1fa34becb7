/* What reading and writing files both report. */
#pragma once

#include <glib/gstdio.h>
#include <sifaka/base.h>

/* Refuses folders, devices and pipes. */
gboolean sfk_check_ordinary_file(const GStatBuf *status, GError **error);
/* Sets a G_IO_ERROR from errno, and returns FALSE. */
gboolean sfk_error_from_errno(GError **error);
/* Puts the file's name before the message, and returns FALSE. */
gboolean sfk_error_name_file(GError **error, const char *path);
