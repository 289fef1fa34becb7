#pragma once

#include <glib-object.h>

/* A signal with no arguments. */
static inline guint sfk_signal_new(gpointer class, const char *name) {
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, 0);
}
