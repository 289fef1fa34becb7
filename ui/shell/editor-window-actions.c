#include "ui/controls/controls.h"
#include "ui/program-folder.h"
#include "ui/session/opening.h"
#include "ui/shell/commands.h"
#include "ui/shell/editor-window-private.h"

#include <glib/gi18n.h>
#include <math.h>

static const double ZOOM_STEP = 2.0;
static const double PAN_STEP = 0.25;

static void on_files_chosen(SfkEditorWindow *self, int response) {
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    if (response != GTK_RESPONSE_ACCEPT) {
        return;
    }
    g_autoptr(GListModel) chosen = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser));
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_object_unref);
    for (guint i = 0; i < g_list_model_get_n_items(chosen); i++) {
        g_ptr_array_add(files, g_list_model_get_item(chosen, i));
    }
    sfk_editor_window_open(self, (GFile **)files->pdata, files->len);
}

/* There is no filter: files are recognised by their content, whatever they are called. */
static void open_files(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkEditorWindow *self = data;
    if (self->chooser) {
        return;
    }
    self->chooser = gtk_file_chooser_native_new(_("Open"), GTK_WINDOW(self),
                                                GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(self->chooser), TRUE);
    GFile *folder = sfk_session_get_folder(self->workspace.session);
    if (folder) {
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->chooser), folder, NULL);
    }
    g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_files_chosen), self);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void open_recent(GSimpleAction *action, GVariant *uri, gpointer data) {
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    sfk_editor_window_open(data, &file, 1);
}

static void show_page_named(SfkEditorWindow *self, const char *name) {
    if (adw_view_stack_get_child_by_name(self->pages, name)) {
        adw_view_stack_set_visible_child_name(self->pages, name);
    }
}

static void open_examples(GSimpleAction *action, GVariant *unused, gpointer data) {
    sfk_session_open_examples(SFK_EDITOR_WINDOW(data)->workspace.session);
}

static void play_example(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkEditorWindow *self = data;
    if (g_list_model_get_n_items(sfk_session_get_activities(self->workspace.session)) == 0) {
        sfk_session_open_examples(self->workspace.session);
        show_page_named(self, "morph");
        sfk_playback_set_playing(self->workspace.playback, TRUE);
    }
}

static void perform_example(GSimpleAction *action, GVariant *unused, gpointer data) {
    SfkEditorWindow *self = data;
    if (g_list_model_get_n_items(sfk_session_get_activities(self->workspace.session)) == 0) {
        sfk_session_open_examples(self->workspace.session);
        show_page_named(self, "perform");
    }
}

static void export(GSimpleAction *action, GVariant *extension, gpointer data) {
    SfkEditorWindow *self = data;
    /* The last export's warnings would seem to be about this one. */
    sfk_problem_bar_clear(self->problem_bar);
    sfk_exporter_ask(self->exporter, sfk_editor_window_get_page(self),
                     g_variant_get_string(extension, NULL));
}

static void undo(GSimpleAction *action, GVariant *unused, gpointer data) {
    sfk_session_undo(SFK_EDITOR_WINDOW(data)->workspace.session);
}

static void redo(GSimpleAction *action, GVariant *unused, gpointer data) {
    sfk_session_redo(SFK_EDITOR_WINDOW(data)->workspace.session);
}

static void show_page(GSimpleAction *action, GVariant *name, gpointer data) {
    show_page_named(data, g_variant_get_string(name, NULL));
}

static void show_sidebar(GSimpleAction *action, GVariant *state, gpointer data) {
    gtk_widget_set_visible(GTK_WIDGET(SFK_EDITOR_WINDOW(data)->sidebar),
                           g_variant_get_boolean(state));
    g_simple_action_set_state(action, state);
}

static void show_inspector(GSimpleAction *action, GVariant *state, gpointer data) {
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(SFK_EDITOR_WINDOW(data)->pages));
         page; page = gtk_widget_get_next_sibling(page)) {
        gtk_widget_set_visible(sfk_page_get_inspector(SFK_PAGE(page)),
                               g_variant_get_boolean(state));
    }
    g_simple_action_set_state(action, state);
}

static SfkTimeAxis *get_time_axis(SfkEditorWindow *self) {
    return sfk_page_get_time_axis(sfk_editor_window_get_page(self));
}

static void zoom(GSimpleAction *action, GVariant *steps, gpointer data) {
    sfk_time_axis_zoom(get_time_axis(data), pow(ZOOM_STEP, g_variant_get_int32(steps)), NAN);
}

static void zoom_to_fit(GSimpleAction *action, GVariant *unused, gpointer data) {
    sfk_time_axis_zoom_to_fit(get_time_axis(data));
}

static void pan(GSimpleAction *action, GVariant *steps, gpointer data) {
    sfk_time_axis_pan(get_time_axis(data), PAN_STEP * g_variant_get_int32(steps));
}

/* NULL if it was not built. */
static char *find_manual(void) {
    return sfk_find_program_folder("data/manual/html", "../share/doc/sifaka/html");
}

static void show_manual(GSimpleAction *action, GVariant *unused, gpointer data) {
    g_autofree char *folder = find_manual();
    if (folder) {
        g_autoptr(GFile) page = g_file_new_build_filename(folder, "index.html", NULL);
        g_autofree char *uri = g_file_get_uri(page);
        gtk_show_uri(data, uri, GDK_CURRENT_TIME);
    }
}

static void show_shortcuts(GSimpleAction *action, GVariant *unused, gpointer data) {
    sfk_commands_show_shortcuts(data);
}

void sfk_editor_window_add_actions(SfkEditorWindow *self) {
    static const GActionEntry entries[] = {
        {"open", open_files},
        {"open-recent", open_recent, "s"},
        {"open-examples", open_examples},
        {"play-example", play_example},
        {"perform-example", perform_example},
        {"export", export, "s"},
        {"undo", undo},
        {"redo", redo},
        {"show-page", show_page, "s"},
        {"show-sidebar", NULL, NULL, "true", show_sidebar},
        {"show-inspector", NULL, NULL, "true", show_inspector},
        {"zoom", zoom, "i"},
        {"zoom-to-fit", zoom_to_fit},
        {"pan", pan, "i"},
        {"show-manual", show_manual},
        {"show-shortcuts", show_shortcuts},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_autofree char *manual = find_manual();
    sfk_action_set_enabled(G_ACTION_MAP(self), "show-manual", manual != NULL);
}

static void name_history_item(SfkEditorWindow *self, int position, GtkWidget *button,
                              const char *action, const char *title) {
    GMenuModel *section = G_MENU_MODEL(self->history_section);
    if (position < g_menu_model_get_n_items(section)) {
        if (g_strcmp0(title, gtk_widget_get_tooltip_text(button)) == 0) {
            return;
        }
        g_menu_remove(self->history_section, position);
    }
    g_menu_insert(self->history_section, position, title, action);
    gtk_widget_set_tooltip_text(button, title);
    sfk_widget_set_accessible_name(button, title);
}

void sfk_editor_window_update_actions(SfkEditorWindow *self) {
    GActionMap *actions = G_ACTION_MAP(self);
    const SfkHistory *history = sfk_session_get_history(self->workspace.session);
    const char *undone = sfk_history_get_undo_label(history);
    const char *redone = sfk_history_get_redo_label(history);
    g_autofree char *undo_title =
        undone ? g_strdup_printf(_("Undo %s"), undone) : g_strdup(_("Undo"));
    g_autofree char *redo_title =
        redone ? g_strdup_printf(_("Redo %s"), redone) : g_strdup(_("Redo"));
    name_history_item(self, 0, self->undo_button, "win.undo", undo_title);
    name_history_item(self, 1, self->redo_button, "win.redo", redo_title);
    sfk_action_set_enabled(actions, "undo", undone != NULL);
    sfk_action_set_enabled(actions, "redo", redone != NULL);

    SfkProgram program = sfk_page_get_program(sfk_editor_window_get_page(self), FALSE);
    gboolean can_export = sfk_program_has_part(&program, SFK_PART_MODEL);
    sfk_action_set_enabled(actions, "export", can_export);
    gtk_widget_set_sensitive(self->export_button, can_export);
    gboolean is_empty = !sfk_session_get_selected(self->workspace.session);
    sfk_action_set_enabled(actions, "play-example", is_empty);
    sfk_action_set_enabled(actions, "perform-example", is_empty);
}
