#include "ui/project/recent.h"

#include "ui/controls/controls.h"
#include "ui/project/bookmarks.h"

#include <glib/gi18n.h>

#define KEY "recent-files"

enum {
    MAX_FILES = 10
};

static void add_file(GSettings *settings, GFile *file) {
    if (!g_file_is_native(file) || !g_file_peek_path(file)) {
        return;
    }
    g_autofree char *uri = g_file_get_uri(file);
    g_auto(GStrv) earlier = g_settings_get_strv(settings, KEY);
    const char *uris[MAX_FILES + 1] = {uri};
    gsize count = 1;
    for (char **other = earlier; *other && count < MAX_FILES; other++) {
        if (!g_str_equal(*other, uri)) {
            uris[count++] = *other;
        }
    }
    g_settings_set_strv(settings, KEY, uris);
}

/* The folder tells apart files of one name. An underscore would be taken for a mnemonic. */
static GString *make_label(const char *uri) {
    g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
    g_autofree char *folder_path = g_path_get_dirname(path ? path : uri);
    g_autofree char *name = g_filename_display_basename(path ? path : uri);
    g_autofree char *folder = g_filename_display_basename(folder_path);
    GString *label = g_string_new(NULL);
    g_string_printf(label, "%s (%s)", name, folder);
    g_string_replace(label, "_", "__", 0);
    return label;
}

static void fill_menu(GSettings *settings, G_GNUC_UNUSED const char *key, GMenu *menu) {
    g_auto(GStrv) uris = g_settings_get_strv(settings, KEY);
    g_autoptr(GMenu) files = g_menu_new();
    for (char **uri = uris; *uri; uri++) {
        g_autoptr(GString) label = make_label(*uri);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-recent", "s", *uri);
        g_menu_append_item(files, item);
    }
    g_autoptr(GMenu) last = g_menu_new();
    /* An item whose action does not exist is shown greyed. */
    g_menu_append(last, *uris ? _("_Clear the List") : _("No Recent Files"),
                  *uris ? "win.clear-recent" : "win.none");
    g_menu_remove_all(menu);
    g_menu_append_section(menu, NULL, G_MENU_MODEL(files));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(last));
}

static void clear(GSettings *settings) {
    g_settings_reset(settings, KEY);
    sfk_bookmarks_clear(settings);
}

void sfk_recent_attach(GSettings *settings, SfkSession *session, GMenu *menu, GActionMap *actions) {
    if (!settings) {
        return;
    }
    sfk_action_add(actions, "clear-recent", G_CALLBACK(clear), settings);
    g_signal_connect_object(session, "file-used", G_CALLBACK(add_file), settings,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(settings, "changed::" KEY, G_CALLBACK(fill_menu), menu,
                            G_CONNECT_DEFAULT);
    fill_menu(settings, KEY, menu);
}
