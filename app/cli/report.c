#include "app/cli/report.h"
#include "dsp/analysis/closeness.h"
#include "model/options-private.h"
#include "model/partial-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

enum {
    LABEL_COLUMNS = 24
};

CliReport cli_report_new(void) {
    return (CliReport){json_object_new(), g_string_new(NULL)};
}

void cli_report_clear(CliReport *report) {
    json_object_unref(report->json);
    g_string_free(report->text, TRUE);
}

static gboolean shorten_number(const GMatchInfo *match, GString *json, gpointer unused) {
    g_autofree char *text = g_match_info_fetch(match, 0);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(json, *text == '"' ? text
                                       : g_ascii_formatd(digits, sizeof digits, "%.12g",
                                                         g_ascii_strtod(text, NULL)));
    return FALSE;
}

/* JSON-GLib prints 17 digits, which turns 53.9 into 53.899999999999999. */
static char *write_json(JsonObject *object) {
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), object);
    g_autofree char *json = json_to_string(root, TRUE);
    g_autoptr(GRegex) strings_and_fractions = g_regex_new(
        "\"(?:[^\"\\\\]++|\\\\.)*+\"|\\d++\\.\\d++(?:e[-+]?\\d+)?", G_REGEX_RAW, 0, NULL);
    return g_regex_replace_eval(strings_and_fractions, json, -1, 0, 0, shorten_number, NULL, NULL);
}

gboolean cli_report_print(const CliReport *report, CliCall *call, gboolean as_json,
                          GError **error) {
    if (!as_json) {
        return cli_console_print(call->console, report->text->str, error);
    }
    g_autofree char *json = write_json(report->json);
    return cli_console_print(call->console, json, error) &&
           cli_console_print(call->console, "\n", error);
}

void cli_report_line(CliReport *report, const char *label, const char *text) {
    g_autofree char *left = cli_make_printable(label);
    g_autofree char *right = cli_make_printable(text);
    int gap = MAX(LABEL_COLUMNS - (int)g_utf8_strlen(left, -1), 1);
    g_string_append_printf(report->text, "%s%*s%s\n", left, gap, "", right);
}

void cli_report_text(CliReport *report, const char *key, const char *label, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    json_object_set_string_member(report->json, key, valid);
    cli_report_line(report, label, valid);
}

void cli_report_format(CliReport *report, const char *format) {
    json_object_set_string_member(report->json, "format", format);
    cli_report_line(report, _("Format"), _(format));
}

void cli_report_count(CliReport *report, const char *key, const char *label, gsize count) {
    g_autofree char *text = g_strdup_printf("%zu", count);
    json_object_set_int_member(report->json, key, (gint64)count);
    cli_report_line(report, label, text);
}

static void add_number_line(CliReport *report, const char *label, double value, const char *unit) {
    g_autofree char *text =
        g_strdup_printf("%.*g %s", fabs(value) < 1000.0 ? 4 : 6, value, unit ? unit : "");
    cli_report_line(report, label, g_strchomp(text));
}

void cli_report_number(CliReport *report, const char *key, const char *label, double value,
                       const char *unit) {
    if (isfinite(value)) {
        json_object_set_double_member(report->json, key, value);
        add_number_line(report, label, value, unit);
    }
}

void cli_report_flag(CliReport *report, const char *key, const char *label, gboolean value) {
    json_object_set_boolean_member(report->json, key, value);
    cli_report_line(report, label, value ? _("yes") : _("no"));
}

void cli_report_markers(CliReport *report, const SfkMarkers *markers) {
    gsize count;
    const SfkMarker *marker = sfk_markers_get(markers, &count);
    JsonArray *list = json_array_new();
    for (gsize i = 0; i < count; i++) {
        JsonObject *item = json_object_new();
        json_object_set_double_member(item, "time_s", marker[i].time_s);
        json_object_set_string_member(item, "name", marker[i].name);
        json_array_add_object_element(list, item);
        g_autofree char *text = g_strdup_printf("%.3f s  %s", marker[i].time_s, marker[i].name);
        cli_report_line(report, i == 0 ? _("Markers") : "", text);
    }
    json_object_set_array_member(report->json, "markers", list);
}

void cli_report_options(CliReport *report, const char *key, const SfkOptions *options) {
    JsonObject *values = json_object_new();
    for (const SfkParam *param = sfk_options_get_params(options); param->name; param++) {
        const char *text = sfk_options_get_text(options, param->name);
        g_autofree char *valid = g_utf8_make_valid(text ? text : "auto", -1);
        g_autofree char *label = g_strconcat("--", param->name, NULL);
        gboolean is_set = sfk_options_is_set(options, param->name);
        if (text && (param->kind == SFK_PARAM_NUMBER || param->kind == SFK_PARAM_INTEGER)) {
            double value = sfk_options_get_number(options, param->name);
            json_object_set_double_member(values, param->name, value);
            if (is_set) {
                add_number_line(report, label, value, param->unit);
            }
        } else {
            json_object_set_string_member(values, param->name, valid);
            if (is_set) {
                cli_report_line(report, label, valid);
            }
        }
    }
    json_object_set_object_member(report->json, key, values);
}

void cli_report_sound(CliReport *report, const SfkSound *sound) {
    gsize labelled = 0;
    float lowest_hz = NAN;
    float highest_hz = NAN;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        labelled += partial->label != 0;
        lowest_hz = fminf(lowest_hz, partial->lowest_hz);
        highest_hz = fmaxf(highest_hz, partial->highest_hz);
    }
    cli_report_count(report, "partials", _("Partials"), sfk_sound_count_partials(sound));
    cli_report_count(report, "labelled_partials", _("Labelled partials"), labelled);
    cli_report_count(report, "breakpoints", _("Breakpoints"), sfk_sound_count_breakpoints(sound));
    cli_report_number(report, "lowest_hz", _("Lowest frequency"), lowest_hz, "Hz");
    cli_report_number(report, "highest_hz", _("Highest frequency"), highest_hz, "Hz");
    cli_report_number(report, "noise_width_hz", _("Noise width"),
                      sfk_sound_get_noise_width_hz(sound), "Hz");
    cli_report_flag(report, "phases_trusted", _("Phases trusted"),
                    sfk_sound_get_phases_trusted(sound));
    g_autoptr(SfkOptions) settings = sfk_analysis_get_settings(sound);
    if (settings) {
        cli_report_options(report, "analysis", settings);
    }
}

gboolean cli_report_closeness(CliReport *report, CliCall *call, const SfkAudio *recording,
                              const SfkSound *sound, GError **error) {
    SfkCloseness closeness;
    if (!sfk_closeness_measure(recording, sound, &closeness,
                               cli_console_begin(call->console, _("Measuring")), error)) {
        return FALSE;
    }
    cli_report_number(report, "snr_db", _("SNR of the sines"), closeness.snr_db, "dB");
    cli_report_number(report, "band_error_db", _("Band error"), closeness.band_error_db, "dB");
    return TRUE;
}
