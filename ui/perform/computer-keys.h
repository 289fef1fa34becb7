/* The computer's keyboard as an instrument. Keys count by where they are, whatever the layout. */
#pragma once

#include "ui/perform/hands.h"

#include <gtk/gtk.h>

/* The keys play while `page` is shown, unless text is being typed or a menu is open. */
void sfk_computer_keys_attach(GtkWidget *page, SfkHands *hands);

/* What is printed on the key of a finger. */
char *sfk_computer_keys_name_finger(GdkDisplay *display, guint finger);
/* A line about the keys that are not notes. */
char *sfk_computer_keys_make_hint(GdkDisplay *display);
