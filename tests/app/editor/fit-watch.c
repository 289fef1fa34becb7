/* A GIO module that looks for what does not fit in the editor's windows, which accessibility does
 * not tell. On SIGUSR1 it writes a line for each to the file $FIT_WATCH_FILE. */
#include <glib-unix.h>
#include <gtk/gtk.h>

enum {
    SCREEN_WIDTH = 1280,
    SCREEN_HEIGHT = 720
};

static gboolean breaks_a_word(PangoLayout *layout) {
    const char *text = pango_layout_get_text(layout);
    for (int i = 1; i < pango_layout_get_line_count(layout); i++) {
        const char *start = text + pango_layout_get_line_readonly(layout, i)->start_index;
        if (g_unichar_isalpha(g_utf8_get_char(start)) &&
            g_unichar_isalpha(g_utf8_get_char(g_utf8_prev_char(start)))) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean overflows(GtkWidget *widget, const char *text) {
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    pango_layout_set_width(layout, gtk_widget_get_width(widget) * PANGO_SCALE);
    int height;
    pango_layout_get_pixel_size(layout, NULL, &height);
    return pango_layout_get_line_count(layout) > 1 && height > gtk_widget_get_height(widget);
}

static void check_text(GtkWidget *widget, GString *faults) {
    if (GTK_IS_LABEL(widget)) {
        PangoLayout *layout = gtk_label_get_layout(GTK_LABEL(widget));
        if (pango_layout_is_ellipsized(layout) || breaks_a_word(layout)) {
            g_string_append_printf(faults, "%s\n", pango_layout_get_text(layout));
        }
    } else if (GTK_IS_INSCRIPTION(widget)) {
        const char *text = gtk_inscription_get_text(GTK_INSCRIPTION(widget));
        if (text && overflows(widget, text)) {
            g_string_append_printf(faults, "%s\n", text);
        }
    }
}

static void check_size(GtkWidget *surface, GString *faults) {
    GtkRequisition least;
    gtk_widget_get_preferred_size(surface, &least, NULL);
    if (least.width > SCREEN_WIDTH || least.height > SCREEN_HEIGHT) {
        g_string_append_printf(faults, "%s needs %d x %d\n", G_OBJECT_TYPE_NAME(surface),
                               least.width, least.height);
    }
}

static void check_window(gpointer window, gpointer faults) {
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, window);
    while (pending->len > 0) {
        GtkWidget *widget = g_ptr_array_steal_index(pending, pending->len - 1);
        /* What a file chooser shortens is up to GTK. */
        if (!gtk_widget_get_mapped(widget) || gtk_widget_has_css_class(widget, "sidebar-row")) {
            continue;
        }
        if (GTK_IS_NATIVE(widget)) {
            check_size(widget, faults);
        }
        check_text(widget, faults);
        for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
             child = gtk_widget_get_next_sibling(child)) {
            g_ptr_array_add(pending, child);
        }
    }
}

static gboolean on_signal(gpointer unused) {
    g_autoptr(GString) faults = g_string_new(NULL);
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    g_list_foreach(windows, check_window, faults);
    g_file_set_contents(g_getenv("FIT_WATCH_FILE"), faults->str, -1, NULL);
    return G_SOURCE_CONTINUE;
}

G_MODULE_EXPORT void g_io_module_load(GIOModule *module) {
    g_type_module_use(G_TYPE_MODULE(module));
    g_unix_signal_add(SIGUSR1, on_signal, NULL);
}

G_MODULE_EXPORT void g_io_module_unload(GIOModule *module) {
}
