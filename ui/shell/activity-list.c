#include "ui/shell/activity-list.h"

#include "ui/controls/controls.h"
#include "ui/session/activity.h"

#include <glib/gi18n.h>

enum {
    CARD_WIDTH = 196,
    /* Work that is over sooner than this only flickers. */
    SHOW_AFTER_MS = 150,
    REFRESH_MS = 50
};

typedef struct {
    SfkActivity *activity;
    GtkWidget *row;
    GtkProgressBar *bar;
    int age_ms;
    guint source;
} Card;

static gboolean refresh(gpointer data) {
    Card *card = data;
    card->age_ms = MIN(card->age_ms + REFRESH_MS, SHOW_AFTER_MS);
    gtk_widget_set_visible(card->row, card->age_ms == SHOW_AFTER_MS);
    gtk_progress_bar_set_fraction(card->bar, sfk_activity_get_progress(card->activity));
    return G_SOURCE_CONTINUE;
}

static void card_free(Card *card) {
    g_source_remove(card->source);
    g_object_unref(card->activity);
    g_free(card);
}

static GtkWidget *make_row(gpointer activity, gpointer unused) {
    const char *title = sfk_activity_get_title(activity);
    GtkWidget *bar = gtk_progress_bar_new();
    sfk_widget_set_accessible_name(bar, title);
    GtkWidget *column = sfk_column_new();
    gtk_widget_set_valign(column, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(column), sfk_short_label_new(title, "caption"));
    gtk_box_append(GTK_BOX(column), bar);

    GtkWidget *cancel = g_object_new(GTK_TYPE_BUTTON, "icon-name", "process-stop-symbolic",
                                     "has-frame", FALSE, "tooltip-text", _("Cancel"), NULL);
    g_signal_connect_object(cancel, "clicked", G_CALLBACK(sfk_activity_cancel), activity,
                            G_CONNECT_SWAPPED);
    sfk_widget_name_icon_buttons(cancel);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), column);
    gtk_box_append(GTK_BOX(box), cancel);

    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE,
                                  "visible", FALSE, "width-request", CARD_WIDTH, NULL);
    sfk_widget_set_accessible_name(row, title);
    Card *card = g_new(Card, 1);
    *card = (Card){g_object_ref(activity), row, GTK_PROGRESS_BAR(bar)};
    card->source = g_timeout_add(REFRESH_MS, refresh, card);
    g_signal_connect_swapped(row, "destroy", G_CALLBACK(card_free), card);
    return row;
}

GtkWidget *sfk_activity_list_new(GListModel *activities) {
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                   "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_END, NULL);
    gtk_widget_add_css_class(list, "activities");
    sfk_widget_set_accessible_name(list, _("Work under way"));
    gtk_list_box_bind_model(GTK_LIST_BOX(list), activities, make_row, NULL, NULL);
    return list;
}
