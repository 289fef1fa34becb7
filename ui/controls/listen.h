/* Connecting a widget's event controllers. */
#pragma once

#include <gtk/gtk.h>

/* Gives the widget the controller unless it has it. The handler gets `user_data` first, and the
 * controller last. */
void sfk_widget_listen(gpointer widget, gpointer controller, const char *signal, GCallback handler,
                       gpointer user_data);
GtkGesture *sfk_secondary_click_new(void);
