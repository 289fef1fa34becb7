#include "ui/shell/stray-events.h"

#include <gtk/gtk.h>

typedef struct {
    gboolean is_pressed; /* as far as GTK knows: it forgets when the pointer leaves */
    GdkSurface *deafened;
    gulong handler;
} Filter;

static gboolean is_stray(Filter *filter, GdkEvent *event) {
    gboolean is_closed = !gdk_surface_get_mapped(gdk_event_get_surface(event));
    switch (gdk_event_get_event_type(event)) {
    case GDK_ENTER_NOTIFY:
    case GDK_MOTION_NOTIFY:
        /* A closed pop-up goes on getting these, and then takes the clicks where it was. */
        return is_closed;
    case GDK_BUTTON_PRESS:
    case GDK_TOUCH_BEGIN:
        filter->is_pressed = !is_closed;
        return is_closed;
    case GDK_BUTTON_RELEASE:
    case GDK_TOUCH_END:
    case GDK_LEAVE_NOTIFY:
        filter->is_pressed = FALSE;
        return FALSE;
    case GDK_GRAB_BROKEN:
        /* It releases whatever is under the pointer, pressed or not. */
        return gdk_grab_broken_event_get_implicit(event) && (is_closed || !filter->is_pressed);
    default:
        return FALSE;
    }
}

/* A hook cannot stop a signal, so GTK's handler is blocked until the next event. */
static gboolean on_event(GSignalInvocationHint *hint, guint count, const GValue *arguments,
                         gpointer data) {
    Filter *filter = data;
    if (filter->deafened && g_signal_handler_is_connected(filter->deafened, filter->handler)) {
        g_signal_handler_unblock(filter->deafened, filter->handler);
    }
    g_clear_object(&filter->deafened);
    GdkSurface *surface = g_value_get_object(&arguments[0]);
    GtkNative *native = gtk_native_get_for_surface(surface);
    if (!native || !is_stray(filter, g_value_get_pointer(&arguments[1]))) {
        return TRUE;
    }
    filter->handler = g_signal_handler_find(surface, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_DATA,
                                            hint->signal_id, 0, NULL, NULL, native);
    if (filter->handler) {
        filter->deafened = g_object_ref(surface);
        g_signal_handler_block(surface, filter->handler);
    }
    return TRUE;
}

void sfk_stray_events_drop(void) {
    static Filter filter;
    g_autoptr(GTypeClass) class = g_type_class_ref(GDK_TYPE_SURFACE);
    g_signal_add_emission_hook(g_signal_lookup("event", G_TYPE_FROM_CLASS(class)), 0, on_event,
                               &filter, NULL);
}
