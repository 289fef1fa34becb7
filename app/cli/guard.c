#include "app/cli/command.h"
#include "model/file/output.h"

#include <glib/gi18n-lib.h>

struct CliGuard {
    GHashTable *inputs; /* as from sfk_file_identify() */
    GMutex lock;
    GHashTable *outputs; /* paths */
};

CliGuard *cli_guard_new(void) {
    CliGuard *guard = g_new(CliGuard, 1);
    guard->inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guard->outputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_mutex_init(&guard->lock);
    return guard;
}

void cli_guard_free(CliGuard *guard) {
    g_hash_table_unref(guard->inputs);
    g_hash_table_unref(guard->outputs);
    g_mutex_clear(&guard->lock);
    g_free(guard);
}

void cli_guard_add_input(CliGuard *guard, const char *path) {
    char *identity = sfk_file_identify(path);
    if (identity) {
        g_hash_table_add(guard->inputs, identity);
    }
}

gboolean cli_guard_check(const CliGuard *guard, const char *output, GError **error) {
    g_autofree char *identity = sfk_file_identify(output);
    if (identity && g_hash_table_contains(guard->inputs, identity)) {
        cli_refuse(error, _("the output would replace an input; give it another name"));
        return sfk_error_name_file(error, output);
    }
    return TRUE;
}

gboolean cli_guard_claim(CliGuard *guard, const char *output, GError **error) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&guard->lock);
    if (!g_hash_table_add(guard->outputs, g_strdup(output))) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                            _("another input has been written to this file"));
        return sfk_error_name_file(error, output);
    }
    return cli_guard_check(guard, output, error);
}
