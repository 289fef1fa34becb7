/* libFuzzer's way in. SIFAKA_FUZZ_TARGET picks the target, whose seeds are put in the folder
 * SIFAKA_FUZZ_CORPUS if that is set. Without a target it lists them all. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

static const FuzzTarget *target;

static void write_seeds(const char *folder) {
    g_autoptr(GPtrArray) seeds = fuzz_target_make_seeds(target);
    for (guint i = 0; i < seeds->len; i++) {
        g_autofree char *path = g_strdup_printf("%s/seed-%u", folder, i);
        gsize size;
        const char *data = g_bytes_get_data(seeds->pdata[i], &size);
        g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
    }
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    const char *name = g_getenv("SIFAKA_FUZZ_TARGET");
    for (gsize i = 0; (target = fuzz_target_get(i)) && g_strcmp0(target->name, name) != 0; i++) {
        if (!name) {
            g_print("%s\n", target->name);
        }
    }
    if (!target) {
        if (name) {
            g_printerr("There is no target called %s.\n", name);
        }
        exit(name ? 2 : 0);
    }
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    if (g_getenv("SIFAKA_FUZZ_CORPUS")) {
        write_seeds(g_getenv("SIFAKA_FUZZ_CORPUS"));
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size) {
    target->run(data, size);
    return 0;
}
