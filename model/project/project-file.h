/* What can be learnt of a project's file without libarchive, so that a program can recognise
 * projects without loading it. */
#pragma once

#include <glib/gstdio.h>

/* A descriptor, or -1 for anything but an ordinary file that can be read. */
int sfk_project_file_open(const char *path, GStatBuf *status, GError **error);
gboolean sfk_project_file_has_signature(int fd);
