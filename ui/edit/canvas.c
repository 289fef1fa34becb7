#include "ui/edit/canvas.h"

#include "model/partial-private.h"
#include "ui/controls/controls.h"
#include "ui/edit/drag.h"
#include "ui/plot/axes.h"
#include "ui/plot/envelopes.h"
#include "ui/plot/text.h"
#include "ui/widgets/picture.h"

#define VEIL_ALPHA 0.42
#define OUTLINE_FILL_ALPHA 0.14
#define HANDLE_RADIUS 2.5
#define CURRENT_HANDLE_RADIUS 4.5
#define LEAST_HANDLE_SPACING 7.0
#define READOUT_OFFSET 18.0

enum {
    MOST_HOVERED_PARTIALS = 20000 /* more would make every move of the pointer slow */
};

typedef struct {
    SfkLane *lane;
    SfkEditor *editor;
    GActionMap *actions;
    GMenuModel *menu;
    GtkWidget *popover;
    SfkScene *scene; /* of the selection alone; NULL while there is none */
    SfkPicture *picture;
    SfkDrag *drag;
} Canvas;

static Canvas *canvas_of(gpointer lane) {
    return g_object_get_data(lane, "sfk-canvas");
}

static void paint_handle(cairo_t *cr, const SfkTheme *theme, SfkPlace place, double radius) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, sfk_confine_position(place.x), place.y, radius, 0.0, 2.0 * G_PI);
    sfk_color_use(cr, theme->plot);
    cairo_fill_preserve(cr);
    sfk_color_use(cr, theme->selection);
    cairo_stroke(cr);
}

static void paint_handles(const Canvas *canvas, cairo_t *cr, const SfkPlotFrame *frame) {
    const SfkPartial *partial = sfk_editor_get_only_partial(canvas->editor, &(gsize){0});
    if (!partial) {
        return;
    }
    SfkProjection projection = sfk_frame_get_projection(frame);
    gsize first = sfk_partial_find(partial, frame->x.low, 0);
    gsize last = sfk_partial_find(partial, frame->x.high, first);
    double width =
        (partial->points[last].time_s - partial->points[first].time_s) * projection.pixels_per_s;
    gboolean has_room = width >= LEAST_HANDLE_SPACING * (double)(last - first) &&
                        (double)(last - first) < frame->width;
    for (gsize i = first; has_room && i <= last; i++) {
        paint_handle(cr, frame->theme, sfk_project(&projection, &partial->points[i]),
                     HANDLE_RADIUS);
    }
    gsize current = sfk_editor_get_point(canvas->editor);
    if (current < partial->count) {
        paint_handle(cr, frame->theme, sfk_project(&projection, &partial->points[current]),
                     CURRENT_HANDLE_RADIUS);
    }
}

static void paint_drag(const SfkDrag *drag, cairo_t *cr, const SfkPlotFrame *frame) {
    const SfkTheme *theme = frame->theme;
    if (drag->tool == SFK_TOOL_ERASE) {
        cairo_arc(cr, drag->last.x, drag->last.y, SFK_ERASER_RADIUS, 0.0, 2.0 * G_PI);
    }
    gboolean selects = drag->tool == SFK_TOOL_SELECT || drag->tool == SFK_TOOL_LASSO ||
                       drag->tool == SFK_TOOL_RANGE;
    for (guint i = 0; selects && i < drag->path->len; i++) {
        SfkPlace place = g_array_index(drag->path, SfkPlace, i);
        cairo_line_to(cr, sfk_pixel_middle(place.x), sfk_pixel_middle(place.y));
    }
    cairo_close_path(cr);
    sfk_color_use(cr, sfk_color_with_alpha(theme->selection, OUTLINE_FILL_ALPHA));
    cairo_fill_preserve(cr);
    sfk_color_use(cr, theme->selection);
    cairo_stroke(cr);
    if (drag->readout) {
        gboolean is_right = drag->last.x > 0.5 * frame->width;
        double x =
            CLAMP(drag->last.x, 0.0, frame->width) + (is_right ? -1.0 : 1.0) * READOUT_OFFSET;
        double y =
            CLAMP(drag->last.y - READOUT_OFFSET, SFK_CHIP_HEIGHT, frame->height - SFK_CHIP_HEIGHT);
        sfk_text_paint_chip(cr, theme, drag->readout, x, y, is_right, theme->text);
    }
}

static void paint_selection(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    Canvas *canvas = canvas_of(lane);
    if (canvas->scene) {
        sfk_color_use(cr, sfk_color_with_alpha(frame->theme->plot, VEIL_ALPHA));
        cairo_paint(cr);
    }
    sfk_picture_show(canvas->picture, cr, canvas->scene ? sfk_paint_selected_envelopes : NULL,
                     &(SfkPaintRequest){.scene = canvas->scene, .frame = *frame});
}

static void paint_overlay(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    Canvas *canvas = canvas_of(lane);
    cairo_rectangle(cr, 0.0, 0.0, frame->width, frame->height);
    cairo_clip(cr);
    cairo_set_line_width(cr, 1.0);
    paint_handles(canvas, cr, frame);
    if (canvas->drag) {
        paint_drag(canvas->drag, cr, frame);
    }
}

static void on_editor_changed(SfkLane *lane) {
    Canvas *canvas = canvas_of(lane);
    const SfkSound *part = sfk_editor_get_part(canvas->editor);
    if (part != (canvas->scene ? canvas->scene->sound : NULL)) {
        sfk_scene_unref(canvas->scene);
        canvas->scene = part ? sfk_scene_new(NULL, part, NULL, NULL) : NULL;
        sfk_lane_queue_content(lane);
    }
    sfk_lane_queue_overlay(lane);
}

static SfkPress read_press(gpointer controller, double x, double y) {
    GdkModifierType keys = gtk_event_controller_get_current_event_state(controller);
    return (SfkPress){{x - SFK_Y_AXIS_WIDTH, y - SFK_LANE_EDGE_MARGIN},
                      (keys & GDK_SHIFT_MASK) != 0,
                      (keys & GDK_CONTROL_MASK) != 0};
}

static void on_begin(GtkGesture *gesture, double x, double y, Canvas *canvas) {
    /* First, since what was typed in an entry may start an analysis, which takes the sound away. */
    sfk_widget_release_keyboard(GTK_WIDGET(canvas->lane));
    if (x < SFK_Y_AXIS_WIDTH || !sfk_editor_get_sound(canvas->editor)) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_DENIED);
        return;
    }
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    SfkPlotFrame frame = sfk_lane_get_frame(canvas->lane);
    g_clear_pointer(&canvas->drag, sfk_drag_free);
    canvas->drag = sfk_drag_begin(canvas->editor, sfk_tool_get_chosen(canvas->actions), &frame,
                                  sfk_sound_lane_get_least_amplitude(SFK_SOUND_LANE(canvas->lane)),
                                  read_press(gesture, x, y));
    sfk_lane_queue_overlay(canvas->lane);
}

/* GTK sends one motion for each frame. Without those it left out, a quick stroke loses corners. */
static void catch_up(Canvas *canvas, GtkEventController *controller, double x, double y) {
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    double event_x;
    double event_y;
    if (!event || gdk_event_get_event_type(event) != GDK_MOTION_NOTIFY ||
        !gdk_event_get_position(event, &event_x, &event_y)) {
        return;
    }
    guint count = 0;
    g_autofree GdkTimeCoord *history = gdk_event_get_history(event, &count);
    for (guint i = 0; i < count; i++) {
        const double *axes = history[i].axes;
        if ((history[i].flags & GDK_AXIS_FLAG_X) && (history[i].flags & GDK_AXIS_FLAG_Y)) {
            sfk_drag_move(canvas->drag, read_press(controller, x + axes[GDK_AXIS_X] - event_x,
                                                   y + axes[GDK_AXIS_Y] - event_y));
        }
    }
}

static void on_update(GtkGestureDrag *gesture, double dx, double dy, Canvas *canvas) {
    double x;
    double y;
    if (canvas->drag && gtk_gesture_drag_get_start_point(gesture, &x, &y)) {
        catch_up(canvas, GTK_EVENT_CONTROLLER(gesture), x + dx, y + dy);
        sfk_drag_move(canvas->drag, read_press(gesture, x + dx, y + dy));
        sfk_lane_queue_overlay(canvas->lane);
    }
}

static void drop_drag(Canvas *canvas) {
    g_clear_pointer(&canvas->drag, sfk_drag_free);
    sfk_lane_queue_overlay(canvas->lane);
}

static void on_end(Canvas *canvas) {
    SfkDrag *drag = canvas->drag;
    if (drag && sfk_drag_release(drag)) {
        sfk_time_axis_seek(sfk_lane_get_time_axis(canvas->lane),
                           sfk_frame_from_x(&drag->frame, drag->press.place.x));
    }
    drop_drag(canvas);
}

static void on_motion(GtkEventController *controller, double x, double y, Canvas *canvas) {
    if (canvas->drag) {
        return;
    }
    const SfkSelection *selection = sfk_editor_get_selection(canvas->editor);
    SfkTool tool = sfk_tool_get_chosen(canvas->actions);
    SfkPlotFrame frame = sfk_lane_get_frame(canvas->lane);
    SfkPress now = read_press(controller, x, y);
    if (selection && tool == SFK_TOOL_SELECT && !now.shift && !now.control &&
        sfk_selection_count_partials(selection) < MOST_HOVERED_PARTIALS &&
        sfk_is_on_selection(canvas->editor, &frame, now.place)) {
        tool = SFK_TOOL_MOVE;
    }
    gtk_widget_set_cursor_from_name(
        GTK_WIDGET(canvas->lane), selection && now.place.x >= 0.0 ? sfk_tools[tool].cursor : NULL);
}

static void on_secondary(Canvas *canvas, int presses, double x, double y) {
    if (!canvas->popover) {
        canvas->popover = gtk_popover_menu_new_from_model(canvas->menu);
        gtk_popover_set_has_arrow(GTK_POPOVER(canvas->popover), FALSE);
        gtk_popover_set_position(GTK_POPOVER(canvas->popover), GTK_POS_RIGHT);
        gtk_widget_set_parent(canvas->popover, GTK_WIDGET(canvas->lane));
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(canvas->popover),
                                &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(canvas->popover));
}

static void on_destroy(Canvas *canvas) {
    g_clear_pointer(&canvas->popover, gtk_widget_unparent);
    g_clear_pointer(&canvas->drag, sfk_drag_free);
}

static void canvas_free(gpointer data) {
    Canvas *canvas = data;
    sfk_picture_free(canvas->picture);
    sfk_scene_unref(canvas->scene);
    g_object_unref(canvas->editor);
    g_object_unref(canvas->actions);
    g_object_unref(canvas->menu);
    g_free(canvas);
}

static void on_picture_ready(gpointer lane) {
    sfk_lane_queue_content(lane);
}

void sfk_canvas_attach(SfkSoundLane *lane, SfkEditor *editor, GActionMap *actions,
                       GMenuModel *menu) {
    GtkWidget *widget = GTK_WIDGET(lane);
    Canvas *canvas = g_new(Canvas, 1);
    *canvas = (Canvas){SFK_LANE(lane), g_object_ref(editor), g_object_ref(actions),
                       g_object_ref(menu), .picture = sfk_picture_new(on_picture_ready, lane)};
    g_object_set_data_full(G_OBJECT(lane), "sfk-canvas", canvas, canvas_free);
    sfk_lane_set_tool_painters(canvas->lane, paint_selection, paint_overlay);
    g_signal_connect_object(editor, "changed", G_CALLBACK(on_editor_changed), lane,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(lane, "destroy", G_CALLBACK(on_destroy), canvas);

    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    gtk_event_controller_set_propagation_phase(drag, GTK_PHASE_CAPTURE);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_begin), canvas);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_update), canvas);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(drop_drag), canvas);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_end), canvas);
    gtk_widget_add_controller(widget, drag);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), canvas);
    gtk_widget_add_controller(widget, motion);

    GtkGesture *secondary = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(secondary), GDK_BUTTON_SECONDARY);
    g_signal_connect_swapped(secondary, "pressed", G_CALLBACK(on_secondary), canvas);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(secondary));
}
