#include "ui/shell/sidebar.h"

#include "model/document/groups.h"
#include "ui/controls/controls.h"
#include "ui/morph/setup.h"

#include <glib/gi18n.h>

struct _SfkSidebar {
    GtkBox parent_instance;
    SfkWorkspace workspace;
    GSimpleActionGroup *actions;
    gboolean is_updating;

    GtkListBox *list;
    GtkPopover *menu;
    GtkPopover *rename_popover;
    GtkEditable *name_entry;
};

G_DEFINE_FINAL_TYPE(SfkSidebar, sfk_sidebar, GTK_TYPE_BOX)

static char *describe(SfkSidebar *self, const SfkEntry *entry) {
    switch (sfk_analyses_get_state(self->workspace.analyses, entry)) {
    case SFK_ANALYSIS_WAITING:
        return g_strdup(_("Waiting…"));
    case SFK_ANALYSIS_RUNNING:
        return g_strdup(_("Analysing…"));
    case SFK_ANALYSIS_STOPPED:
        return g_strdup(_("Analysis stopped"));
    case SFK_ANALYSIS_DONE:
        break;
    }
    gulong count = sfk_sound_count_partials(entry->sound);
    return g_strdup_printf(ngettext("%.2f s · %lu partial", "%.2f s · %lu partials", count),
                           count || !entry->recording ? sfk_sound_get_duration_s(entry->sound)
                                                      : sfk_audio_get_duration_s(entry->recording),
                           count);
}

static gboolean is_source(SfkSidebar *self, const SfkEntry *entry, SfkSide side) {
    const SfkEntry *source = sfk_workspace_get_source(&self->workspace, side);
    return source && sfk_entry_get_sound_id(source) == sfk_entry_get_sound_id(entry);
}

static const char *name_sides(SfkSidebar *self, const SfkEntry *entry) {
    static const char *const names[2][2] = {{"", "B"}, {"A", "A B"}};
    return names[is_source(self, entry, SFK_SIDE_A)][is_source(self, entry, SFK_SIDE_B)];
}

static gboolean tell_shortened_name(GtkLabel *name, int x, int y, gboolean by_keyboard,
                                    GtkTooltip *tooltip) {
    gtk_tooltip_set_text(tooltip, gtk_label_get_text(name));
    return pango_layout_is_ellipsized(gtk_label_get_layout(name));
}

static GtkListBoxRow *show_entry(SfkSidebar *self, int index, const SfkEntry *entry) {
    if (!gtk_list_box_get_row_at_index(self->list, index)) {
        GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
        GtkWidget *title = sfk_short_label_new(NULL, "name");
        /* The names of takes and copies differ at the end. */
        gtk_label_set_ellipsize(GTK_LABEL(title), PANGO_ELLIPSIZE_MIDDLE);
        gtk_widget_set_has_tooltip(title, TRUE);
        g_signal_connect(title, "query-tooltip", G_CALLBACK(tell_shortened_name), NULL);
        gtk_box_append(GTK_BOX(lines), title);
        GtkWidget *below = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SFK_ROW_GAP);
        GtkWidget *side = gtk_label_new(NULL);
        gtk_widget_add_css_class(side, "side");
        gtk_box_append(GTK_BOX(below), sfk_short_label_new(NULL, "detail"));
        gtk_box_append(GTK_BOX(below), side);
        gtk_box_append(GTK_BOX(lines), below);
        gtk_list_box_append(self->list, lines);
    }
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, index);
    GtkWidget *name = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
    g_autofree char *detail = describe(self, entry);
    if (!g_str_equal(gtk_label_get_label(GTK_LABEL(name)), entry->name)) {
        gtk_label_set_label(GTK_LABEL(name), entry->name);
        sfk_widget_set_accessible_name(GTK_WIDGET(row), entry->name);
    }
    GtkWidget *below = gtk_widget_get_next_sibling(name);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(below)), detail);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_last_child(below)), name_sides(self, entry));
    return row;
}

static void update(SfkSidebar *self) {
    const SfkDocument *document = sfk_session_get_document(self->workspace.session);
    const SfkEntry *selected = sfk_session_get_selected(self->workspace.session);
    int count = (int)sfk_document_count_entries(document);
    self->is_updating = TRUE;
    for (GtkListBoxRow *extra; (extra = gtk_list_box_get_row_at_index(self->list, count));) {
        gtk_list_box_remove(self->list, GTK_WIDGET(extra));
    }
    for (int i = 0; i < count; i++) {
        const SfkEntry *entry = sfk_document_get_entry(document, (guint)i);
        GtkListBoxRow *row = show_entry(self, i, entry);
        if (entry == selected) {
            gtk_list_box_select_row(self->list, row);
        }
    }
    self->is_updating = FALSE;

    g_auto(GStrv) names = g_action_group_list_actions(G_ACTION_GROUP(self->actions));
    for (gsize i = 0; names[i]; i++) {
        sfk_action_set_enabled(G_ACTION_MAP(self->actions), names[i], selected != NULL);
    }
    sfk_action_set_enabled(G_ACTION_MAP(self->actions), "use-as",
                           sfk_workspace_get_setup(&self->workspace) != NULL);
}

static void on_row_selected(SfkSidebar *self, GtkListBoxRow *row) {
    if (row && !self->is_updating) {
        const SfkDocument *document = sfk_session_get_document(self->workspace.session);
        guint index = (guint)gtk_list_box_row_get_index(row);
        sfk_session_select(self->workspace.session, sfk_document_get_entry(document, index)->id);
    }
}

static void pop_up_at(SfkSidebar *self, GtkPopover *popover, GtkWidget *widget, double x,
                      double y) {
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(self), x, y, &x, &y);
    gtk_popover_set_pointing_to(popover, &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(popover);
}

/* On release: a row whose press opened a menu would look pressed for good. */
static void on_right_click(SfkSidebar *self, int presses, double x, double y) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->list, (int)y);
    if (row) {
        gtk_list_box_select_row(self->list, row);
        pop_up_at(self, self->menu, GTK_WIDGET(self->list), x, y);
    }
}

static void start_renaming(SfkSidebar *self) {
    if (!gtk_widget_get_visible(GTK_WIDGET(self))) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-sidebar", NULL);
    }
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_selected_row(self->list));
    g_autofree char *name =
        sfk_entry_get_group_name(sfk_session_get_selected(self->workspace.session));
    gtk_editable_set_text(self->name_entry, name);
    pop_up_at(self, self->rename_popover, row, gtk_widget_get_width(row) / 2.0,
              gtk_widget_get_height(row) / 2.0);
    gtk_widget_grab_focus(GTK_WIDGET(self->name_entry));
}

static void finish_renaming(SfkSidebar *self) {
    SfkSession *session = self->workspace.session;
    const SfkEntry *selected = sfk_session_get_selected(session);
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(self->name_entry)));
    gtk_popover_popdown(self->rename_popover);
    g_autofree char *old = selected ? sfk_entry_get_group_name(selected) : NULL;
    if (selected && *typed && !g_str_equal(typed, old)) {
        const SfkDocument *document = sfk_session_get_document(session);
        sfk_session_commit(session, sfk_document_with_group_name(document, selected->id, typed),
                           _("Rename"), NULL);
    }
}

static void rename_sound(GSimpleAction *action, GVariant *unused, gpointer data) {
    start_renaming(data);
}

static void duplicate_sound(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkSession *session = SFK_SIDEBAR(data)->workspace.session;
    const SfkEntry *entry = sfk_session_get_selected(session);
    g_autofree char *name = sfk_entry_get_group_name(entry);
    g_autoptr(GArray) group = sfk_document_copy_group(sfk_session_get_document(session), entry->id);
    sfk_session_add_group(session, name, (SfkEntry *)group->data, group->len, _("Duplicate"), NULL);
}

static void remove_sound(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkSession *session = SFK_SIDEBAR(data)->workspace.session;
    const SfkEntry *entry = sfk_session_get_selected(session);
    g_autofree char *name = sfk_entry_get_group_name(entry);
    sfk_session_say(session, _("Removed %s"), name);
    sfk_session_commit(session,
                       sfk_document_without_group(sfk_session_get_document(session), entry->id),
                       _("Remove"), NULL);
}

static void use_as(GSimpleAction *action, GVariant *number, gpointer data) {
    SfkSidebar *self = data;
    SfkSide side = g_variant_get_int32(number) == SFK_SIDE_A ? SFK_SIDE_A : SFK_SIDE_B;
    gtk_widget_activate_action(data, "win.show-page", "s", "morph");
    const SfkEntry *entry = sfk_session_get_selected(self->workspace.session);
    if (is_source(self, entry, side)) {
        return;
    }
    if (is_source(self, entry, !side)) {
        gtk_widget_activate_action(data, "page.swap", NULL);
    } else {
        sfk_workspace_set_source(&self->workspace, side, entry);
    }
}

static void step(GSimpleAction *action, GVariant *steps, gpointer data) {
    GtkListBox *list = SFK_SIDEBAR(data)->list;
    int index = gtk_list_box_row_get_index(gtk_list_box_get_selected_row(list));
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, index + g_variant_get_int32(steps));
    if (row) {
        gtk_list_box_select_row(list, row);
    }
}

GActionGroup *sfk_sidebar_get_actions(SfkSidebar *self) {
    return G_ACTION_GROUP(self->actions);
}

static void sfk_sidebar_dispose(GObject *object) {
    SfkSidebar *self = SFK_SIDEBAR(object);
    self->is_updating = TRUE;
    g_clear_object(&self->actions);
    G_OBJECT_CLASS(sfk_sidebar_parent_class)->dispose(object);
}

static void sfk_sidebar_class_init(SfkSidebarClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_sidebar_dispose;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, "/org/sifaka/Sifaka/sidebar.ui");
    gtk_widget_class_bind_template_child(widget, SfkSidebar, list);
    gtk_widget_class_bind_template_child(widget, SfkSidebar, menu);
    gtk_widget_class_bind_template_child(widget, SfkSidebar, rename_popover);
    gtk_widget_class_bind_template_child(widget, SfkSidebar, name_entry);
    gtk_widget_class_bind_template_callback(widget, on_row_selected);
    gtk_widget_class_bind_template_callback(widget, on_right_click);
    gtk_widget_class_bind_template_callback(widget, start_renaming);
    gtk_widget_class_bind_template_callback(widget, finish_renaming);
}

static void sfk_sidebar_init(SfkSidebar *self) {
    static const GActionEntry entries[] = {
        {"rename", rename_sound}, {"duplicate", duplicate_sound},
        {"remove", remove_sound}, {"use-as", use_as, "i"},
        {"step", step, "i"},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
}

SfkSidebar *sfk_sidebar_new(const SfkWorkspace *workspace) {
    SfkSidebar *self = g_object_new(SFK_TYPE_SIDEBAR, NULL);
    self->workspace = *workspace;
    /* This follows every change of the session too. */
    g_signal_connect_object(workspace->analyses, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    update(self);
    return self;
}
