#include "ui/shell/recording-badge.h"

#include "ui/controls/controls.h"
#include "ui/plot/format.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

static void update(SfkPerformance *performance, GtkButton *button) {
    const SfkRecorder *recorder = sfk_performance_get_recorder(performance);
    gboolean is_needed =
        sfk_recorder_is_recording(recorder) && !sfk_performance_is_shown(performance);
    gtk_widget_set_visible(GTK_WIDGET(button), is_needed);
    if (is_needed) {
        g_autofree char *time = sfk_format_clock(floor(sfk_recorder_get_duration_s(recorder)), 0);
        adw_button_content_set_label(ADW_BUTTON_CONTENT(gtk_button_get_child(button)), time);
    }
}

static void stop(SfkPerformance *performance) {
    sfk_performance_set_recording(performance, FALSE);
}

GtkWidget *sfk_recording_badge_new(SfkPerformance *performance) {
    GtkWidget *content =
        g_object_new(ADW_TYPE_BUTTON_CONTENT, "icon-name", "media-record-symbolic", NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", content, "visible", FALSE,
                                     "tooltip-text", _("Stop Recording"), NULL);
    gtk_widget_add_css_class(button, "destructive-action");
    gtk_widget_add_css_class(button, "numeric");
    sfk_widget_set_accessible_name(button, _("Stop Recording"));
    g_signal_connect_object(button, "clicked", G_CALLBACK(stop), performance, G_CONNECT_SWAPPED);
    g_signal_connect_object(performance, "moved", G_CALLBACK(update), button, G_CONNECT_DEFAULT);
    g_signal_connect_object(performance, "changed", G_CALLBACK(update), button, G_CONNECT_DEFAULT);
    return button;
}
