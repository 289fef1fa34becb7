#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

static gboolean run(CliCall *call, GError **error) {
    g_autoptr(SfkSound) sound = cli_load(call, 0, error);
    return sound && cli_save(call, sound, error);
}

const CliCommand cli_analyze_command = {
    .name = "analyze",
    .usage = N_("IN -o OUT [OPTION...]"),
    .summary = N_("Find the partials of a recording"),
    .min_inputs = 1,
    .max_inputs = 1,
    .output = CLI_OUTPUT_SOUND,
    .run = run,
};
