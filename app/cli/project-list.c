#include "app/cli/full.h"
#include "app/cli/project.h"
#include "app/cli/report.h"
#include "model/morph/blend.h"
#include "model/morph/pair.h"
#include "model/project/project.h"

#include <glib/gi18n-lib.h>

/* Adds the item to the list, and to the text as a paragraph. */
static void add_item(CliReport *report, JsonArray *list, const CliReport *item) {
    json_array_add_object_element(list, json_object_ref(item->json));
    g_string_append_printf(report->text, "\n%s", item->text->str);
}

static void report_entry(CliReport *item, guint number, const SfkEntry *entry) {
    cli_report_count(item, "number", _("Sound"), number);
    cli_report_text(item, "name", _("Name"), entry->name);
    cli_report_number(item, "duration_s", _("Duration"),
                      entry->sound ? sfk_sound_get_duration_s(entry->sound)
                                   : sfk_audio_get_duration_s(entry->recording),
                      "s");
    cli_report_flag(item, "has_recording", _("Recording"), entry->recording != NULL);
    if (entry->recording) {
        cli_report_number(item, "rate_hz", _("Sample rate"),
                          sfk_audio_get_rate_hz(entry->recording), "Hz");
        cli_report_flag(item, "needs_analysis", _("Analysis due"), entry->needs_analysis);
        cli_report_options(item, "analysis", entry->analysis);
    }
    if (entry->sound) {
        cli_report_count(item, "partials", _("Partials"), sfk_sound_count_partials(entry->sound));
        cli_report_count(item, "breakpoints", _("Breakpoints"),
                         sfk_sound_count_breakpoints(entry->sound));
    }
    cli_report_markers(item, entry->sound ? sfk_sound_get_markers(entry->sound)
                                          : sfk_audio_get_markers(entry->recording));
}

static void report_morph(CliReport *item, guint number, const SfkDocument *document,
                         const SfkMorphSetup *morph) {
    g_autofree char *name = cli_name_morph(document, morph);
    cli_report_count(item, "number", _("Morph"), number);
    cli_report_text(item, "name", _("Name"), name);
    json_object_set_string_member(
        item->json, "a", sfk_document_find_entry(document, morph->entry_ids[SFK_SIDE_A])->name);
    json_object_set_string_member(
        item->json, "b", sfk_document_find_entry(document, morph->entry_ids[SFK_SIDE_B])->name);
    cli_report_options(item, "prepare", morph->prepare);
    g_autoptr(SfkOptions) blend = sfk_blend_options_in_force(morph->blend);
    cli_report_options(item, "blend", blend);
}

/* An automatic note is the sound's own pitch, and is left out. */
static void report_instrument(CliReport *report, const SfkDocument *document) {
    const SfkPerformSetup *setup = sfk_document_get_perform(document);
    g_auto(CliReport) instrument = cli_report_new();
    JsonArray *list = json_array_new();
    json_object_set_boolean_member(instrument.json, "automatic", setup->count == 0);
    cli_report_line(&instrument, _("Instrument"),
                    setup->count == 0 ? _("every sound, placed automatically")
                                      : _("the sounds placed below"));
    cli_report_options(&instrument, "options", setup->options);
    json_object_set_array_member(instrument.json, "placements", list);
    g_autoptr(GArray) placements = sfk_document_list_placements(document);
    for (guint i = 0; i < placements->len; i++) {
        const SfkPlacement *placement = &g_array_index(placements, SfkPlacement, i);
        g_auto(CliReport) item = cli_report_new();
        cli_report_text(&item, "sound", _("Placed"),
                        sfk_document_find_entry(document, placement->entry_id)->name);
        cli_report_number(&item, "note", _("Note"), placement->position.note, NULL);
        cli_report_number(&item, "timbre", _("Timbre"), placement->position.timbre, NULL);
        cli_report_number(&item, "dynamics", _("Dynamics"), placement->position.dynamics, NULL);
        add_item(&instrument, list, &item);
    }
    json_object_set_object_member(report->json, "instrument", json_object_ref(instrument.json));
    g_string_append_printf(report->text, "\n%s", instrument.text->str);
}

gboolean cli_project_list(CliCall *call, const char *path, gboolean as_json, GError **error) {
    g_autoptr(SfkDocument) document = cli_read_project(call, path, error);
    if (!document) {
        return FALSE;
    }
    g_auto(CliReport) report = cli_report_new();
    JsonArray *sounds = json_array_new();
    JsonArray *morphs = json_array_new();
    cli_report_text(&report, "file", _("File"), path);
    cli_report_format(&report, N_("Sifaka project"));
    json_object_set_array_member(report.json, "sounds", sounds);
    json_object_set_array_member(report.json, "morphs", morphs);
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        g_auto(CliReport) item = cli_report_new();
        report_entry(&item, i + 1, sfk_document_get_entry(document, i));
        add_item(&report, sounds, &item);
    }
    for (guint i = 0; sfk_document_get_morph(document, i); i++) {
        g_auto(CliReport) item = cli_report_new();
        report_morph(&item, i + 1, document, sfk_document_get_morph(document, i));
        add_item(&report, morphs, &item);
    }
    report_instrument(&report, document);
    return cli_report_print(&report, call, as_json, error);
}
