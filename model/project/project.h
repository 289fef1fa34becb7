/* A project is one file that holds a whole document; docs/projects.md describes it. Every error
 * names the file. */
#pragma once

#include "model/document/document.h"

#include <glib/gstdio.h>

#define SFK_PROJECT_EXTENSION ".sifaka"
/* The newest version of the format. It is the one written, and every earlier one is read. */
#define SFK_PROJECT_VERSION 1

/* By its first bytes, whatever its name or version. FALSE for whatever cannot be read. */
gboolean sfk_project_recognise(const char *path);

/* Gives all of the document or none. A file from a newer Sifaka is G_IO_ERROR_NOT_SUPPORTED.
 * `analysis_params` is sfk_analysis_params(), which the model cannot reach. */
SfkDocument *sfk_project_read(const char *path, const SfkParam *analysis_params, SfkJob *job,
                              GError **error);
/* A write that fails or is cancelled leaves what was at the path untouched. */
gboolean sfk_project_write(const SfkDocument *document, const char *path, SfkJob *job,
                           GError **error);

/* When a file was last changed, since 1970. */
static inline gint64 sfk_file_time_us(const GStatBuf *status) {
    return (gint64)status->st_mtim.tv_sec * G_USEC_PER_SEC + status->st_mtim.tv_nsec / 1000;
}
