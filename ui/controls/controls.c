#include "ui/controls/controls.h"

#include <glib/gi18n.h>

enum {
    WHOLE_TEXT = -1,
    CHOICE_CHARS = 30,
    CONTROL_WIDTH = 116,
    INSPECTOR_WIDTH = 272
};

GtkWidget *sfk_column_new(void) {
    return gtk_box_new(GTK_ORIENTATION_VERTICAL, SFK_ROW_GAP);
}

/* It asks for almost no width, so that text never widens a panel. */
static GtkWidget *wrapping_label_new(const char *text) {
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "hexpand", TRUE, NULL);
}

static void set_up_item(GtkListItemFactory *factory, GtkListItem *item, gpointer max_chars) {
    PangoEllipsizeMode ellipsize =
        GPOINTER_TO_INT(max_chars) == WHOLE_TEXT ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_MIDDLE;
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE,
                                               "ellipsize", ellipsize, "max-width-chars",
                                               GPOINTER_TO_INT(max_chars), NULL));
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item) {
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *factory_new(int max_chars) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), GINT_TO_POINTER(max_chars));
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    return factory;
}

void sfk_drop_down_let_grow(GtkDropDown *drop_down) {
    g_autoptr(GtkListItemFactory) growing = factory_new(CHOICE_CHARS);
    gtk_drop_down_set_factory(drop_down, growing);
}

GtkWidget *sfk_labelled_row_new(const char *label, const char *unit, GtkWidget *control) {
    GtkWidget *text = wrapping_label_new(label);
    if (unit) {
        g_autofree char *markup =
            g_markup_printf_escaped("%s <span alpha='55%%'>%s</span>", label, unit);
        gtk_label_set_markup(GTK_LABEL(text), markup);
    }
    /* A drop-down list grows to show its choice, until the label's longest word would break. */
    if (GTK_IS_DROP_DOWN(control)) {
        sfk_drop_down_let_grow(GTK_DROP_DOWN(control));
        gtk_label_set_wrap_mode(GTK_LABEL(text), PANGO_WRAP_WORD);
    }
    if (!GTK_IS_SWITCH(control)) {
        gtk_widget_set_size_request(control, CONTROL_WIDTH, -1);
    }
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    gtk_widget_set_hexpand(control, FALSE);
    sfk_widget_set_accessible_name(control, label);

    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(row, "labelled-row");
    gtk_box_append(GTK_BOX(row), text);
    gtk_box_append(GTK_BOX(row), control);
    return row;
}

GtkWidget *sfk_note_new(const char *text) {
    GtkWidget *label = wrapping_label_new(text);
    gtk_widget_add_css_class(label, "caption");
    gtk_widget_add_css_class(label, "dim-label");
    return label;
}

GtkWidget *sfk_short_label_new(const char *text, const char *css_class) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "hexpand", TRUE,
                                    "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

GtkInscription *sfk_hint_new(void) {
    GtkWidget *hint = g_object_new(GTK_TYPE_INSCRIPTION, "min-lines", 2, "hexpand", TRUE,
                                   "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(hint, "hint");
    return GTK_INSCRIPTION(hint);
}

GtkWidget *sfk_drop_down_new(GListModel *strings) {
    g_autoptr(GtkListItemFactory) on_button = factory_new(1);
    g_autoptr(GtkListItemFactory) in_list = factory_new(WHOLE_TEXT);
    GtkWidget *drop_down = gtk_drop_down_new(strings, NULL);
    gtk_drop_down_set_factory(GTK_DROP_DOWN(drop_down), on_button);
    gtk_drop_down_set_list_factory(GTK_DROP_DOWN(drop_down), in_list);
    gtk_widget_set_hexpand(drop_down, FALSE);
    return drop_down;
}

static GtkWidget *expander_new(const char *title, GtkWidget *content, const char *css_class) {
    GtkWidget *expander = g_object_new(GTK_TYPE_EXPANDER, "label", title, "child", content, NULL);
    gtk_widget_add_css_class(expander, css_class);
    sfk_widget_set_accessible_name(expander, title);
    /* GTK 4.8 takes folded content out of the window, yet sends the focus there unless hidden. */
    g_object_bind_property(expander, "expanded", content, "visible", G_BINDING_SYNC_CREATE);
    return expander;
}

GtkWidget *sfk_details_new(const char *title, GtkWidget *content) {
    return expander_new(title, content, "advanced");
}

GtkWidget *sfk_inspector_new(void) {
    GtkWidget *inspector =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "hexpand",
                     FALSE, "width-request", INSPECTOR_WIDTH, NULL);
    gtk_widget_add_css_class(inspector, "inspector");
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(inspector),
                                  gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(inspector));
    gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(viewport), TRUE);
    return inspector;
}

GtkExpander *sfk_inspector_add(GtkWidget *inspector, const char *title, GtkWidget *content,
                               gboolean is_open) {
    GtkExpander *section = GTK_EXPANDER(expander_new(title, content, "section"));
    gtk_expander_set_expanded(section, is_open);
    gtk_widget_add_css_class(content, "section-content");
    GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(inspector));
    gtk_box_append(GTK_BOX(gtk_viewport_get_child(GTK_VIEWPORT(viewport))), GTK_WIDGET(section));
    return section;
}

void sfk_widget_set_accessible_name(GtkWidget *widget, const char *name) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    /* The focus goes to the button inside it. */
    if (GTK_IS_DROP_DOWN(widget)) {
        gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(widget)),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    }
}

void sfk_widget_set_css_class(GtkWidget *widget, const char *name, gboolean is_set) {
    if (is_set) {
        gtk_widget_add_css_class(widget, name);
    } else {
        gtk_widget_remove_css_class(widget, name);
    }
}

void sfk_widget_release_keyboard(GtkWidget *widget) {
    GtkRoot *root = gtk_widget_get_root(widget);
    if (root) {
        gtk_root_set_focus(root, NULL);
    }
}

static gboolean has_only_icon(GtkWidget *widget) {
    return (GTK_IS_BUTTON(widget) && gtk_button_get_icon_name(GTK_BUTTON(widget))) ||
           (GTK_IS_MENU_BUTTON(widget) && gtk_menu_button_get_icon_name(GTK_MENU_BUTTON(widget)));
}

/* GTK ignores a menu button's label, and reads one with a mnemonic twice over. */
static const char *get_unspoken_label(GtkWidget *widget) {
    if (GTK_IS_BUTTON(widget) && gtk_button_get_use_underline(GTK_BUTTON(widget))) {
        return gtk_button_get_label(GTK_BUTTON(widget));
    }
    return GTK_IS_MENU_BUTTON(widget) &&
                   !gtk_widget_has_css_class(gtk_widget_get_parent(widget), "labelled-row")
               ? gtk_menu_button_get_label(GTK_MENU_BUTTON(widget))
               : NULL;
}

static char *make_missing_name(GtkWidget *widget) {
    if (has_only_icon(widget)) {
        return g_strdup(gtk_widget_get_tooltip_text(widget));
    }
    if (GTK_IS_SCROLLBAR(widget) && GTK_IS_SCROLLED_WINDOW(gtk_widget_get_parent(widget))) {
        gboolean is_upright =
            gtk_orientable_get_orientation(GTK_ORIENTABLE(widget)) == GTK_ORIENTATION_VERTICAL;
        return g_strdup(is_upright ? _("Scroll up and down") : _("Scroll sideways"));
    }
    const char *label = get_unspoken_label(widget);
    g_autofree char *markup = label ? g_markup_escape_text(label, -1) : NULL;
    char *name = NULL;
    if (markup) {
        pango_parse_markup(markup, -1, '_', NULL, &name, NULL, NULL);
    }
    return name;
}

void sfk_widget_name_icon_buttons(GtkWidget *root) {
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, root);
    while (pending->len > 0) {
        GtkWidget *widget = g_ptr_array_steal_index(pending, pending->len - 1);
        g_autofree char *name = make_missing_name(widget);
        if (name) {
            sfk_widget_set_accessible_name(widget, name);
        }
        for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
             child = gtk_widget_get_next_sibling(child)) {
            g_ptr_array_add(pending, child);
        }
    }
}

void sfk_action_add(GActionMap *actions, const char *name, GCallback activate, gpointer object) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(name, NULL);
    g_signal_connect_object(action, "activate", activate, object, G_CONNECT_SWAPPED);
    g_action_map_add_action(actions, G_ACTION(action));
}

void sfk_action_set_enabled(GActionMap *actions, const char *name, gboolean is_enabled) {
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)),
                                is_enabled);
}
