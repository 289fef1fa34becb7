#pragma once

#include <glib.h>

/* A folder of the running program's own data, so that it works from the build folder and from any
 * prefix. Both paths are relative to the program. NULL when neither is there. */
static inline char *sfk_find_program_folder(const char *when_built, const char *when_installed) {
    const char *places[] = {when_built, when_installed};
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    for (gsize i = 0; folder && i < G_N_ELEMENTS(places); i++) {
        g_autofree char *path = g_build_filename(folder, places[i], NULL);
        if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
            return g_steal_pointer(&path);
        }
    }
    return NULL;
}
