#include "ui/envelope/envelope-lane-private.h"

#include "ui/envelope/snap.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(SfkEnvelopeLane, sfk_envelope_lane, SFK_TYPE_LANE)

static guint edited_signal;
static guint edit_ended_signal;

static void take_sketch(SfkEnvelopeLane *self) {
    sfk_envelope_unref(self->envelope);
    self->envelope = sfk_sketch_to_envelope(self->sketch);
    g_autofree char *text = sfk_envelope_to_text(self->envelope);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    sfk_lane_queue_overlay(SFK_LANE(self));
}

void sfk_envelope_lane_announce(SfkEnvelopeLane *self, const char *name) {
    sfk_lane_queue_overlay(SFK_LANE(self));
    if (name && !sfk_sketch_matches(self->sketch, self->envelope)) {
        if (!self->has_open_edit) {
            sfk_envelope_lane_remember(self);
        }
        take_sketch(self);
        self->has_open_edit = TRUE;
        g_signal_emit(self, edited_signal, 0, name);
    }
}

void sfk_envelope_lane_end_edit(SfkEnvelopeLane *self) {
    if (self->has_open_edit) {
        self->has_open_edit = FALSE;
        g_signal_emit(self, edit_ended_signal, 0);
    }
}

static void load(SfkEnvelopeLane *self, const SfkEnvelope *envelope) {
    g_clear_pointer(&self->stroke, sfk_stroke_free);
    self->hover = (SfkHit){SFK_HIT_NOTHING};
    sfk_sketch_load(self->sketch, envelope);
}

void sfk_envelope_lane_replace(SfkEnvelopeLane *self, SfkEnvelope *envelope, const char *name) {
    load(self, envelope);
    sfk_envelope_unref(envelope);
    sfk_envelope_lane_announce(self, name);
    sfk_envelope_lane_end_edit(self);
}

gboolean sfk_envelope_lane_has_pop_up(SfkEnvelopeLane *self) {
    return (self->menu && gtk_widget_get_visible(self->menu)) ||
           (self->form && gtk_widget_get_visible(self->form));
}

void sfk_envelope_lane_pop_up(SfkEnvelopeLane *self, GtkWidget *popover, double x, double y) {
    GtkWidget *other = popover == self->menu ? self->form : self->menu;
    if (other) {
        gtk_popover_popdown(GTK_POPOVER(other));
    }
    if (!gtk_widget_get_parent(popover)) {
        gtk_widget_set_parent(popover, GTK_WIDGET(self));
        /* The focus would stay in the closed popover, where no shortcut of the window works. */
        g_signal_connect_swapped(popover, "closed", G_CALLBACK(gtk_widget_grab_focus), self);
    }
    x = CLAMP(x, 0, gtk_widget_get_width(GTK_WIDGET(self)));
    y = CLAMP(y, 0, gtk_widget_get_height(GTK_WIDGET(self)));
    gtk_popover_set_pointing_to(GTK_POPOVER(popover), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(popover));
}

static char *format_value(SfkEnvelopeLane *self, double value) {
    SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
    switch (frame.y.kind) {
    case SFK_SCALE_PERCENT:
        return g_strdup_printf(_("%.0f%%"), 100.0 * value);
    case SFK_SCALE_HZ:
    case SFK_SCALE_LOG_HZ:
    case SFK_SCALE_NOTES:
        return sfk_format_hz(value);
    case SFK_SCALE_DB:
        return sfk_format_db(value);
    default:
        break;
    }
    double step = sfk_snap_get_step(&frame.y, frame.height, value);
    g_autofree char *number = sfk_format_number(value, (int)fmax(0.0, round(-log10(step))));
    return g_strjoin(" ", number, self->unit, NULL);
}

/* The point that is held or pointed at, or else the envelope under the pointer. */
static char *describe(SfkLane *lane, double time_s, double value G_GNUC_UNUSED) {
    SfkEnvelopeLane *self = SFK_ENVELOPE_LANE(lane);
    SfkHit hit = self->stroke ? self->stroke->hit : self->hover;
    SfkEnvelopePoint at = hit.kind == SFK_HIT_POINT
                              ? sfk_sketch_point(self->sketch, hit.index)->at
                              : (SfkEnvelopePoint){time_s, sfk_envelope_at(self->envelope, time_s)};
    g_autofree char *time = sfk_format_time(at.time_s, 3);
    g_autofree char *amount = format_value(self, at.value);
    return g_strdup_printf("%s   %s", time, amount);
}

static void sfk_envelope_lane_dispose(GObject *object) {
    g_clear_pointer(&SFK_ENVELOPE_LANE(object)->menu, gtk_widget_unparent);
    g_clear_pointer(&SFK_ENVELOPE_LANE(object)->form, gtk_widget_unparent);
    G_OBJECT_CLASS(sfk_envelope_lane_parent_class)->dispose(object);
}

static void sfk_envelope_lane_finalize(GObject *object) {
    SfkEnvelopeLane *self = SFK_ENVELOPE_LANE(object);
    sfk_envelope_lane_forget(self);
    sfk_stroke_free(self->stroke);
    sfk_sketch_free(self->sketch);
    sfk_envelope_unref(self->envelope);
    g_clear_pointer(&self->landmarks, g_array_unref);
    g_free(self->unit);
    G_OBJECT_CLASS(sfk_envelope_lane_parent_class)->finalize(object);
}

static guint add_signal(const char *name, guint text_count) {
    return g_signal_new(name, SFK_TYPE_ENVELOPE_LANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, text_count, G_TYPE_STRING);
}

static void sfk_envelope_lane_class_init(SfkEnvelopeLaneClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_envelope_lane_dispose;
    G_OBJECT_CLASS(class)->finalize = sfk_envelope_lane_finalize;
    SFK_LANE_CLASS(class)->paint_content = sfk_envelope_lane_paint_content;
    SFK_LANE_CLASS(class)->paint_overlay = sfk_envelope_lane_paint_overlay;
    SFK_LANE_CLASS(class)->describe = describe;
    /* A layout manager places the popovers. */
    gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BIN_LAYOUT);
    sfk_envelope_lane_install_commands(GTK_WIDGET_CLASS(class));
    edited_signal = add_signal("edited", 1);
    edit_ended_signal = add_signal("edit-ended", 0);
    add_signal("refused", 1);
}

static void sfk_envelope_lane_init(SfkEnvelopeLane *self) {
    self->home = (SfkScale){SFK_SCALE_PERCENT, 0.0, 1.0};
    self->envelope = sfk_envelope_new_constant(0.0);
    self->sketch = sfk_sketch_new(&self->home, self->envelope);
    sfk_lane_set_scale(SFK_LANE(self), &self->home);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    sfk_envelope_lane_add_input(self);
}

GtkWidget *sfk_envelope_lane_new(SfkTimeAxis *axis) {
    return g_object_new(SFK_TYPE_ENVELOPE_LANE, "time-axis", axis, NULL);
}

void sfk_envelope_lane_set_range(SfkEnvelopeLane *self, const SfkScale *limits,
                                 const SfkScale *home, const char *unit) {
    sfk_envelope_lane_forget(self);
    self->sketch->limits = *limits;
    self->home = home ? *home : *limits;
    g_free(self->unit);
    self->unit = g_strdup(unit);
    if (home) {
        sfk_lane_set_scale_limits(SFK_LANE(self), limits, home);
    } else {
        sfk_lane_set_scale_limits(SFK_LANE(self), &(SfkScale){SFK_SCALE_NONE}, limits);
        sfk_lane_set_scale(SFK_LANE(self), limits);
    }
}

void sfk_envelope_lane_set_envelope(SfkEnvelopeLane *self, const SfkEnvelope *envelope) {
    if (!sfk_sketch_matches(self->sketch, envelope)) {
        sfk_envelope_lane_forget(self);
        load(self, envelope);
        take_sketch(self);
    }
}

const SfkEnvelope *sfk_envelope_lane_get_envelope(SfkEnvelopeLane *self) {
    return self->envelope;
}

void sfk_envelope_lane_set_landmarks(SfkEnvelopeLane *self, GArray *times_s) {
    GArray *kept = times_s ? g_array_ref(times_s) : NULL;
    g_clear_pointer(&self->landmarks, g_array_unref);
    self->landmarks = kept;
    sfk_lane_queue_overlay(SFK_LANE(self));
}

void sfk_envelope_lane_set_shape_span(SfkEnvelopeLane *self, double start_s, double end_s) {
    self->shape_start_s = start_s;
    self->shape_end_s = end_s;
}

void sfk_envelope_lane_set_series(SfkEnvelopeLane *self, guint series) {
    self->series = series % SFK_THEME_SERIES;
    sfk_lane_queue_overlay(SFK_LANE(self));
}

void sfk_envelope_lane_set_backdrop(SfkEnvelopeLane *self, SfkBackdropPainter paint,
                                    gpointer user_data) {
    self->paint_backdrop = paint;
    self->backdrop_data = user_data;
    sfk_lane_queue_content(SFK_LANE(self));
}
