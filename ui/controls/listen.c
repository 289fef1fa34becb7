#include "ui/controls/listen.h"

void sfk_widget_listen(gpointer widget, gpointer controller, const char *signal, GCallback handler,
                       gpointer user_data) {
    if (!gtk_event_controller_get_widget(controller)) {
        gtk_widget_add_controller(widget, controller);
    }
    g_signal_connect_swapped(controller, signal, handler, user_data);
}

GtkGesture *sfk_secondary_click_new(void) {
    return g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);
}
