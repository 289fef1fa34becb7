#include "app/cli/report.h"
#include "app/cli/sounds.h"

#include <glib/gi18n-lib.h>

static const SfkParam *report_params(void) {
    static const SfkParam params[] = {
        {"report", N_("Report"),
         N_("Print the settings that were used, and how close the partials are to the recording"),
         SFK_PARAM_SWITCH, .fallback = "off"},
        {NULL},
    };
    return params;
}

static gboolean run_with_report(CliCall *call, GError **error) {
    g_auto(SfkFileContents) contents = {0};
    g_auto(CliReport) report = cli_report_new();
    if (!cli_load_recording(call, 0, &contents, error) ||
        !cli_report_closeness(&report, call, contents.audio, contents.sound, error)) {
        return FALSE;
    }
    cli_report_sound(&report, contents.sound);
    return cli_save(call, contents.sound, error) && cli_report_print(&report, call, FALSE, error);
}

static gboolean run(CliCall *call, GError **error) {
    if (sfk_options_get_switch(cli_call_options(call, report_params), "report")) {
        return run_with_report(call, error);
    }
    g_autoptr(SfkSound) sound = cli_load(call, 0, error);
    return sound && cli_save(call, sound, error);
}

static const CliGroup groups[] = {{N_("Printing"), report_params}, {NULL}};

const CliCommand cli_analyze_command = {
    .name = "analyze",
    .usage = N_("IN -o OUT [OPTION...]"),
    .summary = N_("Find the partials of a recording"),
    .min_inputs = 1,
    .max_inputs = 1,
    .output = CLI_OUTPUT_SOUND,
    .groups = groups,
    .run = run,
};
