/* Facts that are gathered once, and printed either for people or as JSON. */
#pragma once

#include "app/cli/command.h"

#include <json-glib/json-glib.h>

typedef struct {
    JsonObject *json;
    GString *text;
} CliReport;

CliReport cli_report_new(void);
void cli_report_clear(CliReport *report);
gboolean cli_report_print(const CliReport *report, CliCall *call, gboolean as_json, GError **error);

/* `key` is for JSON, and `label` for people. A number that is not finite is left out. */
void cli_report_text(CliReport *report, const char *key, const char *label, const char *text);
/* Only the text is translated, so that scripts get the same JSON in every language. */
void cli_report_format(CliReport *report, const char *format);
void cli_report_count(CliReport *report, const char *key, const char *label, gsize count);
void cli_report_number(CliReport *report, const char *key, const char *label, double value,
                       const char *unit);
void cli_report_flag(CliReport *report, const char *key, const char *label, gboolean value);
/* A line for people alone. */
void cli_report_line(CliReport *report, const char *label, const char *text);

/* JSON gets every value, and people those that are set. */
void cli_report_options(CliReport *report, const char *key, const SfkOptions *options);
void cli_report_markers(CliReport *report, const SfkMarkers *markers);
/* Its size and range, and the settings of the analysis that made it. */
void cli_report_sound(CliReport *report, const SfkSound *sound);
/* Measures the sound against its recording, which takes two renders. */
gboolean cli_report_closeness(CliReport *report, CliCall *call, const SfkAudio *recording,
                              const SfkSound *sound, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliReport, cli_report_clear)
