/* The envelope lane's pointer and arrow keys. */
#include "ui/envelope/envelope-lane-private.h"

#include "ui/controls/listen.h"
#include "ui/envelope/snap.h"
#include "ui/plot/axes.h"

#include <glib/gi18n.h>

/* A point at time zero overhangs the frame, and can be taken hold of there. */
#define OVERHANG 6.0
/* An arrow key moves by the round number nearest below this share of the view. */
#define NUDGES_ACROSS 200.0
#define NUDGES_UP 80.0
#define COARSE_NUDGE 10.0

static SfkEnvelopeLane *lane_of(gpointer controller) {
    return SFK_ENVELOPE_LANE(gtk_event_controller_get_widget(controller));
}

static double get_end_s(SfkEnvelopeLane *self) {
    return sfk_time_axis_get_duration_s(sfk_lane_get_time_axis(SFK_LANE(self)));
}

static SfkPointer make_pointer(gpointer controller, const SfkPlotFrame *frame, double x, double y) {
    SfkEnvelopeLane *self = lane_of(controller);
    GdkModifierType keys = gtk_event_controller_get_current_event_state(controller);
    return (SfkPointer){
        .frame = frame,
        .x = x - SFK_Y_AXIS_WIDTH,
        .y = y - SFK_LANE_EDGE_MARGIN,
        .landmarks = keys & GDK_CONTROL_MASK ? NULL : self->landmarks,
        .end_s = get_end_s(self),
        .is_shifted = (keys & GDK_SHIFT_MASK) != 0,
    };
}

static SfkHit hit_at(SfkEnvelopeLane *self, double x, double y) {
    SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
    return sfk_sketch_hit(self->sketch, &frame, x - SFK_Y_AXIS_WIDTH, y - SFK_LANE_EDGE_MARGIN);
}

static void on_motion(SfkEnvelopeLane *self, double x, double y) {
    static const char *const cursors[] = {"crosshair", "move", "ns-resize", "crosshair"};
    if (self->stroke) {
        return;
    }
    SfkHit hit = hit_at(self, x, y);
    if (!self->is_hovered || hit.kind != self->hover.kind || hit.index != self->hover.index) {
        sfk_lane_queue_overlay(SFK_LANE(self));
    }
    self->is_hovered = TRUE;
    self->hover = hit;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                    x >= SFK_Y_AXIS_WIDTH - OVERHANG ? cursors[hit.kind] : NULL);
}

static void on_leave(SfkEnvelopeLane *self) {
    self->is_hovered = FALSE;
    self->hover = (SfkHit){SFK_HIT_NOTHING};
    sfk_lane_queue_overlay(SFK_LANE(self));
}

static void on_drag_begin(GtkGestureDrag *gesture, double x, double y) {
    SfkEnvelopeLane *self = lane_of(gesture);
    SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
    SfkPointer pointer = make_pointer(gesture, &frame, x, y);
    g_clear_pointer(&self->stroke, sfk_stroke_free);
    if (pointer.x >= -OVERHANG) {
        gtk_widget_grab_focus(GTK_WIDGET(self));
        self->stroke = sfk_stroke_begin(self->sketch, &pointer);
        sfk_lane_queue_overlay(SFK_LANE(self));
    }
}

static void on_drag_update(GtkGestureDrag *gesture, double across, double down) {
    SfkEnvelopeLane *self = lane_of(gesture);
    double x;
    double y;
    if (self->stroke && gtk_gesture_drag_get_start_point(gesture, &x, &y)) {
        SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
        SfkPointer pointer = make_pointer(gesture, &frame, x + across, y + down);
        sfk_envelope_lane_announce(self, sfk_stroke_move(self->stroke, &pointer));
    }
}

static void on_drag_end(GtkGestureDrag *gesture) {
    SfkEnvelopeLane *self = lane_of(gesture);
    g_autoptr(SfkStroke) stroke = g_steal_pointer(&self->stroke);
    if (stroke) {
        SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
        SfkPointer pointer = make_pointer(gesture, &frame, 0.0, 0.0);
        self->hover = (SfkHit){SFK_HIT_NOTHING};
        sfk_envelope_lane_announce(self, sfk_stroke_release(stroke, &pointer));
    }
    sfk_envelope_lane_end_edit(self);
    if (stroke && self->is_double_press && !stroke->is_dragging && !stroke->extends) {
        sfk_envelope_lane_show_form(self);
    }
}

static void on_primary_press(SfkEnvelopeLane *self, int presses) {
    self->is_double_press = presses == 2;
}

static void on_secondary_press(SfkEnvelopeLane *self, int presses G_GNUC_UNUSED, double x,
                               double y) {
    SfkHit hit = hit_at(self, x, y);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    g_clear_pointer(&self->stroke, sfk_stroke_free);
    if (hit.kind == SFK_HIT_POINT) {
        if (!sfk_sketch_point(self->sketch, hit.index)->is_selected) {
            sfk_sketch_select_only(self->sketch, hit.index);
        }
        gtk_widget_activate_action(GTK_WIDGET(self), "envelope.remove", NULL);
    } else if (hit.kind == SFK_HIT_HANDLE &&
               sfk_sketch_point(self->sketch, hit.index)->at.curve != 0.0) {
        sfk_sketch_point(self->sketch, hit.index)->at.curve = 0.0;
        sfk_envelope_lane_announce(self, _("Straighten Envelope"));
        sfk_envelope_lane_end_edit(self);
    } else {
        sfk_envelope_lane_show_menu(self, x, y);
    }
}

static void nudge(SfkEnvelopeLane *self, guint lead, double across, double up) {
    SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
    SfkEnvelopePoint at = sfk_sketch_point(self->sketch, lead)->at;
    at.time_s += across * sfk_snap_get_step(&frame.x, NUDGES_ACROSS, at.time_s);
    at.value += up * sfk_snap_get_step(&frame.y, NUDGES_UP, at.value);
    sfk_sketch_move(self->sketch, lead, at.time_s, at.value, get_end_s(self));
    sfk_envelope_lane_announce(self, _("Move Envelope Point"));
}

static void select_neighbour(SfkEnvelopeLane *self, int selected, int direction) {
    int last = (int)self->sketch->points->len - 1;
    guint index = selected < 0 ? 0 : CLAMP(selected + direction, 0, last);
    sfk_sketch_select_only(self->sketch, index);
    sfk_time_axis_reveal(sfk_lane_get_time_axis(SFK_LANE(self)),
                         sfk_sketch_point(self->sketch, index)->at.time_s);
    sfk_lane_queue_overlay(SFK_LANE(self));
}

static gboolean on_key(SfkEnvelopeLane *self, guint key, guint code G_GNUC_UNUSED,
                       GdkModifierType keys) {
    int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    if ((!across && !up) || (keys & GDK_ALT_MASK) || !gtk_widget_is_focus(GTK_WIDGET(self))) {
        return FALSE;
    }
    int selected = sfk_sketch_find_selected(self->sketch);
    double size = keys & GDK_SHIFT_MASK ? COARSE_NUDGE : 1.0;
    if (selected < 0 || (keys & GDK_CONTROL_MASK)) {
        select_neighbour(self, selected, across);
    } else if (!self->stroke) {
        nudge(self, selected, size * across, size * up);
    }
    return TRUE;
}

/* A held key repeats without releases, and so makes one edit. */
static void on_keys_done(SfkEnvelopeLane *self) {
    if (!self->stroke) {
        sfk_envelope_lane_end_edit(self);
    }
}

void sfk_envelope_lane_add_input(SfkEnvelopeLane *self) {
    GtkEventController *motion = gtk_event_controller_motion_new();
    sfk_widget_listen(self, motion, "motion", G_CALLBACK(on_motion), self);
    sfk_widget_listen(self, motion, "leave", G_CALLBACK(on_leave), self);
    GtkGesture *drag = gtk_gesture_drag_new();
    sfk_widget_listen(self, drag, "drag-begin", G_CALLBACK(on_drag_begin), drag);
    sfk_widget_listen(self, drag, "drag-update", G_CALLBACK(on_drag_update), drag);
    sfk_widget_listen(self, drag, "drag-end", G_CALLBACK(on_drag_end), drag);
    sfk_widget_listen(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_primary_press), self);
    sfk_widget_listen(self, sfk_secondary_click_new(), "pressed", G_CALLBACK(on_secondary_press),
                      self);
    GtkEventController *keys = gtk_event_controller_key_new();
    sfk_widget_listen(self, keys, "key-pressed", G_CALLBACK(on_key), self);
    sfk_widget_listen(self, keys, "key-released", G_CALLBACK(on_keys_done), self);
    GtkEventController *focus = gtk_event_controller_focus_new();
    sfk_widget_listen(self, focus, "leave", G_CALLBACK(on_keys_done), self);
    sfk_widget_listen(self, focus, "notify::is-focus", G_CALLBACK(sfk_lane_queue_overlay), self);
}
