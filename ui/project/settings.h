/* What the editor remembers from one run to the next. */
#pragma once

#include <gtk/gtk.h>

/* Finds the schema beside the program, installed or not. NULL if it is nowhere; the functions that
 * take settings then remember nothing. */
GSettings *sfk_settings_new(void);

/* The size of the window, its side panels and the appearance. They are stored when it closes. */
void sfk_settings_keep_layout(GSettings *settings, GtkApplicationWindow *window);
