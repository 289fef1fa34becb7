#include "ui/shell/performance-bar.h"

#include "ui/controls/controls.h"
#include "ui/plot/format.h"
#include "ui/shell/meter.h"

#include <glib/gi18n.h>

struct _SfkPerformanceBar {
    GtkBox parent_instance;
    SfkWorkspace workspace;

    GtkWidget *record_button;
    GtkLabel *time_label;
    GtkWidget *recording_box;
    GtkLabel *recording_label;
    GtkLabel *voices_label;
    GtkWidget *midi_light;
    GtkLabel *midi_label;
    GtkMenuButton *midi_button;
    SfkMeter *meter;
    GtkWidget *problem_label;
};

G_DEFINE_FINAL_TYPE(SfkPerformanceBar, sfk_performance_bar, GTK_TYPE_BOX)

static void on_moved(SfkPerformanceBar *self) {
    SfkPerformance *performance = self->workspace.performance;
    const SfkPerformerStatus *status = sfk_performance_get_status(performance);
    g_autofree char *time =
        sfk_format_clock(sfk_recorder_get_duration_s(sfk_performance_get_recorder(performance)), 1);
    gtk_label_set_label(self->time_label, time);
    guint count = status->voice_count;
    g_autofree char *voices =
        g_strdup_printf(status->is_mpe ? ngettext("%u voice, MPE", "%u voices, MPE", count)
                                       : ngettext("%u voice", "%u voices", count),
                        count);
    gtk_label_set_label(self->voices_label, voices);
    sfk_meter_feed(self->meter, status->peak);
    sfk_widget_set_css_class(GTK_WIDGET(self->meter), "limiting", status->is_limiting);

    gboolean is_lit = sfk_performance_is_midi_arriving(performance);
    if (is_lit != gtk_widget_has_css_class(self->midi_light, "lit")) {
        sfk_widget_set_css_class(self->midi_light, "lit", is_lit);
        sfk_widget_set_accessible_name(self->midi_light,
                                       is_lit ? _("MIDI is arriving") : _("MIDI is quiet"));
    }
}

static void on_changed(SfkPerformanceBar *self) {
    SfkPerformance *performance = self->workspace.performance;
    gboolean is_recording = sfk_recorder_is_recording(sfk_performance_get_recorder(performance));
    const char *name = is_recording ? _("Stop Recording") : _("Record");
    gtk_button_set_icon_name(GTK_BUTTON(self->record_button), is_recording
                                                                  ? "media-playback-stop-symbolic"
                                                                  : "media-record-symbolic");
    gtk_widget_set_tooltip_text(self->record_button, name);
    sfk_widget_set_accessible_name(self->record_button, name);

    GFile *recording = is_recording ? NULL : sfk_performance_get_recording(performance);
    g_autofree char *file_name =
        recording ? g_filename_display_basename(g_file_peek_path(recording)) : NULL;
    gtk_label_set_label(self->recording_label, recording ? file_name : "");
    gtk_widget_set_visible(self->recording_box, recording != NULL);

    GMenuModel *menu = G_MENU_MODEL(sfk_performance_get_midi_menu(performance));
    gtk_label_set_label(self->midi_label, sfk_performance_get_midi_state(performance));
    gtk_widget_set_sensitive(GTK_WIDGET(self->midi_button), g_menu_model_get_n_items(menu) > 0);

    const char *problem = sfk_playback_get_problem(self->workspace.playback);
    gtk_widget_set_visible(GTK_WIDGET(self->meter), !problem);
    gtk_widget_set_visible(self->problem_label, problem != NULL);
    gtk_widget_set_tooltip_text(self->problem_label, problem);
}

#define BIND(name) gtk_widget_class_bind_template_child(widget, SfkPerformanceBar, name)

static void sfk_performance_bar_class_init(SfkPerformanceBarClass *class) {
    g_type_ensure(SFK_TYPE_METER);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, "/org/sifaka/Sifaka/performance-bar.ui");
    BIND(record_button);
    BIND(time_label);
    BIND(recording_box);
    BIND(recording_label);
    BIND(voices_label);
    BIND(midi_light);
    BIND(midi_label);
    BIND(midi_button);
    BIND(meter);
    BIND(problem_label);
}

static void sfk_performance_bar_init(SfkPerformanceBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *sfk_performance_bar_new(const SfkWorkspace *workspace) {
    SfkPerformanceBar *self = g_object_new(SFK_TYPE_PERFORMANCE_BAR, NULL);
    SfkPerformance *performance = workspace->performance;
    self->workspace = *workspace;
    gtk_menu_button_set_menu_model(self->midi_button,
                                   G_MENU_MODEL(sfk_performance_get_midi_menu(performance)));
    g_signal_connect_object(performance, "moved", G_CALLBACK(on_moved), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(performance, "changed", G_CALLBACK(on_changed), self,
                            G_CONNECT_SWAPPED);
    on_changed(self);
    on_moved(self);
    return GTK_WIDGET(self);
}
