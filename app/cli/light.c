#include "app/cli/full.h"
#include "app/cli/project.h"
#include "model/project/project.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

#define FULL_NAME "sifaka-cli-full"

static gboolean needs_full_program(const CliCall *call) {
    gboolean is_needed = call->command->run == cli_draw;
    for (guint i = 0; !is_needed && i < call->inputs->len; i++) {
        g_autofree char *path = cli_input_path(call->inputs->pdata[i], NULL);
        is_needed = sfk_project_recognise(path);
    }
    return is_needed;
}

/* Beside this program in a build folder, and else where it is installed, even if that has moved. */
static char *find_full_program(void) {
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self ? g_path_get_dirname(self) : g_strdup(CLI_LIBEXEC_DIR);
    g_autofree char *beside = g_build_filename(folder, FULL_NAME, NULL);
    g_autofree char *moved = g_build_filename(folder, "../libexec", FULL_NAME, NULL);
    if (g_file_test(beside, G_FILE_TEST_IS_EXECUTABLE)) {
        return g_steal_pointer(&beside);
    }
    if (g_file_test(moved, G_FILE_TEST_IS_EXECUTABLE)) {
        return g_steal_pointer(&moved);
    }
    return g_build_filename(CLI_LIBEXEC_DIR, FULL_NAME, NULL);
}

gboolean cli_hand_over_if_needed(const CliCall *call, GError **error) {
    if (!needs_full_program(call)) {
        return TRUE;
    }
    g_autofree char *path = find_full_program();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, "sifaka-cli");
    g_strv_builder_addv(builder, (const char **)call->words);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    execv(path, arguments);
    sfk_error_from_errno(error);
    return sfk_error_name_file(error, path);
}

/* Reached only if the file has become a project since the check above. */
SfkDocument *cli_read_project(CliCall *call, const char *path, GError **error) {
    g_set_error_literal(error, SFK_ERROR, SFK_ERROR_FORMAT,
                        _("the file changed while it was being read"));
    sfk_error_name_file(error, path);
    return NULL;
}

gboolean cli_draw(CliCall *call, GError **error) {
    g_return_val_if_reached(FALSE);
}
