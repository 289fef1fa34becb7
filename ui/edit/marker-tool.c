#include "ui/edit/marker-tool.h"

#include "ui/controls/controls.h"
#include "ui/plot/axes.h"

#include <glib/gi18n.h>

#define ROW_HEIGHT 18.0
#define GRAB_DISTANCE 7.0

typedef struct {
    SfkLane *ruler;
    SfkEditor *editor;
    SfkPlayback *playback;
    char *awaited_name; /* of a new marker, whose form opens when it arrives */
    GtkWidget *popover;
    GtkWidget *entry;
    SfkMarkers *markers; /* as they were when one was taken */
    gsize index;
    gboolean is_held;
    gboolean is_dragging;
} Tool;

static Tool *tool_of(gpointer ruler) {
    return g_object_get_data(ruler, "sfk-marker-tool");
}

static const SfkMarkers *current_markers(const Tool *tool) {
    const SfkSound *sound = sfk_editor_get_sound(tool->editor);
    return sound ? sfk_sound_get_markers(sound) : NULL;
}

static const SfkMarker *taken_marker(const Tool *tool) {
    return &sfk_markers_get(tool->markers, &(gsize){0})[tool->index];
}

/* The nearest within `reach` of a position, or -1. */
static gssize find_marker(const Tool *tool, double x, double reach) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(current_markers(tool), &count);
    gssize found = -1;
    for (gsize i = 0; i < count; i++) {
        double distance = fabs(sfk_lane_time_to_x(tool->ruler, markers[i].time_s) - x);
        if (distance <= reach) {
            reach = distance;
            found = (gssize)i;
        }
    }
    return found;
}

static gboolean take_marker(Tool *tool, gssize found) {
    if (found >= 0) {
        sfk_markers_unref(tool->markers);
        tool->markers = sfk_markers_ref(current_markers(tool));
        tool->index = (gsize)found;
    }
    return found >= 0;
}

/* Or -1. */
static gssize find_marker_named(const Tool *tool, const char *name) {
    gsize count;
    const SfkMarker *markers = sfk_markers_get(current_markers(tool), &count);
    while (count > 0 && !g_str_equal(markers[count - 1].name, name)) {
        count--;
    }
    return (gssize)count - 1;
}

static void add_marker(Tool *tool, double time_s) {
    gsize number;
    sfk_markers_get(current_markers(tool), &number);
    g_autofree char *name = NULL;
    do {
        g_free(name);
        name = g_strdup_printf(_("marker %zu"), ++number);
    } while (find_marker_named(tool, name) >= 0);
    sfk_editor_push(tool->editor,
                    sfk_edit_set_marker(G_MAXSIZE, &(SfkMarker){time_s, name}, _("Add marker")));
    /* Whoever taps markers in while listening needs the key again at once. */
    g_free(tool->awaited_name);
    tool->awaited_name = sfk_playback_is_playing(tool->playback) ? NULL : g_steal_pointer(&name);
}

/* Closing the form keeps what was typed, unless Escape closed it. */
static void on_closed(Tool *tool) {
    const char *name = gtk_editable_get_text(GTK_EDITABLE(tool->entry));
    const SfkMarker *marker = taken_marker(tool);
    if (tool->markers == current_markers(tool) && !g_str_equal(name, marker->name)) {
        sfk_editor_push(tool->editor,
                        sfk_edit_set_marker(tool->index, &(SfkMarker){marker->time_s, name},
                                            _("Rename marker")));
    }
    sfk_widget_release_keyboard(GTK_WIDGET(tool->ruler));
}

static void discard_form(Tool *tool) {
    gtk_editable_set_text(GTK_EDITABLE(tool->entry), taken_marker(tool)->name);
    gtk_popover_popdown(GTK_POPOVER(tool->popover));
}

static gboolean on_key(Tool *tool, guint key) {
    if (key == GDK_KEY_Escape) {
        discard_form(tool);
    }
    return key == GDK_KEY_Escape;
}

static void on_delete(Tool *tool) {
    discard_form(tool);
    if (tool->markers == current_markers(tool)) {
        sfk_editor_push(tool->editor, sfk_edit_set_marker(tool->index, NULL, _("Delete marker")));
    }
}

static void make_form(Tool *tool) {
    tool->entry = gtk_entry_new();
    sfk_widget_set_accessible_name(tool->entry, _("Name of the marker"));
    GtkWidget *remove = gtk_button_new_with_mnemonic(_("_Delete"));
    sfk_widget_name_icon_buttons(remove);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SFK_ROW_GAP);
    gtk_box_append(GTK_BOX(box), tool->entry);
    gtk_box_append(GTK_BOX(box), remove);
    tool->popover = g_object_new(GTK_TYPE_POPOVER, "child", box, NULL);
    gtk_widget_set_parent(tool->popover, GTK_WIDGET(tool->ruler));
    g_signal_connect_swapped(tool->entry, "activate", G_CALLBACK(gtk_popover_popdown),
                             tool->popover);
    g_signal_connect_swapped(tool->popover, "closed", G_CALLBACK(on_closed), tool);
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_delete), tool);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), tool);
    gtk_widget_add_controller(box, keys);
}

static void show_form(Tool *tool) {
    if (!tool->popover) {
        make_form(tool);
    }
    const SfkMarker *marker = taken_marker(tool);
    sfk_time_axis_reveal(sfk_lane_get_time_axis(tool->ruler), marker->time_s);
    int x = (int)sfk_lane_time_to_x(tool->ruler, marker->time_s);
    gtk_editable_set_text(GTK_EDITABLE(tool->entry), marker->name);
    gtk_popover_set_pointing_to(GTK_POPOVER(tool->popover), &(GdkRectangle){x, 0, 1, ROW_HEIGHT});
    gtk_popover_popup(GTK_POPOVER(tool->popover));
    gtk_widget_grab_focus(tool->entry);
}

static void on_editor_changed(SfkLane *ruler) {
    Tool *tool = tool_of(ruler);
    gssize found = tool->awaited_name ? find_marker_named(tool, tool->awaited_name) : -1;
    if (found >= 0) {
        g_clear_pointer(&tool->awaited_name, g_free);
        if (gtk_widget_get_mapped(GTK_WIDGET(ruler)) && take_marker(tool, found)) {
            show_form(tool);
        }
    }
}

static void on_press(GtkGesture *gesture, int presses, double x, double y, Tool *tool) {
    tool->is_dragging = FALSE;
    gboolean is_in_row = y < ROW_HEIGHT && x >= SFK_Y_AXIS_WIDTH - GRAB_DISTANCE;
    tool->is_held = is_in_row && take_marker(tool, find_marker(tool, x, GRAB_DISTANCE));
    if (tool->is_held) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    } else if (is_in_row && presses == 2 && sfk_editor_get_sound(tool->editor)) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        add_marker(tool, sfk_lane_x_to_time(tool->ruler, x));
    }
}

static void on_release(GtkGestureSingle *gesture, int presses, double x, double y, Tool *tool) {
    if (!tool->is_held || tool->is_dragging) {
        return;
    }
    if (presses == 2 || gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY) {
        show_form(tool);
    } else {
        sfk_time_axis_seek(sfk_lane_get_time_axis(tool->ruler), taken_marker(tool)->time_s);
    }
}

static void on_drag_update(Tool *tool, double dx) {
    tool->is_dragging |= tool->is_held && fabs(dx) >= SFK_DRAG_THRESHOLD;
    if (tool->is_dragging) {
        SfkMarker marker = *taken_marker(tool);
        double x = sfk_lane_time_to_x(tool->ruler, marker.time_s) + dx;
        double end_s = sfk_time_axis_get_duration_s(sfk_lane_get_time_axis(tool->ruler));
        marker.time_s = fmin(sfk_lane_x_to_time(tool->ruler, x), end_s);
        sfk_editor_push_gesture(tool->editor,
                                sfk_edit_set_marker(tool->index, &marker, _("Move marker")));
    }
}

static void on_drag_end(Tool *tool) {
    if (tool->is_dragging) {
        sfk_editor_end_gesture(tool->editor);
    }
}

static void add_at_playhead(SfkLane *ruler) {
    add_marker(tool_of(ruler), sfk_time_axis_get_playhead_s(sfk_lane_get_time_axis(ruler)));
}

static void edit_at_playhead(SfkLane *ruler) {
    double playhead_s = sfk_time_axis_get_playhead_s(sfk_lane_get_time_axis(ruler));
    Tool *tool = tool_of(ruler);
    if (take_marker(tool, find_marker(tool, sfk_lane_time_to_x(ruler, playhead_s), INFINITY))) {
        show_form(tool);
    }
}

static void on_destroy(Tool *tool) {
    if (tool->popover) {
        g_signal_handlers_disconnect_by_data(tool->popover, tool);
        g_clear_pointer(&tool->popover, gtk_widget_unparent);
    }
}

static void tool_free(gpointer data) {
    Tool *tool = data;
    g_object_unref(tool->editor);
    sfk_markers_unref(tool->markers);
    g_free(tool->awaited_name);
    g_free(tool);
}

static void add_gesture(Tool *tool, GtkGesture *gesture) {
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(gesture), GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(tool->ruler), GTK_EVENT_CONTROLLER(gesture));
}

void sfk_marker_tool_attach(SfkLane *ruler, SfkEditor *editor, SfkPlayback *playback,
                            GActionMap *actions) {
    Tool *tool = g_new(Tool, 1);
    *tool = (Tool){ruler, g_object_ref(editor), playback};
    g_object_set_data_full(G_OBJECT(ruler), "sfk-marker-tool", tool, tool_free);
    g_signal_connect_swapped(ruler, "destroy", G_CALLBACK(on_destroy), tool);
    g_signal_connect_object(editor, "changed", G_CALLBACK(on_editor_changed), ruler,
                            G_CONNECT_SWAPPED);
    sfk_action_add(actions, "add-marker", G_CALLBACK(add_at_playhead), ruler);
    sfk_action_add(actions, "edit-marker", G_CALLBACK(edit_at_playhead), ruler);

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), tool);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), tool);
    add_gesture(tool, drag);
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect(click, "pressed", G_CALLBACK(on_press), tool);
    g_signal_connect(click, "released", G_CALLBACK(on_release), tool);
    add_gesture(tool, click);
    gtk_gesture_group(click, drag);
}
