#pragma once

#include <gtk/gtk.h>

/* A card for each SfkActivity in the list, with its progress and a button that cancels it. */
GtkWidget *sfk_activity_list_new(GListModel *activities);
