/* The popover in which the numbers of one point are typed. */
#include "ui/envelope/envelope-lane-private.h"

#include "ui/controls/controls.h"
#include "ui/controls/options-editor.h"

#include <glib/gi18n.h>

enum {
    FORM_WIDTH = 200
};

enum {
    TIME,
    VALUE,
    CURVE,
    FIELD_COUNT
};

typedef struct {
    SfkEnvelopeLane *lane;
    SfkParam params[FIELD_COUNT + 1];
    double shown_per_unit;
    guint index;
} Form;

static const char *get_unit(SfkEnvelopeLane *self) {
    static const char *const units[] = {
        [SFK_SCALE_SECONDS] = "s", [SFK_SCALE_HZ] = "Hz", [SFK_SCALE_LOG_HZ] = "Hz",
        [SFK_SCALE_NOTES] = "Hz",  [SFK_SCALE_DB] = "dB", [SFK_SCALE_PERCENT] = "%",
    };
    return units[self->home.kind] ? units[self->home.kind] : g_intern_string(self->unit);
}

/* The ranges keep the point between its neighbours, and the rows explain a refusal. */
static Form *form_new(SfkEnvelopeLane *self, guint index) {
    const SfkSketch *sketch = self->sketch;
    gboolean is_last = index + 1 == sketch->points->len;
    double factor = self->home.kind == SFK_SCALE_PERCENT ? 100.0 : 1.0;
    Form *form = g_new(Form, 1);
    *form = (Form){self, .shown_per_unit = factor, .index = index};
    form->params[TIME] = (SfkParam){
        "time", N_("Time"), .unit = "s",
        .minimum = index > 0 ? sfk_sketch_point(sketch, index - 1)->at.time_s : 0.0,
        .maximum = is_last ? SFK_MAX_TIME_S : sfk_sketch_point(sketch, index + 1)->at.time_s};
    form->params[VALUE] =
        (SfkParam){"value", N_("Value"), .unit = get_unit(self),
                   .minimum = factor * sketch->limits.low, .maximum = factor * sketch->limits.high};
    if (!is_last) {
        form->params[CURVE] =
            (SfkParam){"curve", N_("Curve"), N_("0 is straight; above 0 starts slowly"),
                       .minimum = -SFK_MAX_CURVE, .maximum = SFK_MAX_CURVE};
    }
    return form;
}

static double *get_field(const Form *form, int field) {
    SfkEnvelopePoint *at = &sfk_sketch_point(form->lane->sketch, form->index)->at;
    return field == TIME ? &at->time_s : field == VALUE ? &at->value : &at->curve;
}

static void show_fields(SfkOptionsEditor *editor, const Form *form) {
    g_autoptr(SfkOptions) options = sfk_options_new(form->params);
    for (int i = 0; form->params[i].name; i++) {
        const SfkParam *param = &form->params[i];
        double value = *get_field(form, i) * (i == VALUE ? form->shown_per_unit : 1.0);
        sfk_options_set_number(options, param->name,
                               CLAMP(round(value * 1e4) / 1e4, param->minimum, param->maximum),
                               NULL);
    }
    sfk_options_editor_set_options(editor, options);
}

static void on_typed(SfkOptionsEditor *editor, const char *name, const Form *form) {
    if (form->index >= form->lane->sketch->points->len) {
        return;
    }
    int field = (int)(sfk_params_find(form->params, name) - form->params);
    double value = sfk_options_get_number(sfk_options_editor_get_options(editor), name);
    if (!isnan(value)) {
        *get_field(form, field) = value / (field == VALUE ? form->shown_per_unit : 1.0);
        sfk_envelope_lane_replace(form->lane, sfk_sketch_to_envelope(form->lane->sketch),
                                  _("Type Envelope Point"));
    }
    show_fields(editor, form);
}

/* A row gives up the focus when Enter has been accepted. */
static gboolean close_if_done(gpointer popover) {
    GtkRoot *root = gtk_widget_get_root(popover);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (root && (!focus || !gtk_widget_is_ancestor(focus, popover))) {
        gtk_popover_popdown(popover);
    }
    return G_SOURCE_REMOVE;
}

static gboolean on_key(GtkWidget *popover, guint key) {
    if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
        g_idle_add_full(G_PRIORITY_DEFAULT, close_if_done, g_object_ref(popover), g_object_unref);
    }
    return FALSE;
}

static GtkWidget *make_popover(void) {
    GtkWidget *popover = gtk_popover_new();
    sfk_widget_set_accessible_name(popover, _("Envelope point"));
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), popover);
    gtk_widget_add_controller(popover, keys);
    return popover;
}

void sfk_envelope_lane_show_form(SfkEnvelopeLane *self) {
    if (self->form && gtk_widget_get_visible(self->form)) {
        return;
    }
    guint index = MAX(sfk_sketch_find_selected(self->sketch), 0);
    sfk_sketch_select_only(self->sketch, index);
    Form *form = form_new(self, index);
    SfkOptionsEditor *editor = sfk_options_editor_new(form->params, NULL);
    g_object_set_data_full(G_OBJECT(editor), "form", form, g_free);
    show_fields(editor, form);
    g_signal_connect(editor, "changed", G_CALLBACK(on_typed), form);
    gtk_widget_set_size_request(GTK_WIDGET(editor), FORM_WIDTH, -1);

    self->form = self->form ? self->form : make_popover();
    gtk_popover_set_child(GTK_POPOVER(self->form), GTK_WIDGET(editor));
    const SfkEnvelopePoint *at = &sfk_sketch_point(self->sketch, index)->at;
    sfk_envelope_lane_pop_up(self, self->form, sfk_lane_time_to_x(SFK_LANE(self), at->time_s),
                             sfk_lane_value_to_y(SFK_LANE(self), at->value));
}
