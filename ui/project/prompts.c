#include "ui/project/prompts.h"

#include "model/project/project.h"

#include <glib/gi18n.h>

static AdwMessageDialog *offer_discarding(GtkWindow *parent, const char *heading,
                                          const char *body) {
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"),
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    return dialog;
}

GtkWindow *sfk_prompt_save_changes(GtkWindow *parent, SfkProjectFile *file) {
    const char *path = sfk_project_file_get_path(file);
    g_autofree char *title = sfk_project_make_title(path);
    g_autofree char *body = g_strdup_printf(
        _("“%s” has changes that are not saved. They will be lost if you discard them."), title);
    AdwMessageDialog *dialog = offer_discarding(parent, _("Save Changes?"), body);
    adw_message_dialog_add_response(dialog, "save", path ? _("_Save") : _("_Save…"));
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    gtk_window_present(GTK_WINDOW(dialog));
    return GTK_WINDOW(dialog);
}

GtkWindow *sfk_prompt_discard_draft(GtkWindow *parent, const char *title) {
    g_autofree char *body =
        g_strdup_printf(_("The unsaved work on “%s” will be lost for good."), title);
    AdwMessageDialog *dialog = offer_discarding(parent, _("Discard Unsaved Work?"), body);
    gtk_window_present(GTK_WINDOW(dialog));
    return GTK_WINDOW(dialog);
}

static void suggest_file(GtkFileChooser *chooser, SfkProjectFile *file) {
    const char *path = sfk_project_file_get_path(file);
    const SfkDocument *document = sfk_session_get_document(sfk_project_file_get_session(file));
    const SfkEntry *first = sfk_document_get_entry(document, 0);
    g_autofree char *title = first && !path ? g_strdup(first->name) : sfk_project_make_title(path);
    g_autofree char *name = g_strconcat(g_strdelimit(title, "/", '-'), SFK_PROJECT_EXTENSION, NULL);
    g_autofree char *folder_path = path ? g_path_get_dirname(path) : NULL;
    g_autoptr(GFile) own = path ? g_file_new_for_path(folder_path) : NULL;
    GFile *folder = own ? own : sfk_session_get_folder(sfk_project_file_get_session(file));
    if (folder) {
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    gtk_file_chooser_set_current_name(chooser, name);
}

GtkFileChooserNative *sfk_prompt_save_as(GtkWindow *parent, SfkProjectFile *file) {
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Save Project"), parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    suggest_file(GTK_FILE_CHOOSER(chooser), file);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    return chooser;
}
