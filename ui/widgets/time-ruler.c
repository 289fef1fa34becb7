#include "ui/widgets/time-ruler.h"

#include "ui/plot/axes.h"

#include <glib/gi18n-lib.h>

#define RULER_HEIGHT 40
#define LOOP_BAR_HEIGHT 18.0
#define HANDLE_WIDTH 2.0
#define GRAB_DISTANCE 6.0

struct _SfkTimeRuler {
    SfkLane parent_instance;
    SfkMarkers *markers;
    double anchor_s; /* the end of the loop that a drag leaves alone */
    gboolean dragged;
};

G_DEFINE_FINAL_TYPE(SfkTimeRuler, sfk_time_ruler, SFK_TYPE_LANE)

static void paint_content(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    sfk_paint_ruler(cr, frame);
    sfk_paint_markers(cr, frame, SFK_TIME_RULER(lane)->markers);
}

static void paint_overlay(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    double start_s;
    double end_s;
    if (!sfk_time_axis_get_loop(sfk_lane_get_time_axis(lane), &start_s, &end_s)) {
        return;
    }
    double beyond = frame->width + HANDLE_WIDTH;
    double left = floor(CLAMP(sfk_frame_to_x(frame, start_s), -HANDLE_WIDTH, beyond));
    double right = ceil(CLAMP(sfk_frame_to_x(frame, end_s), -HANDLE_WIDTH, beyond));
    double top = frame->height - LOOP_BAR_HEIGHT;
    cairo_rectangle(cr, 0.0, top, frame->width, LOOP_BAR_HEIGHT);
    cairo_clip(cr);
    sfk_color_use(cr, sfk_color_with_alpha(frame->theme->accent, 0.2));
    cairo_rectangle(cr, left, top, right - left, LOOP_BAR_HEIGHT);
    cairo_fill(cr);
    sfk_color_use(cr, frame->theme->accent);
    cairo_rectangle(cr, left, top, HANDLE_WIDTH, LOOP_BAR_HEIGHT);
    cairo_rectangle(cr, right - HANDLE_WIDTH, top, HANDLE_WIDTH, LOOP_BAR_HEIGHT);
    cairo_fill(cr);
}

/* If one end of the loop is within reach, the time of the other; or else NAN. */
static double find_opposite_end(SfkLane *lane, double x) {
    double start_s;
    double end_s;
    if (!sfk_time_axis_get_loop(sfk_lane_get_time_axis(lane), &start_s, &end_s)) {
        return NAN;
    }
    double to_start = fabs(x - sfk_lane_time_to_x(lane, start_s));
    double to_end = fabs(x - sfk_lane_time_to_x(lane, end_s));
    if (MIN(to_start, to_end) > GRAB_DISTANCE) {
        return NAN;
    }
    return to_start < to_end ? end_s : start_s;
}

/* The time at a position, or that of the nearest marker within reach. */
static double snap_to_marker(SfkTimeRuler *self, double x) {
    double time_s = sfk_lane_x_to_time(SFK_LANE(self), x);
    double reach_s = sfk_lane_x_to_time(SFK_LANE(self), x + GRAB_DISTANCE) - time_s;
    double snapped_s = time_s;
    gsize count;
    const SfkMarker *markers = sfk_markers_get(self->markers, &count);
    for (gsize i = 0; i < count; i++) {
        if (fabs(markers[i].time_s - time_s) < reach_s) {
            reach_s = fabs(markers[i].time_s - time_s);
            snapped_s = markers[i].time_s;
        }
    }
    return snapped_s;
}

static void on_drag_begin(SfkTimeRuler *self, double x) {
    double opposite_s = find_opposite_end(SFK_LANE(self), x);
    self->anchor_s = isnan(opposite_s) ? snap_to_marker(self, x) : opposite_s;
    self->dragged = FALSE;
}

static void on_drag_update(SfkTimeRuler *self, double offset_x, double offset_y G_GNUC_UNUSED,
                           GtkGestureDrag *gesture) {
    double x;
    self->dragged |= fabs(offset_x) >= SFK_DRAG_THRESHOLD;
    if (self->dragged && gtk_gesture_drag_get_start_point(gesture, &x, NULL)) {
        double time_s = snap_to_marker(self, x + offset_x);
        sfk_time_axis_set_loop(sfk_lane_get_time_axis(SFK_LANE(self)), MIN(time_s, self->anchor_s),
                               MAX(time_s, self->anchor_s));
    }
}

static void on_release(SfkTimeRuler *self, int presses, double x) {
    SfkTimeAxis *axis = sfk_lane_get_time_axis(SFK_LANE(self));
    if (self->dragged) {
        return;
    }
    if (presses == 2) {
        sfk_time_axis_set_loop(axis, 0.0, 0.0);
    } else {
        sfk_time_axis_seek(axis, snap_to_marker(self, x));
    }
}

static void on_motion(SfkLane *lane, double x) {
    gtk_widget_set_cursor_from_name(GTK_WIDGET(lane),
                                    isnan(find_opposite_end(lane, x)) ? NULL : "ew-resize");
}

static void sfk_time_ruler_constructed(GObject *object) {
    G_OBJECT_CLASS(sfk_time_ruler_parent_class)->constructed(object);
    g_signal_connect_object(sfk_lane_get_time_axis(SFK_LANE(object)), "loop-changed",
                            G_CALLBACK(sfk_lane_queue_overlay), object, G_CONNECT_SWAPPED);
}

static void sfk_time_ruler_finalize(GObject *object) {
    sfk_markers_unref(SFK_TIME_RULER(object)->markers);
    G_OBJECT_CLASS(sfk_time_ruler_parent_class)->finalize(object);
}

static void sfk_time_ruler_class_init(SfkTimeRulerClass *class) {
    G_OBJECT_CLASS(class)->constructed = sfk_time_ruler_constructed;
    G_OBJECT_CLASS(class)->finalize = sfk_time_ruler_finalize;
    SFK_LANE_CLASS(class)->paint_content = paint_content;
    SFK_LANE_CLASS(class)->paint_overlay = paint_overlay;
    SFK_LANE_CLASS(class)->bare = TRUE;
}

static void sfk_time_ruler_init(SfkTimeRuler *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_set_size_request(widget, -1, RULER_HEIGHT);
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Time ruler"),
        GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
        _("Click to move the playhead, drag to set the loop, double-click to remove it"), -1);

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_release), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    gtk_widget_add_controller(widget, motion);
}

GtkWidget *sfk_time_ruler_new(SfkTimeAxis *axis) {
    return g_object_new(SFK_TYPE_TIME_RULER, "time-axis", axis, NULL);
}

void sfk_time_ruler_set_markers(SfkTimeRuler *self, const SfkMarkers *markers) {
    SfkMarkers *old = self->markers;
    self->markers = sfk_markers_ref(markers);
    sfk_markers_unref(old);
    sfk_lane_queue_content(SFK_LANE(self));
}
