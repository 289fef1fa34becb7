#include "app/cli/project.h"
#include "app/cli/report.h"
#include "app/cli/sounds.h"
#include "model/ops/pitch.h"
#include "model/project/project.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

static const SfkParam *info_params(void) {
    static const SfkParam params[] = {
        {"json", N_("JSON"), N_("Print one JSON object instead of text"), SFK_PARAM_SWITCH,
         .fallback = "off"},
        {"pitch", N_("Pitch track"),
         N_("Print the fundamental over time, with confidence and voicing, as a table"),
         SFK_PARAM_SWITCH, .fallback = "off"},
        {NULL},
    };
    return params;
}

static void report_recording(CliReport *report, const SfkAudio *recording, guint channels) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(recording, &frames);
    float peak = 0.0F;
    for (gsize i = 0; i < frames; i++) {
        peak = MAX(peak, fabsf(samples[i]));
    }
    cli_report_count(report, "channels", _("Channels"), channels);
    cli_report_number(report, "rate_hz", _("Sample rate"), sfk_audio_get_rate_hz(recording), "Hz");
    cli_report_count(report, "frames", C_("samples of each channel", "Frames"), frames);
    cli_report_number(report, "peak_db", _("Peak"), sfk_amplitude_to_db(peak), "dB");
}

static void report_metadata(CliReport *report, const SfkSound *sound) {
    JsonObject *values = json_object_new();
    g_auto(GStrv) keys = sfk_sound_list_metadata(sound);
    for (char **key = keys; *key; key++) {
        if (g_str_has_prefix(*key, "analysis-")) {
            continue; /* shown as settings already */
        }
        json_object_set_string_member(values, *key, sfk_sound_get_metadata(sound, *key));
        cli_report_line(report, *key, sfk_sound_get_metadata(sound, *key));
    }
    json_object_set_object_member(report->json, "metadata", values);
}

static void report_pitch(CliReport *report, const SfkPitch *pitch) {
    gboolean is_clear = sfk_pitch_is_clear(pitch);
    cli_report_flag(report, "harmonic", _("Harmonic"), is_clear);
    if (is_clear) {
        cli_report_number(report, "fundamental_hz", _("Fundamental"), pitch->typical_hz, "Hz");
        cli_report_number(report, "inharmonicity", _("Inharmonicity"), pitch->inharmonicity, NULL);
    }
}

/* The table replaces the other text, so that a spreadsheet or a script can read it. */
static void report_pitch_track(CliReport *report, const SfkPitch *pitch) {
    JsonArray *list = json_array_new();
    g_string_assign(report->text, "time_s\thz\tconfidence\tvoiced\n");
    for (gsize i = 0; i < pitch->count; i++) {
        const SfkPitchFrame *frame = &pitch->frames[i];
        JsonObject *item = json_object_new();
        json_object_set_double_member(item, "time_s", frame->time_s);
        json_object_set_double_member(item, "hz", frame->hz);
        json_object_set_double_member(item, "confidence", frame->confidence);
        json_object_set_boolean_member(item, "voiced", frame->voiced);
        json_array_add_object_element(list, item);
        g_string_append_printf(report->text, "%.4f\t%.3f\t%.3f\t%d\n", frame->time_s, frame->hz,
                               frame->confidence, frame->voiced ? 1 : 0);
    }
    json_object_set_array_member(report->json, "pitch", list);
}

static gboolean run(CliCall *call, GError **error) {
    const SfkOptions *options = cli_call_options(call, info_params);
    if (sfk_project_recognise(call->inputs->pdata[0]) &&
        !sfk_options_get_switch(options, "pitch")) {
        return cli_project_list(call, call->inputs->pdata[0],
                                sfk_options_get_switch(options, "json"), error);
    }
    g_auto(CliSource) source = {0};
    if (!cli_read(call, 0, &source, error) || !cli_find_partials(call, 0, &source, error)) {
        return FALSE;
    }
    const SfkAudio *recording = cli_source_get_recording(&source);
    const SfkSound *sound = cli_source_get_sound(&source);
    g_autoptr(SfkPitch) pitch =
        sfk_pitch_track(sound, cli_console_begin(call->console, _("Finding pitch")), error);
    if (!pitch) {
        return FALSE;
    }
    g_auto(CliReport) report = cli_report_new();
    cli_report_text(&report, "file", _("File"), call->inputs->pdata[0]);
    cli_report_format(&report, source.format);
    cli_report_number(
        &report, "duration_s", _("Duration"),
        recording ? sfk_audio_get_duration_s(recording) : sfk_sound_get_duration_s(sound), "s");
    if (recording) {
        report_recording(&report, recording, source.file_channels);
        if (!cli_report_closeness(&report, call, recording, sound, error)) {
            return FALSE;
        }
    }
    cli_report_markers(&report, sfk_sound_get_markers(sound));
    report_pitch(&report, pitch);
    cli_report_sound(&report, sound);
    report_metadata(&report, sound);
    if (sfk_options_get_switch(options, "pitch")) {
        report_pitch_track(&report, pitch);
    }
    return cli_report_print(&report, call, sfk_options_get_switch(options, "json"), error);
}

static const CliGroup groups[] = {{N_("Printing"), info_params}, {NULL}};

const CliCommand cli_info_command = {
    .name = "info",
    .usage = N_("IN [OPTION...]"),
    .summary = N_("Describe a recording, a partials file or a project"),
    .min_inputs = 1,
    .max_inputs = 1,
    .groups = groups,
    .check = cli_refuse_each_channel,
    .run = run,
};
