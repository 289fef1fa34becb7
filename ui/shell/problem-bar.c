#include "ui/shell/problem-bar.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MAX_HEIGHT = 96
};

struct _SfkProblemBar {
    GtkBox parent_instance;
    GtkLabel *label;
};

G_DEFINE_FINAL_TYPE(SfkProblemBar, sfk_problem_bar, GTK_TYPE_BOX)

void sfk_problem_bar_add(SfkProblemBar *self, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    const char *shown = gtk_label_get_text(self->label);
    if (!strstr(shown, valid)) {
        g_autofree char *lines = g_strjoin("\n", valid, *shown ? shown : NULL, NULL);
        gtk_label_set_text(self->label, lines);
    }
    gtk_widget_show(GTK_WIDGET(self));
}

void sfk_problem_bar_clear(SfkProblemBar *self) {
    gtk_label_set_text(self->label, "");
    gtk_widget_hide(GTK_WIDGET(self));
}

static void sfk_problem_bar_class_init(SfkProblemBarClass *class) {
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_ALERT);
}

static void sfk_problem_bar_init(SfkProblemBar *self) {
    gtk_widget_add_css_class(GTK_WIDGET(self), "problem-bar");
    gtk_box_set_spacing(GTK_BOX(self), 9);
    gtk_box_append(GTK_BOX(self), gtk_image_new_from_icon_name("dialog-warning-symbolic"));

    self->label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                               PANGO_WRAP_WORD_CHAR, "selectable", TRUE, "can-focus", FALSE, NULL);
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->label, "hexpand", TRUE,
                                "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
                                GTK_POLICY_EXTERNAL, "propagate-natural-height", TRUE,
                                "max-content-height", MAX_HEIGHT, NULL));

    GtkWidget *close =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                     "valign", GTK_ALIGN_CENTER, "tooltip-text", _("Dismiss"), NULL);
    g_signal_connect_swapped(close, "clicked", G_CALLBACK(sfk_problem_bar_clear), self);
    gtk_box_append(GTK_BOX(self), close);
    sfk_problem_bar_clear(self);
}
