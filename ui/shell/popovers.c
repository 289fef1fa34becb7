#include "ui/shell/popovers.h"

#include <gtk/gtk.h>
#ifdef GDK_WINDOWING_X11
#include <gdk/x11/gdkx.h>
#endif

#define KEYS_DATA "sfk-popover-keys"

/* The part of `anchor` in `area`, or else the nearest pixel of it. */
static GdkRectangle confine(GdkRectangle anchor, GdkRectangle area) {
    GdkRectangle part;
    if (gdk_rectangle_intersect(&anchor, &area, &part)) {
        return part;
    }
    return (GdkRectangle){CLAMP(anchor.x, area.x, area.x + area.width - 1),
                          CLAMP(anchor.y, area.y, area.y + area.height - 1), 1, 1};
}

/* In the surface's coordinates. Elsewhere than on X11 the compositor sees to this. */
static GdkRectangle confine_to_monitors(GdkRectangle anchor, GdkSurface *surface) {
    GdkRectangle nearest = anchor;
#ifdef GDK_WINDOWING_X11
    if (!GDK_IS_X11_SURFACE(surface)) {
        return anchor;
    }
    GdkDisplay *display = gdk_surface_get_display(surface);
    int left = 0;
    int top = 0;
    Window child;
    XTranslateCoordinates(gdk_x11_display_get_xdisplay(display), gdk_x11_surface_get_xid(surface),
                          gdk_x11_display_get_xrootwindow(display), 0, 0, &left, &top, &child);
    GListModel *monitors = gdk_display_get_monitors(display);
    int least_distance = G_MAXINT;
    for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
        GdkRectangle area;
        gdk_x11_monitor_get_workarea(monitor, &area);
        area.x -= left / gdk_surface_get_scale_factor(surface);
        area.y -= top / gdk_surface_get_scale_factor(surface);
        if (gdk_rectangle_intersect(&anchor, &area, NULL)) {
            return anchor;
        }
        GdkRectangle place = confine(anchor, area);
        int distance = ABS(place.x - anchor.x) + ABS(place.y - anchor.y);
        if (distance < least_distance) {
            least_distance = distance;
            nearest = place;
        }
    }
#endif
    return nearest;
}

/* Both are in the coordinates of `parent`. */
static GdkRectangle find_visible_anchor(GtkWidget *parent, GdkRectangle anchor) {
    GtkNative *native = gtk_widget_get_native(parent);
    GdkSurface *surface = native ? gtk_native_get_surface(native) : NULL;
    double x;
    double y;
    if (!surface || !gtk_widget_translate_coordinates(parent, GTK_WIDGET(native), 0, 0, &x, &y)) {
        return anchor;
    }
    double border_x;
    double border_y;
    gtk_native_get_surface_transform(native, &border_x, &border_y);
    int left = (int)(x + border_x);
    int top = (int)(y + border_y);
    GdkRectangle window = {0, 0, gdk_surface_get_width(surface), gdk_surface_get_height(surface)};
    anchor.x += left;
    anchor.y += top;
    anchor = confine_to_monitors(confine(anchor, window), surface);
    anchor.x -= left;
    anchor.y -= top;
    return anchor;
}

static void point_at_parent_again(GtkPopover *popover) {
    g_signal_handlers_disconnect_by_func(popover, point_at_parent_again, NULL);
    gtk_popover_set_pointing_to(popover, NULL);
}

static void follow_focus_again(GtkViewport *viewport, GtkPopover *popover) {
    g_signal_handlers_disconnect_by_func(popover, follow_focus_again, viewport);
    gtk_viewport_set_scroll_to_focus(viewport, TRUE);
}

/* A panel would follow the focus down the popover, and so scroll the anchor away. */
static void hold_panel_still(GtkPopover *popover) {
    GtkWidget *viewport = gtk_widget_get_ancestor(GTK_WIDGET(popover), GTK_TYPE_VIEWPORT);
    if (viewport && gtk_viewport_get_scroll_to_focus(GTK_VIEWPORT(viewport))) {
        gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(viewport), FALSE);
        g_signal_connect_object(popover, "hide", G_CALLBACK(follow_focus_again), viewport,
                                G_CONNECT_SWAPPED);
    }
}

/* A field may have given up the focus, but GTK takes for granted that there is one. */
static gboolean regain_focus(GtkWidget *popover) {
    if (!gtk_root_get_focus(gtk_widget_get_root(popover))) {
        gtk_widget_child_focus(popover, GTK_DIR_TAB_FORWARD);
    }
    return GDK_EVENT_PROPAGATE;
}

static void watch_keys(GtkPopover *popover) {
    if (!g_object_get_data(G_OBJECT(popover), KEYS_DATA)) {
        GtkEventController *keys = gtk_event_controller_key_new();
        gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
        g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(regain_focus), popover);
        gtk_widget_add_controller(GTK_WIDGET(popover), keys);
        g_object_set_data(G_OBJECT(popover), KEYS_DATA, keys);
    }
}

static void show_popover(GtkPopover *popover) {
    watch_keys(popover);
    hold_panel_still(popover);
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(popover));
    if (parent) {
        GdkRectangle wanted = {0};
        gboolean is_own = gtk_popover_get_pointing_to(popover, &wanted);
        GdkRectangle visible = find_visible_anchor(parent, wanted);
        if (!gdk_rectangle_equal(&wanted, &visible)) {
            gtk_popover_set_pointing_to(popover, &visible);
            if (!is_own) {
                g_signal_connect(popover, "closed", G_CALLBACK(point_at_parent_again), NULL);
            }
        }
    }
    g_signal_chain_from_overridden_handler(popover);
}

/* Lists and menu buttons make their own popovers, and a connected handler would run too late. */
void sfk_popovers_mend(void) {
    g_autoptr(GTypeClass) class = g_type_class_ref(GTK_TYPE_POPOVER);
    g_signal_override_class_handler("show", G_TYPE_FROM_CLASS(class), G_CALLBACK(show_popover));
}
