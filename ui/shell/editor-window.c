#include "ui/controls/controls.h"
#include "ui/edit/actions.h"
#include "ui/morph/morph-page.h"
#include "ui/perform/perform-page.h"
#include "ui/project/recent.h"
#include "ui/project/settings.h"
#include "ui/shell/activity-list.h"
#include "ui/shell/commands.h"
#include "ui/shell/editor-window-private.h"
#include "ui/shell/performance-bar.h"
#include "ui/shell/recording-badge.h"
#include "ui/sound/sound-page.h"

#include <glib/gi18n.h>

enum {
    MIN_TOAST_S = 3,
    READ_CHARS_PER_S = 14
};

G_DEFINE_FINAL_TYPE(SfkEditorWindow, sfk_editor_window, ADW_TYPE_APPLICATION_WINDOW)

SfkPage *sfk_editor_window_get_page(SfkEditorWindow *self) {
    return SFK_PAGE(adw_view_stack_get_visible_child(self->pages));
}

static void update(SfkEditorWindow *self) {
    if (!self->transport) {
        return;
    }
    gboolean has_sounds = sfk_session_get_selected(self->workspace.session) != NULL;
    if (!has_sounds && gtk_widget_get_visible(GTK_WIDGET(self->bars))) {
        /* Whatever is opened next starts afresh. */
        gtk_widget_hide(GTK_WIDGET(self->bars));
        sfk_performance_set_recording(self->workspace.performance, FALSE);
        sfk_playback_set_playing(self->workspace.playback, FALSE);
        adw_view_stack_set_visible_child_name(self->pages, "sound");
    }
    gtk_stack_set_visible_child_name(self->states, has_sounds ? "working" : "empty");
    gtk_widget_set_sensitive(self->switcher, has_sounds);
    gtk_widget_set_visible(GTK_WIDGET(self->bars), has_sounds);
    SfkPage *page = sfk_editor_window_get_page(self);
    gboolean has_morph =
        sfk_document_get_morph(sfk_session_get_document(self->workspace.session), 0) &&
        !sfk_morpher_get_problem(self->workspace.morpher);
    gboolean can_play =
        has_sounds && (SFK_IS_SOUND_PAGE(page) || (SFK_IS_MORPH_PAGE(page) && has_morph));
    sfk_transport_set_page(self->transport, page, can_play);
    /* The example morph is asked to play before its sounds have all arrived. */
    gboolean is_busy =
        g_list_model_get_n_items(sfk_session_get_activities(self->workspace.session)) > 0;
    if (has_sounds && !can_play && !is_busy) {
        sfk_playback_set_playing(self->workspace.playback, FALSE);
    }
    sfk_editor_window_update_actions(self);
}

static void on_page_changed(SfkEditorWindow *self) {
    if (!self->transport) {
        return;
    }
    SfkPage *page = sfk_editor_window_get_page(self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "page",
                                   G_ACTION_GROUP(sfk_page_get_actions(page)));
    sfk_morpher_set_active(self->workspace.morpher, SFK_IS_MORPH_PAGE(page));
    gboolean is_performing = SFK_IS_PERFORM_PAGE(page);
    gtk_stack_set_visible_child_name(self->bars, is_performing ? "performance" : "transport");
    gtk_widget_insert_action_group(GTK_WIDGET(self), "transport",
                                   is_performing ? NULL
                                                 : sfk_transport_get_actions(self->transport));
    update(self);
}

/* libadwaita 1.2 gives a toast's button no name. */
static void name_toast_button(AdwToastOverlay *toasts) {
    for (GtkWidget *toast = gtk_widget_get_first_child(GTK_WIDGET(toasts)); toast;
         toast = gtk_widget_get_next_sibling(toast)) {
        GtkWidget *last = gtk_widget_get_last_child(toast);
        if (toast != adw_toast_overlay_get_child(toasts) && GTK_IS_BUTTON(last)) {
            sfk_widget_set_accessible_name(last, _("Dismiss"));
        }
    }
}

static void on_message(SfkEditorWindow *self, const char *text, gboolean is_problem) {
    if (!self->transport) {
        return;
    }
    if (is_problem) {
        sfk_problem_bar_add(self->problem_bar, text);
        return;
    }
    /* The latest news replaces the last, which would otherwise hold it in a queue. */
    if (self->toast) {
        adw_toast_dismiss(self->toast);
    }
    g_autofree char *markup = g_markup_escape_text(text, -1);
    self->toast = adw_toast_new(markup);
    adw_toast_set_timeout(self->toast,
                          MAX(MIN_TOAST_S, (guint)g_utf8_strlen(text, -1) / READ_CHARS_PER_S));
    g_signal_connect_swapped(self->toast, "dismissed", G_CALLBACK(g_nullify_pointer), &self->toast);
    adw_toast_overlay_add_toast(self->toasts, self->toast);
    name_toast_button(self->toasts);
}

void sfk_editor_window_open(SfkEditorWindow *self, GFile *const *files, gsize count) {
    if (count > 0) {
        sfk_problem_bar_clear(self->problem_bar);
        sfk_keeper_open(self->keeper, files, count);
    }
}

void sfk_editor_window_terminate(SfkEditorWindow *self) {
    sfk_keeper_terminate(self->keeper);
}

static gboolean on_drop(SfkEditorWindow *self, const GValue *value) {
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    for (GSList *file = g_value_get_boxed(value); file; file = file->next) {
        g_ptr_array_add(files, file->data);
    }
    sfk_editor_window_open(self, (GFile **)files->pdata, files->len);
    return TRUE;
}

static void add_page(SfkEditorWindow *self, SfkPage *page, const char *name, const char *title,
                     const char *icon_name) {
    adw_view_stack_add_titled_with_icon(self->pages, GTK_WIDGET(page), name, title, icon_name);
    g_signal_connect_object(page, "program-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void sfk_editor_window_dispose(GObject *object) {
    SfkEditorWindow *self = SFK_EDITOR_WINDOW(object);
    self->transport = NULL;
    g_clear_object(&self->chooser);
    g_clear_object(&self->exporter);
    g_clear_object(&self->keeper);
    g_clear_object(&self->settings);
    G_OBJECT_CLASS(sfk_editor_window_parent_class)->dispose(object);
}

static void sfk_editor_window_finalize(GObject *object) {
    SfkWorkspace *workspace = &SFK_EDITOR_WINDOW(object)->workspace;
    g_object_unref(workspace->performance);
    g_object_unref(workspace->playback);
    g_object_unref(workspace->morpher);
    g_object_unref(workspace->analyses);
    g_object_unref(workspace->session);
    G_OBJECT_CLASS(sfk_editor_window_parent_class)->finalize(object);
}

static void sfk_editor_window_class_init(SfkEditorWindowClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_editor_window_dispose;
    G_OBJECT_CLASS(class)->finalize = sfk_editor_window_finalize;
    g_type_ensure(SFK_TYPE_PROBLEM_BAR);
    g_type_ensure(SFK_TYPE_RECOVERY_BAR);
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, "/org/sifaka/Sifaka/editor-window.ui");
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, frame);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, header_bar);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, work_area);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, switcher);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, undo_button);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, redo_button);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, export_button);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, history_section);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, edit_section);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, output_menu);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, recovery_bar);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, problem_bar);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, toasts);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, overlay);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, states);
    gtk_widget_class_bind_template_child(widget, SfkEditorWindow, pages);
    gtk_widget_class_bind_template_callback(widget, on_page_changed);
}

static void sfk_editor_window_init(SfkEditorWindow *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_init_template(widget);
    SfkSession *session = sfk_session_new();
    SfkWorkspace *workspace = &self->workspace;
    *workspace = (SfkWorkspace){session, sfk_analyses_new(session), sfk_morpher_new(session),
                                sfk_playback_new(session), sfk_performance_new(session)};

    add_page(self, sfk_sound_page_new(workspace), "sound", _("Sound"), "sifaka-sound-symbolic");
    add_page(self, sfk_morph_page_new(workspace), "morph", _("Morph"), "sifaka-morph-symbolic");
    add_page(self, sfk_perform_page_new(workspace), "perform", _("Perform"),
             "sifaka-perform-symbolic");

    g_autoptr(GMenuModel) edit_menu = sfk_edit_menu_new();
    g_menu_append_submenu(self->edit_section, _("_Edit"), edit_menu);

    self->exporter = sfk_exporter_new(workspace);
    self->sidebar = sfk_sidebar_new(workspace);
    gtk_box_prepend(self->work_area, GTK_WIDGET(self->sidebar));
    self->transport = sfk_transport_new(workspace->playback);
    self->bars = GTK_STACK(gtk_stack_new());
    gtk_stack_add_named(self->bars, GTK_WIDGET(self->transport), "transport");
    gtk_stack_add_named(self->bars, sfk_performance_bar_new(workspace), "performance");
    gtk_box_append(self->frame, GTK_WIDGET(self->bars));
    adw_header_bar_pack_end(self->header_bar, sfk_recording_badge_new(workspace->performance));
    gtk_overlay_add_overlay(self->overlay,
                            sfk_activity_list_new(sfk_session_get_activities(session)));
    gtk_widget_insert_action_group(widget, "sounds", sfk_sidebar_get_actions(self->sidebar));
    sfk_editor_window_add_actions(self);
    self->settings = sfk_settings_new();
    self->keeper =
        sfk_keeper_new(GTK_WINDOW(self), session, self->recovery_bar, self->pages, self->settings);
    sfk_recent_attach(self->settings, session, self->recent_menu, G_ACTION_MAP(self));
    sfk_widget_name_icon_buttons(widget);

    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drop));

    g_signal_connect_object(session, "message", G_CALLBACK(on_message), self, G_CONNECT_SWAPPED);
    /* The morpher passes on every change of the session, once it has caught up with it. */
    g_signal_connect_object(workspace->morpher, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    on_page_changed(self);
}

SfkEditorWindow *sfk_editor_window_new(GtkApplication *application) {
    SfkEditorWindow *self = g_object_new(SFK_TYPE_EDITOR_WINDOW, "application", application, NULL);
    sfk_commands_bind(GTK_WINDOW(self));
    sfk_settings_keep_layout(self->settings, GTK_APPLICATION_WINDOW(self));
    return self;
}

const SfkWorkspace *sfk_editor_window_get_workspace(SfkEditorWindow *self) {
    return &self->workspace;
}

GMenu *sfk_editor_window_get_output_menu(SfkEditorWindow *self) {
    return self->output_menu;
}
