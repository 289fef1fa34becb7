#include "ui/sound/analysis-panel.h"

#include "dsp/analysis/closeness.h"
#include "model/document/groups.h"
#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"
#include "ui/plot/format.h"
#include "ui/sound/channel-row.h"

#include <glib/gi18n.h>
#include <sifaka/analysis.h>

/* Measuring renders the whole sound, so it waits for a pause in editing. */
enum {
    MEASURE_DELAY_MS = 250
};

struct _SfkAnalysisPanel {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    GActionMap *actions;
    SfkOptionsEditor *editor;
    GtkWidget *figures;
    GtkLabel *snr_label;
    GtkLabel *band_label;
    GtkWidget *retry_button;
    GtkWidget *no_recording_note;

    GHashTable *unedited; /* by entry id: the sound that its analysis gave, or NULL until then */
    SfkProgram measured;
    guint measure_source;
    SfkActivity *measuring;
};

G_DEFINE_FINAL_TYPE(SfkAnalysisPanel, sfk_analysis_panel, GTK_TYPE_BOX)

typedef struct {
    SfkProgram program;
    SfkCloseness closeness;
} Measurement;

static void measurement_free(gpointer data) {
    sfk_program_clear(&((Measurement *)data)->program);
    g_free(data);
}

static gboolean measure(gpointer data, SfkJob *job, GError **error) {
    Measurement *measurement = data;
    return sfk_closeness_measure(measurement->program.recording, measurement->program.sound,
                                 &measurement->closeness, job, error);
}

static void show_figures(SfkAnalysisPanel *self, const SfkCloseness *closeness,
                         const char *instead) {
    g_autofree char *snr = closeness ? sfk_format_db(closeness->snr_db) : NULL;
    g_autofree char *band =
        closeness ? g_strdup_printf(_("%.2f dB"), closeness->band_error_db) : NULL;
    gtk_label_set_label(self->snr_label, snr ? snr : instead);
    gtk_label_set_label(self->band_label, band ? band : instead);
}

static void finish_measuring(gpointer owner, gpointer data, const GError *error) {
    SfkAnalysisPanel *self = owner;
    g_clear_object(&self->measuring);
    show_figures(self, error ? NULL : &((Measurement *)data)->closeness, "—");
}

static gboolean start_measuring(gpointer data) {
    static const SfkWork work = {measure, finish_measuring, measurement_free};
    SfkAnalysisPanel *self = data;
    Measurement *measurement = g_new0(Measurement, 1);
    measurement->program = sfk_program_copy(&self->measured);
    self->measuring = sfk_activity_start(self, &work, measurement, NULL);
    self->measure_source = 0;
    return G_SOURCE_REMOVE;
}

static void stop_measuring(SfkAnalysisPanel *self) {
    g_clear_handle_id(&self->measure_source, g_source_remove);
    sfk_activity_abandon(&self->measuring);
    sfk_program_clear(&self->measured);
}

static void update_figures(SfkAnalysisPanel *self, const SfkEntry *entry) {
    const SfkProgram wanted = {entry->recording, entry->needs_analysis ? NULL : entry->sound};
    if (wanted.recording == self->measured.recording && wanted.sound == self->measured.sound) {
        return;
    }
    stop_measuring(self);
    self->measured = sfk_program_copy(&wanted);
    show_figures(self, NULL, "…");
    if (wanted.recording && wanted.sound) {
        self->measure_source = g_timeout_add(MEASURE_DELAY_MS, start_measuring, self);
    }
}

static void note_fresh_analyses(SfkAnalysisPanel *self) {
    const SfkDocument *document = sfk_session_get_document(self->workspace.session);
    for (guint i = 0; i < sfk_document_count_entries(document); i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, i);
        gpointer id = GUINT_TO_POINTER(entry->id);
        if (entry->needs_analysis) {
            g_hash_table_insert(self->unedited, id, NULL);
        } else if (g_hash_table_contains(self->unedited, id) &&
                   !g_hash_table_lookup(self->unedited, id)) {
            g_hash_table_insert(self->unedited, id, sfk_sound_ref(entry->sound));
        }
    }
}

static void update(SfkAnalysisPanel *self) {
    note_fresh_analyses(self);
    const SfkEntry *entry = sfk_session_get_selected(self->workspace.session);
    gboolean has_recording = entry && entry->recording;
    sfk_action_set_enabled(self->actions, "analyze", has_recording);
    if (!entry) {
        stop_measuring(self);
        return;
    }
    SfkAnalysisState state = sfk_analyses_get_state(self->workspace.analyses, entry);
    gtk_widget_set_visible(GTK_WIDGET(self->editor), has_recording);
    gtk_widget_set_visible(self->figures, has_recording && state != SFK_ANALYSIS_STOPPED);
    gtk_widget_set_visible(self->retry_button, state == SFK_ANALYSIS_STOPPED);
    gtk_widget_set_visible(self->no_recording_note, !has_recording);

    g_autoptr(SfkOptions) chosen =
        state == SFK_ANALYSIS_DONE ? sfk_analysis_get_settings(entry->sound) : NULL;
    sfk_options_editor_set_options(self->editor, entry->analysis);
    sfk_options_editor_set_automatic(self->editor, chosen);
    update_figures(self, entry);
}

/* A new analysis replaces every channel, and not only the one on show. */
static void warn_of_edits(SfkAnalysisPanel *self) {
    SfkSession *session = self->workspace.session;
    g_autoptr(GPtrArray) channels = sfk_document_list_group(
        sfk_session_get_document(session), sfk_session_get_selected(session)->id, NULL);
    for (guint i = 0; i < channels->len; i++) {
        const SfkEntry *entry = channels->pdata[i];
        if (!entry->needs_analysis &&
            entry->sound != g_hash_table_lookup(self->unedited, GUINT_TO_POINTER(entry->id))) {
            sfk_session_say(session,
                            _("The new analysis replaces any edits. Undo brings them back."));
            return;
        }
    }
}

static void ask_for_analysis(SfkAnalysisPanel *self, const char *label) {
    SfkSession *session = self->workspace.session;
    const SfkEntry *selected = sfk_session_get_selected(session);
    if (selected && selected->recording) {
        warn_of_edits(self);
        sfk_session_commit(
            session,
            sfk_document_with_group_analysis(sfk_session_get_document(session), selected->id,
                                             sfk_options_editor_get_options(self->editor)),
            label, NULL);
    }
}

static void on_setting_changed(SfkAnalysisPanel *self) {
    ask_for_analysis(self, _("Change Analysis"));
}

static void analyze(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkAnalysisPanel *self = data;
    const SfkEntry *entry = sfk_session_get_selected(self->workspace.session);
    if (entry->needs_analysis) {
        sfk_analyses_retry(self->workspace.analyses, entry);
    } else {
        ask_for_analysis(self, _("Analyse Again"));
    }
}

static GtkLabel *add_figure(SfkAnalysisPanel *self, const char *name, const char *help) {
    GtkWidget *figure = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, NULL);
    GtkWidget *row = sfk_labelled_row_new(name, NULL, figure);
    gtk_widget_add_css_class(figure, "figure");
    gtk_widget_set_tooltip_text(row, help);
    gtk_box_append(GTK_BOX(self->figures), row);
    return GTK_LABEL(figure);
}

static void sfk_analysis_panel_dispose(GObject *object) {
    stop_measuring(SFK_ANALYSIS_PANEL(object));
    G_OBJECT_CLASS(sfk_analysis_panel_parent_class)->dispose(object);
}

static void sfk_analysis_panel_finalize(GObject *object) {
    g_hash_table_unref(SFK_ANALYSIS_PANEL(object)->unedited);
    G_OBJECT_CLASS(sfk_analysis_panel_parent_class)->finalize(object);
}

static void sfk_analysis_panel_class_init(SfkAnalysisPanelClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_analysis_panel_dispose;
    G_OBJECT_CLASS(class)->finalize = sfk_analysis_panel_finalize;
}

static void sfk_analysis_panel_init(SfkAnalysisPanel *self) {
    GtkBox *box = GTK_BOX(self);
    self->unedited = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)sfk_sound_unref);
    self->figures = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    self->snr_label =
        add_figure(self, _("Waveform match"),
                   _("The recording's level over that of what the sines miss. Higher is closer."));
    self->band_label = add_figure(self, _("Band error"),
                                  _("The mean difference in level between recording and model, "
                                    "over the ear's frequency bands. Lower is closer."));
    gtk_box_append(box, self->figures);

    self->retry_button = gtk_button_new_with_label(_("Analyse"));
    gtk_widget_add_css_class(self->retry_button, "suggested-action");
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->retry_button), "page.analyze");
    gtk_box_append(box, self->retry_button);

    self->editor = sfk_options_editor_new(sfk_analysis_params(), NULL);
    g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(on_setting_changed), self);
    gtk_box_append(box, GTK_WIDGET(self->editor));

    self->no_recording_note =
        sfk_note_new(_("This sound has partials, but no recording to analyse."));
    gtk_box_append(box, self->no_recording_note);
}

GtkWidget *sfk_analysis_panel_new(const SfkWorkspace *workspace, GActionMap *actions) {
    static const GActionEntry entries[] = {{"analyze", analyze}};
    SfkAnalysisPanel *self = g_object_new(SFK_TYPE_ANALYSIS_PANEL, "orientation",
                                          GTK_ORIENTATION_VERTICAL, "spacing", SFK_ROW_GAP, NULL);
    self->workspace = *workspace;
    self->actions = actions;
    GtkWidget *channels = sfk_channel_row_new(workspace->session);
    g_signal_connect_swapped(channels, "choosing", G_CALLBACK(warn_of_edits), self);
    gtk_box_prepend(GTK_BOX(self), channels);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    g_signal_connect_object(workspace->analyses, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    update(self);
    return GTK_WIDGET(self);
}
