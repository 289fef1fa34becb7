/* The pointer and keys on a lane with time points. Away from a point, the pointer seeks. */
#include "ui/morph/clock-lane-private.h"

#include "ui/controls/listen.h"
#include "ui/envelope/snap.h"
#include "ui/plot/axes.h"

#define REACH_PIXELS 6.0
#define NUDGES_ACROSS 200.0
#define COARSE_NUDGE 10.0

static const GArray *get_points(SfkClockLane *self) {
    return sfk_alignment_get_points(self->alignment);
}

static double get_point_s(SfkClockLane *self, guint index) {
    return sfk_time_points_get_s(get_points(self), index, self->clock);
}

static int find_point(SfkClockLane *self, double x) {
    int found = -1;
    double nearest = REACH_PIXELS;
    for (guint i = 0; i < get_points(self)->len; i++) {
        double distance = fabs(sfk_lane_time_to_x(SFK_LANE(self), get_point_s(self, i)) - x);
        if (distance <= nearest && x >= SFK_Y_AXIS_WIDTH - REACH_PIXELS) {
            nearest = distance;
            found = (int)i;
        }
    }
    return found;
}

static void choose(SfkClockLane *self, int index) {
    self->chosen = index;
    sfk_alignment_set_highlight(self->alignment, index);
}

static void on_motion(SfkClockLane *self, double x) {
    if (self->held < 0) {
        int index = find_point(self, x);
        sfk_alignment_set_highlight(self->alignment, index >= 0 ? index : self->chosen);
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), index >= 0 ? "ew-resize" : NULL);
    }
}

static void on_leave(SfkClockLane *self) {
    sfk_alignment_set_highlight(self->alignment, self->chosen);
}

static double snap(SfkClockLane *self, gpointer controller, double x) {
    gboolean is_free = gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK;
    g_autoptr(GArray) markers = sfk_alignment_list_markers(self->alignment, self->clock);
    /* The result's markers move with the point, and would run away from it. */
    gboolean snaps = !is_free && self->clock != SFK_CLOCK_RESULT;
    SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
    return sfk_snap_time(&frame, x - SFK_Y_AXIS_WIDTH, snaps ? markers : NULL);
}

static void on_drag_update(SfkClockLane *self, double across, double down G_GNUC_UNUSED,
                           GtkGestureDrag *drag) {
    SfkLane *lane = SFK_LANE(self);
    double x;
    self->has_moved |= fabs(across) >= SFK_DRAG_THRESHOLD;
    if (self->held >= 0 && self->has_moved) {
        sfk_alignment_move(self->alignment, self->held, self->clock,
                           snap(self, drag, self->held_x + across));
    } else if (self->held < 0 && gtk_gesture_drag_get_start_point(drag, &x, NULL) &&
               x >= SFK_Y_AXIS_WIDTH) {
        sfk_time_axis_seek(sfk_lane_get_time_axis(lane), sfk_lane_x_to_time(lane, x + across));
    }
}

static void on_drag_begin(SfkClockLane *self, double x, double y G_GNUC_UNUSED,
                          GtkGestureDrag *drag) {
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->held = find_point(self, x);
    self->has_moved = FALSE;
    choose(self, self->held);
    if (self->held >= 0) {
        self->held_x = sfk_lane_time_to_x(SFK_LANE(self), get_point_s(self, self->held));
    }
    on_drag_update(self, 0.0, 0.0, drag);
}

static void on_drag_end(SfkClockLane *self) {
    self->held = -1;
    sfk_alignment_end_move(self->alignment);
}

static void on_release(SfkClockLane *self, int presses, double x, double y G_GNUC_UNUSED,
                       GtkGesture *click) {
    if (presses == 2 && !self->has_moved && x >= SFK_Y_AXIS_WIDTH && find_point(self, x) < 0) {
        choose(self, sfk_alignment_add(self->alignment, self->clock, snap(self, click, x)));
    }
}

static void remove_point(SfkClockLane *self, int index) {
    if (index >= 0 && self->held < 0) {
        choose(self, -1);
        sfk_alignment_remove(self->alignment, index);
    }
}

static void on_secondary_press(SfkClockLane *self, int presses G_GNUC_UNUSED, double x) {
    remove_point(self, find_point(self, x));
}

static void on_arrow(SfkClockLane *self, int direction, GdkModifierType keys) {
    int last = (int)get_points(self)->len - 1;
    SfkPlotFrame frame = sfk_lane_get_frame(SFK_LANE(self));
    if (self->chosen < 0 || self->chosen > last || (keys & GDK_CONTROL_MASK)) {
        choose(self, MIN(MAX(self->chosen + direction, 0), last));
        return;
    }
    double time_s = get_point_s(self, self->chosen);
    double step_s = sfk_snap_get_step(&frame.x, NUDGES_ACROSS, time_s) *
                    (keys & GDK_SHIFT_MASK ? COARSE_NUDGE : 1.0);
    sfk_alignment_move(self->alignment, self->chosen, self->clock, time_s + direction * step_s);
}

static gboolean on_key(SfkClockLane *self, guint key, guint code G_GNUC_UNUSED,
                       GdkModifierType keys) {
    SfkTimeAxis *axis = sfk_lane_get_time_axis(SFK_LANE(self));
    if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
        on_arrow(self, key == GDK_KEY_Left ? -1 : 1, keys);
    } else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace) {
        remove_point(self, self->chosen);
    } else if (key == GDK_KEY_Insert) {
        choose(self,
               sfk_alignment_add(self->alignment, self->clock, sfk_time_axis_get_playhead_s(axis)));
    } else {
        return FALSE;
    }
    return TRUE;
}

static void on_key_release(SfkClockLane *self) {
    if (self->held < 0) {
        sfk_alignment_end_move(self->alignment);
    }
}

static void on_focus_leave(SfkClockLane *self) {
    choose(self, -1);
    on_key_release(self);
}

void sfk_clock_lane_add_input(SfkClockLane *self) {
    GtkEventController *motion = gtk_event_controller_motion_new();
    sfk_widget_listen(self, motion, "motion", G_CALLBACK(on_motion), self);
    sfk_widget_listen(self, motion, "leave", G_CALLBACK(on_leave), self);
    GtkGesture *drag = gtk_gesture_drag_new();
    sfk_widget_listen(self, drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    sfk_widget_listen(self, drag, "drag-update", G_CALLBACK(on_drag_update), self);
    sfk_widget_listen(self, drag, "drag-end", G_CALLBACK(on_drag_end), self);
    sfk_widget_listen(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_release), self);
    sfk_widget_listen(self, sfk_secondary_click_new(), "pressed", G_CALLBACK(on_secondary_press),
                      self);
    GtkEventController *keys = gtk_event_controller_key_new();
    sfk_widget_listen(self, keys, "key-pressed", G_CALLBACK(on_key), self);
    sfk_widget_listen(self, keys, "key-released", G_CALLBACK(on_key_release), self);
    sfk_widget_listen(self, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_focus_leave),
                      self);
}
