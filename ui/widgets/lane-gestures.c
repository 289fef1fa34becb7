/* The pointer gestures that every lane shares. docs/views.md lists them. */
#include "ui/widgets/lane-private.h"

#include "ui/plot/axes.h"

#define ZOOM_PER_CLICK 1.25
#define PAN_PER_CLICK 0.1
#define TOUCHPAD_PIXELS_PER_CLICK 25.0

/* How far a drag or pinch had gone at its last update. */
typedef struct {
    double x;
    double y;
    double zoom;
} Progress;

static SfkLane *lane_of(gpointer controller) {
    return SFK_LANE(gtk_event_controller_get_widget(controller));
}

static void on_motion(SfkLane *lane, double x, double y) {
    sfk_lane_set_pointer(lane, x, y);
}

static void on_leave(SfkLane *lane) {
    sfk_lane_set_pointer(lane, NAN, NAN);
}

static gboolean scroll_values(SfkLane *lane, double clicks, gboolean zoom) {
    double y = sfk_lane_get_pointer(lane).y;
    double about = sfk_lane_y_to_value(lane, isnan(y) ? 0.0 : y);
    return zoom ? sfk_lane_move_scale(lane, pow(ZOOM_PER_CLICK, -clicks), about, 0.0)
                : sfk_lane_move_scale(lane, 1.0, about, -clicks * PAN_PER_CLICK);
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy) {
    SfkLane *lane = lane_of(controller);
    SfkTimeAxis *axis = sfk_lane_get_time_axis(lane);
    GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
    gboolean zoom = (keys & GDK_CONTROL_MASK) != 0;
    double clicks = dx + dy;
    if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE) {
        clicks /= TOUCHPAD_PIXELS_PER_CLICK;
    }
    gboolean on_values = (keys & GDK_SHIFT_MASK) || sfk_lane_get_pointer(lane).x < SFK_Y_AXIS_WIDTH;
    if (on_values && scroll_values(lane, clicks, zoom)) {
        return TRUE;
    }
    if (zoom) {
        sfk_time_axis_zoom(axis, pow(ZOOM_PER_CLICK, -clicks), sfk_time_axis_get_hover_s(axis));
    } else {
        sfk_time_axis_pan(axis, clicks * PAN_PER_CLICK);
    }
    return TRUE;
}

static void on_begin(Progress *progress) {
    *progress = (Progress){.zoom = 1.0};
}

static void on_pan(GtkGestureDrag *gesture, double x, double y, Progress *progress) {
    SfkLane *lane = lane_of(gesture);
    SfkPlotFrame frame = sfk_lane_get_frame(lane);
    sfk_time_axis_pan(sfk_lane_get_time_axis(lane), (progress->x - x) / frame.width);
    if (y != progress->y) {
        sfk_lane_move_scale(lane, 1.0, frame.y.low, (y - progress->y) / frame.height);
    }
    progress->x = x;
    progress->y = y;
}

static void on_pinch(GtkGesture *gesture, double zoom, Progress *progress) {
    SfkLane *lane = lane_of(gesture);
    double x;
    double y;
    if (zoom > 0.0 && gtk_gesture_get_bounding_box_center(gesture, &x, &y)) {
        sfk_time_axis_zoom(sfk_lane_get_time_axis(lane), zoom / progress->zoom,
                           sfk_lane_x_to_time(lane, x));
        progress->zoom = zoom;
    }
}

static void on_press(SfkLane *lane, int presses, double x) {
    if (presses == 2 && x < SFK_Y_AXIS_WIDTH) {
        sfk_lane_reset_scale(lane);
    }
}

static void add_tracked(SfkLane *lane, GtkGesture *gesture, const char *signal, GCallback update) {
    Progress *progress = g_new0(Progress, 1);
    g_object_set_data_full(G_OBJECT(gesture), "progress", progress, g_free);
    g_signal_connect_swapped(gesture, "begin", G_CALLBACK(on_begin), progress);
    g_signal_connect(gesture, signal, update, progress);
    gtk_widget_add_controller(GTK_WIDGET(lane), GTK_EVENT_CONTROLLER(gesture));
}

void sfk_lane_add_view_gestures(SfkLane *self) {
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), scroll);

    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

    GtkGesture *pan = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(pan), GDK_BUTTON_MIDDLE);
    add_tracked(self, pan, "drag-update", G_CALLBACK(on_pan));
    add_tracked(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
}

static void on_seek_drag(GtkGestureDrag *gesture, double offset_x) {
    SfkLane *lane = lane_of(gesture);
    double x;
    if (gtk_gesture_drag_get_start_point(gesture, &x, NULL) && x >= SFK_Y_AXIS_WIDTH) {
        sfk_time_axis_seek(sfk_lane_get_time_axis(lane), sfk_lane_x_to_time(lane, x + offset_x));
    }
}

static void on_seek_begin(GtkGestureDrag *gesture, double x) {
    on_seek_drag(gesture, 0.0);
    sfk_time_axis_scrub(sfk_lane_get_time_axis(lane_of(gesture)), x >= SFK_Y_AXIS_WIDTH);
}

static void on_seek_end(GtkGestureDrag *gesture) {
    sfk_time_axis_scrub(sfk_lane_get_time_axis(lane_of(gesture)), FALSE);
}

void sfk_lane_add_seek_gesture(SfkLane *self) {
    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_seek_begin), NULL);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_seek_drag), NULL);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_seek_end), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}
