#pragma once

#include <gio/gio.h>

/* The path to write for a name typed into a file chooser. `suffix` is added unless the name
 * `is_complete`, and a file of that longer name is then refused. */
char *sfk_complete_save_path(GFile *file, gboolean (*is_complete)(const char *path),
                             const char *suffix, GError **error);
