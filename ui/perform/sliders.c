#include "ui/controls/controls.h"
#include "ui/controls/listen.h"
#include "ui/perform/parts.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>
#include <math.h>

static const double KEY_STEPS = 40.0;

static const struct {
    const char *name;
    int decimals;
} controls[] = {{"speed", 2}, {"release", 2}, {"damping", 2}, {"level", 1}};

typedef struct {
    SfkPerformContext context;
    const SfkParam *param;
    int decimals;
    GtkLabel *reading;
    gboolean is_busy;
} Slider;

static Slider *get_slider(GtkRange *range) {
    return g_object_get_data(G_OBJECT(range), "slider");
}

static const SfkOptions *get_options(const Slider *slider) {
    return sfk_document_get_perform(sfk_session_get_document(slider->context.workspace.session))
        ->options;
}

/* What cannot be zero, such as a time or a rate, goes by ratios. */
static double to_travel(const SfkParam *param, double value) {
    return param->minimum > 0.0 ? log2(value) : value;
}

static void refresh(GtkRange *range) {
    Slider *slider = get_slider(range);
    double value = sfk_options_get_number(get_options(slider), slider->param->name);
    g_autofree char *number = sfk_format_number(value, slider->decimals);
    g_autofree char *text = g_strjoin(" ", number, slider->param->unit, NULL);
    gtk_label_set_label(slider->reading, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(range), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text,
                                   -1);
    /* The rounding of its own change would hold the slider back. */
    if (!slider->is_busy) {
        slider->is_busy = TRUE;
        gtk_range_set_value(range, to_travel(slider->param, value));
        slider->is_busy = FALSE;
    }
}

static void on_value_changed(GtkRange *range) {
    Slider *slider = get_slider(range);
    const SfkParam *param = slider->param;
    if (slider->is_busy) {
        return;
    }
    double travel = gtk_range_get_value(range);
    double scale = pow(10.0, slider->decimals);
    double value = round(scale * (param->minimum > 0.0 ? exp2(travel) : travel)) / scale + 0.0;
    g_autoptr(SfkOptions) options = sfk_options_copy(get_options(slider));
    sfk_options_set_number(options, param->name, CLAMP(value, param->minimum, param->maximum),
                           NULL);
    slider->is_busy = TRUE;
    sfk_placing_set_options(slider->context.placing, options, param->name, range);
    slider->is_busy = FALSE;
}

/* One drag is one step for Undo. A scale keeps its own gestures to itself. */
static gboolean on_event(GtkRange *range, GdkEvent *event) {
    GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN) {
        sfk_session_end_gesture(get_slider(range)->context.workspace.session);
    }
    return GDK_EVENT_PROPAGATE;
}

static GtkWidget *make_slider(const SfkPerformContext *context, const char *name, int decimals) {
    const SfkParam *param = sfk_params_find(sfk_perform_params(), name);
    double low = to_travel(param, param->minimum);
    double high = to_travel(param, param->maximum);
    GtkWidget *range =
        gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, low, high, (high - low) / KEY_STEPS);
    gtk_range_set_round_digits(GTK_RANGE(range), -1);
    sfk_widget_set_accessible_name(range, _(param->label));
    Slider *slider = g_new(Slider, 1);
    *slider = (Slider){*context, param, decimals, GTK_LABEL(gtk_label_new(NULL))};
    g_object_set_data_full(G_OBJECT(range), "slider", slider, g_free);
    refresh(GTK_RANGE(range));
    g_signal_connect(range, "value-changed", G_CALLBACK(on_value_changed), NULL);
    g_signal_connect_object(context->placing, "changed", G_CALLBACK(refresh), range,
                            G_CONNECT_SWAPPED);
    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    sfk_widget_listen(range, events, "event", G_CALLBACK(on_event), range);

    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "tooltip-text", _(param->help), NULL);
    gtk_grid_attach(grid, sfk_short_label_new(_(param->label), "dim-label"), 0, 0, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(slider->reading), 1, 0, 1, 1);
    gtk_grid_attach(grid, range, 0, 1, 2, 1);
    return GTK_WIDGET(grid);
}

GtkWidget *sfk_perform_sliders_new(const SfkPerformContext *context) {
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 24, NULL);
    gtk_widget_add_css_class(box, "sliders");
    for (gsize i = 0; i < G_N_ELEMENTS(controls); i++) {
        gtk_box_append(GTK_BOX(box), make_slider(context, controls[i].name, controls[i].decimals));
    }
    return box;
}
