#include "ui/project/recovery-bar.h"

#include "model/project/draft.h"
#include "ui/project/prompts.h"

#include <glib/gi18n.h>

struct _SfkRecoveryBar {
    GtkBox parent_instance;
    GtkLabel *label;
    GPtrArray *drafts; /* the first is on offer */
};

G_DEFINE_FINAL_TYPE(SfkRecoveryBar, sfk_recovery_bar, GTK_TYPE_BOX)

static guint recover_signal;

static char *make_title(const SfkDraft *draft) {
    const char *origin = sfk_draft_get_origin(draft);
    const char *first_name = sfk_draft_get_first_name(draft);
    return first_name && !origin ? g_strdup(first_name) : sfk_project_make_title(origin);
}

static void show_offer(SfkRecoveryBar *self) {
    gtk_widget_set_visible(GTK_WIDGET(self), self->drafts->len > 0);
    if (self->drafts->len == 0) {
        return;
    }
    const SfkDraft *draft = self->drafts->pdata[0];
    g_autofree char *title = make_title(draft);
    g_autoptr(GDateTime) time =
        g_date_time_new_from_unix_local(sfk_draft_get_time_us(draft) / G_USEC_PER_SEC);
    g_autofree char *when = time ? g_date_time_format(time, _("%-d %B at %H:%M")) : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("Unsaved work on “%s” was kept from %s."), title, when ? when : "?");
    guint more = self->drafts->len - 1;
    if (more > 0) {
        g_string_append_printf(
            text, ngettext(" There is %u more draft.", " There are %u more drafts.", more), more);
    }
    gtk_label_set_text(self->label, text->str);
}

typedef struct {
    char *home;
    GPtrArray *found;
} Search;

static void search_free(gpointer data) {
    Search *search = data;
    g_free(search->home);
    g_clear_pointer(&search->found, g_ptr_array_unref);
    g_free(search);
}

static gboolean find(gpointer data, G_GNUC_UNUSED SfkJob *job, G_GNUC_UNUSED GError **error) {
    Search *search = data;
    search->found = sfk_draft_find_abandoned(search->home);
    return TRUE;
}

static void offer_found(gpointer owner, gpointer data, const GError *error) {
    SfkRecoveryBar *self = owner;
    if (!error) {
        g_ptr_array_extend_and_steal(self->drafts, g_steal_pointer(&((Search *)data)->found));
        show_offer(self);
    }
}

void sfk_recovery_bar_search(SfkRecoveryBar *self, const char *home) {
    static const SfkWork work = {find, offer_found, search_free};
    Search *search = g_new0(Search, 1);
    search->home = g_strdup(home);
    g_object_unref(sfk_activity_start(self, &work, search, NULL));
}

void sfk_recovery_bar_accept(SfkRecoveryBar *self) {
    if (self->drafts->len > 0) {
        SfkDraft *draft = g_ptr_array_steal_index(self->drafts, 0);
        g_ptr_array_set_size(self->drafts, 0);
        show_offer(self);
        g_signal_emit(self, recover_signal, 0, draft);
    }
}

static void pass_over(SfkRecoveryBar *self) {
    if (self->drafts->len > 0) {
        g_ptr_array_remove_index(self->drafts, 0);
    }
    show_offer(self);
}

static gboolean discard(gpointer draft, G_GNUC_UNUSED SfkJob *job, G_GNUC_UNUSED GError **error) {
    sfk_draft_discard(draft);
    return TRUE;
}

static void show_next(gpointer owner, G_GNUC_UNUSED gpointer draft,
                      G_GNUC_UNUSED const GError *error) {
    gtk_widget_set_sensitive(owner, TRUE);
    show_offer(owner);
}

static void on_discard_answer(SfkRecoveryBar *self, const char *response) {
    static const SfkWork work = {discard, show_next, (GDestroyNotify)sfk_draft_free};
    if (g_str_equal(response, "discard") && self->drafts->len > 0) {
        SfkDraft *draft = g_ptr_array_steal_index(self->drafts, 0);
        gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
        g_object_unref(sfk_activity_start(self, &work, draft, NULL));
    }
}

static void ask_to_discard(SfkRecoveryBar *self) {
    if (self->drafts->len > 0) {
        g_autofree char *title = make_title(self->drafts->pdata[0]);
        GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
        g_signal_connect_object(sfk_prompt_discard_draft(window, title), "response",
                                G_CALLBACK(on_discard_answer), self, G_CONNECT_SWAPPED);
    }
}

static GtkWidget *add_button(SfkRecoveryBar *self, const char *label, const char *tooltip,
                             void (*on_click)(SfkRecoveryBar *)) {
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text", tooltip,
                                     "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_click), self);
    gtk_box_append(GTK_BOX(self), button);
    return button;
}

static void sfk_recovery_bar_finalize(GObject *object) {
    g_ptr_array_unref(SFK_RECOVERY_BAR(object)->drafts);
    G_OBJECT_CLASS(sfk_recovery_bar_parent_class)->finalize(object);
}

static void sfk_recovery_bar_class_init(SfkRecoveryBarClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_recovery_bar_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_ALERT);
    recover_signal = g_signal_new("recover", SFK_TYPE_RECOVERY_BAR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void sfk_recovery_bar_init(SfkRecoveryBar *self) {
    self->drafts = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_draft_free);
    self->label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                               PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "recovery-bar");
    gtk_box_set_spacing(GTK_BOX(self), 9);
    gtk_box_append(GTK_BOX(self), gtk_image_new_from_icon_name("document-open-recent-symbolic"));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
    add_button(self, _("Discard…"), _("Delete This Draft"), ask_to_discard);
    add_button(self, _("Later"), _("Keep It for the Next Start"), pass_over);
    gtk_widget_add_css_class(
        add_button(self, _("Recover"), _("Open the Unsaved Work"), sfk_recovery_bar_accept),
        "suggested-action");
    show_offer(self);
}
