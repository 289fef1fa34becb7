/* A file that appears whole or not at all. Errors give the cause alone: the caller names the file,
 * with sfk_error_name_file(). */
#pragma once

#include "model/file/file-errors.h"

typedef struct SfkOutput SfkOutput;

/* Opens a temporary file beside the target, which is where any symbolic links at `path` lead. */
SfkOutput *sfk_output_open(const char *path, GError **error);
/* Removes the temporary file, unless it was committed. */
void sfk_output_free(SfkOutput *output);

/* Seekable, and owned by the output. */
int sfk_output_get_fd(const SfkOutput *output);
gboolean sfk_output_write(SfkOutput *output, const void *data, gsize size, GError **error);
/* Flushes to the disk and replaces the target, whose permissions are kept. */
gboolean sfk_output_commit(SfkOutput *output, GError **error);

/* Whether `path` could be written now, so that slow work need not be wasted. Names the file. */
gboolean sfk_output_check(const char *path, GError **error);

/* Text that is the same for every name of one file, links included; NULL when there is no file. */
char *sfk_file_identify(const char *path);
/* Refuses an output that is one of these paths under any name. Names the file. */
gboolean sfk_output_check_spares(const char *path, const GPtrArray *inputs, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkOutput, sfk_output_free)
