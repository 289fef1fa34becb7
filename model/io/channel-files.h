/* A file of partials holds one channel, so a sound with more takes a file for each. */
#pragma once

#include <sifaka/files.h>

/* `path` itself for a mono sound; otherwise with "-ch1", "-ch2", ... before its extension. */
char *sfk_channel_file_path(const char *path, guint index, guint count);
gboolean sfk_channel_files_write(const GPtrArray *channels, const char *path,
                                 const SfkOptions *options, SfkJob *job, GError **error);
