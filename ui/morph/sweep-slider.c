#include "ui/morph/sweep-slider.h"

#include "ui/controls/controls.h"
#include "ui/morph/blend-mode.h"
#include "ui/morph/setup.h"
#include "ui/plot/axes.h"
#include "ui/widgets/lane.h"

#include <glib/gi18n.h>
#include <math.h>

#define STEPS 1000.0
/* The value above the trough pushes it down by half of this. */
#define VALUE_HEIGHT 16

struct _SfkSweepSlider {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    GtkRange *range;
};

G_DEFINE_FINAL_TYPE(SfkSweepSlider, sfk_sweep_slider, GTK_TYPE_BOX)

static double get_weight(const SfkMorphSetup *setup) {
    if (!setup || sfk_blend_mode_of(setup->blend) != SFK_BLEND_SLIDER) {
        return NAN;
    }
    return sfk_options_get_number(setup->blend, "slider");
}

static void refresh(SfkSweepSlider *self) {
    double weight = get_weight(sfk_workspace_get_setup(&self->workspace));
    if (!isnan(weight)) {
        gtk_range_set_value(self->range, weight);
    }
}

static void on_moved(SfkSweepSlider *self) {
    double weight = get_weight(sfk_workspace_get_setup(&self->workspace));
    if (!isnan(weight) && weight != gtk_range_get_value(self->range)) {
        g_autoptr(SfkOptions) blend = sfk_workspace_copy_blend(&self->workspace);
        sfk_options_set_number(blend, "slider",
                               round(gtk_range_get_value(self->range) * STEPS) / STEPS, NULL);
        sfk_workspace_commit_options(&self->workspace, blend, _("Sweep Morph"), self);
    }
}

/* A range claims its gestures, so that only the raw events tell when one begins and ends. */
static gboolean on_event(SfkSweepSlider *self, GdkEvent *event) {
    GdkEventType type = gdk_event_get_event_type(event);
    SfkPlayback *playback = self->workspace.playback;
    if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_KEY_RELEASE) {
        sfk_session_end_gesture(self->workspace.session);
    } else if ((type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN) &&
               !sfk_playback_get_problem(playback)) {
        gtk_widget_activate_action(GTK_WIDGET(self), "transport.play-loop", NULL);
    }
    return GDK_EVENT_PROPAGATE;
}

static char *format_weight(GtkScale *scale G_GNUC_UNUSED, double weight,
                           gpointer unused G_GNUC_UNUSED) {
    return g_strdup_printf(_("%.0f%% B"), 100.0 * weight);
}

static void add_end(SfkSweepSlider *self, const char *side) {
    GtkWidget *label = gtk_label_new(side);
    gtk_widget_add_css_class(label, "heading");
    gtk_widget_set_margin_top(label, VALUE_HEIGHT);
    gtk_box_append(GTK_BOX(self), label);
}

static void sfk_sweep_slider_class_init(SfkSweepSliderClass *class) {
}

static void sfk_sweep_slider_init(SfkSweepSlider *self) {
    GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0.0, 1.0, 0.01);
    self->range = GTK_RANGE(scale);
    g_object_set(scale, "hexpand", TRUE, "draw-value", TRUE, "digits", 3, NULL);
    gtk_scale_set_format_value_func(GTK_SCALE(scale), format_weight, NULL, NULL);
    gtk_scale_add_mark(GTK_SCALE(scale), 0.5, GTK_POS_BOTTOM, NULL);
    sfk_widget_set_accessible_name(scale, _("Morph slider"));
    g_signal_connect_swapped(scale, "value-changed", G_CALLBACK(on_moved), self);
    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(events, "event", G_CALLBACK(on_event), self);
    gtk_widget_add_controller(GTK_WIDGET(self), events);
    add_end(self, "A");
    gtk_box_append(GTK_BOX(self), scale);
    add_end(self, "B");
}

GtkWidget *sfk_sweep_slider_new(const SfkWorkspace *workspace) {
    SfkSweepSlider *self = g_object_new(SFK_TYPE_SWEEP_SLIDER, "margin-start", SFK_Y_AXIS_WIDTH,
                                        "margin-end", SFK_LANE_END_MARGIN, NULL);
    self->workspace = *workspace;
    sfk_workspace_follow(workspace, self, G_CALLBACK(refresh));
    return GTK_WIDGET(self);
}
