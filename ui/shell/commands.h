/* Every command's shortcut, from one table. */
#pragma once

#include <gtk/gtk.h>

/* While the user is typing, keys that edit text are left to the text. */
void sfk_commands_bind(GtkWindow *window);
void sfk_commands_show_shortcuts(GtkWindow *parent);
