/* The small pieces that every side panel is made of. Their looks are in ui/shell/style.css. */
#pragma once

#include <adwaita.h>

enum {
    SFK_ROW_GAP = 4
};

/* A vertical box for rows. */
GtkWidget *sfk_column_new(void);
/* A label, with its unit unless that is NULL, and a control that takes the label as its name. */
GtkWidget *sfk_labelled_row_new(const char *label, const char *unit, GtkWidget *control);
/* Small, dim text that wraps. */
GtkWidget *sfk_note_new(const char *text);
/* One line, shortened to whatever width it is given. */
GtkWidget *sfk_short_label_new(const char *text, const char *css_class);
/* Says how to use what is beside it, on two lines if it must. */
GtkInscription *sfk_hint_new(void);
/* Content that is folded away under a title at first. */
GtkWidget *sfk_details_new(const char *title, GtkWidget *content);
/* Over a list of strings, which it takes. Long ones are shortened on the button. */
GtkWidget *sfk_drop_down_new(GListModel *strings);
/* Its button then asks for the width of the choice, and takes it if there is room. */
void sfk_drop_down_let_grow(GtkDropDown *drop_down);

/* A scrolling side panel, and a folding section at the end of it. */
GtkWidget *sfk_inspector_new(void);
GtkExpander *sfk_inspector_add(GtkWidget *inspector, const char *title, GtkWidget *content,
                               gboolean is_open);

void sfk_widget_set_accessible_name(GtkWidget *widget, const char *name);
void sfk_widget_set_css_class(GtkWidget *widget, const char *name, gboolean is_set);
/* Takes the focus from whatever has it in the widget's window, so that keys reach the shortcuts.
 * A widget in a folded section has no window, and then nothing happens. */
void sfk_widget_release_keyboard(GtkWidget *widget);
/* Names what GTK leaves unnamed or misnames in `root`: buttons with only an icon, after their
 * tooltips; menu buttons; buttons with a mnemonic; and the scrollbars of scrolled windows. */
void sfk_widget_name_icon_buttons(GtkWidget *root);
/* An action with no parameter, which calls `activate` with `object` for as long as that lives. */
void sfk_action_add(GActionMap *actions, const char *name, GCallback activate, gpointer object);
void sfk_action_set_enabled(GActionMap *actions, const char *name, gboolean is_enabled);
