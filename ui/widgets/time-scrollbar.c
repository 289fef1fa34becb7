#include "ui/widgets/time-scrollbar.h"

#include "ui/plot/axes.h"
#include "ui/widgets/lane.h"

#include <glib/gi18n-lib.h>

#define STEP_SHARE 0.1
#define PAGE_SHARE 0.9

static void on_scrolled(GtkAdjustment *adjustment, SfkTimeAxis *axis) {
    double start_s = gtk_adjustment_get_value(adjustment);
    sfk_time_axis_set_visible(axis, start_s, start_s + gtk_adjustment_get_page_size(adjustment));
}

static void on_view_changed(SfkTimeAxis *axis, GtkScrollbar *scrollbar) {
    GtkAdjustment *adjustment = gtk_scrollbar_get_adjustment(scrollbar);
    SfkScale visible = sfk_time_axis_get_scale(axis);
    double span_s = visible.high - visible.low;
    double end_s = fmax(sfk_time_axis_get_duration_s(axis), visible.high);
    g_signal_handlers_block_by_func(adjustment, on_scrolled, axis);
    gtk_adjustment_configure(adjustment, visible.low, 0.0, end_s, STEP_SHARE * span_s,
                             PAGE_SHARE * span_s, span_s);
    g_signal_handlers_unblock_by_func(adjustment, on_scrolled, axis);
    /* With nothing to scroll it keeps its room, so that zooming does not resize the lanes. */
    gtk_widget_set_opacity(GTK_WIDGET(scrollbar), span_s < end_s ? 1.0 : 0.0);
}

GtkWidget *sfk_time_scrollbar_new(SfkTimeAxis *axis) {
    GtkWidget *scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_HORIZONTAL, NULL);
    /* Time runs from left to right in every language. */
    gtk_widget_set_direction(scrollbar, GTK_TEXT_DIR_LTR);
    gtk_widget_set_margin_start(scrollbar, SFK_Y_AXIS_WIDTH);
    gtk_widget_set_margin_end(scrollbar, SFK_LANE_END_MARGIN);
    gtk_accessible_update_property(GTK_ACCESSIBLE(scrollbar), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Visible time"), -1);
    g_signal_connect_object(gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(scrollbar)), "value-changed",
                            G_CALLBACK(on_scrolled), axis, 0);
    g_signal_connect_object(axis, "view-changed", G_CALLBACK(on_view_changed), scrollbar, 0);
    on_view_changed(axis, GTK_SCROLLBAR(scrollbar));
    return scrollbar;
}
