#include "app/cli/report.h"
#include "app/cli/saving.h"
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
    g_auto(CliSource) source = {0};
    if (!cli_load_recording(call, 0, &source, error)) {
        return FALSE;
    }
    g_auto(CliReport) report = cli_report_new();
    cli_report_text(&report, "file", _("File"), call->inputs->pdata[0]);
    for (guint i = 0; i < source.channels->len; i++) {
        if (source.channels->len > 1) {
            cli_report_count(&report, "channel", _("Channel"), i + 1);
        }
        const SfkSound *sound = source.channels->pdata[i];
        if (!cli_report_closeness(&report, call, source.recordings->pdata[i], sound, error)) {
            return FALSE;
        }
        cli_report_sound(&report, sound);
    }
    return cli_save(call, source.channels, error) && cli_report_print(&report, call, FALSE, error);
}

static gboolean run(CliCall *call, GError **error) {
    if (sfk_options_get_switch(cli_call_options(call, report_params), "report")) {
        return run_with_report(call, error);
    }
    g_autoptr(GPtrArray) channels = cli_load(call, 0, error);
    return channels && cli_save(call, channels, error);
}

static const CliGroup groups[] = {{N_("Printing"), report_params}, {NULL}};

const CliCommand cli_analyze_command = {
    .name = "analyze",
    .usage = N_("IN -o OUT [OPTION...]"),
    .summary = N_("Find the partials of a recording"),
    .min_inputs = 1,
    .max_inputs = 1,
    .output = CLI_OUTPUT_SOUND,
    .batch_extension = "sdif",
    .groups = groups,
    .run = run,
};
