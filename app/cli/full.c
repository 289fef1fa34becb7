#include "app/cli/full.h"

#include "model/project/project.h"

#include <glib/gi18n-lib.h>

gboolean cli_hand_over_if_needed(const CliCall *call, GError **error) {
    return TRUE;
}

SfkDocument *cli_read_project(CliCall *call, const char *path, GError **error) {
    return sfk_project_read(path, sfk_analysis_params(),
                            cli_console_begin(call->console, _("Reading")), error);
}
