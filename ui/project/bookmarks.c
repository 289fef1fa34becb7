#include "ui/project/bookmarks.h"

#define KEY "bookmarks"

enum {
    MAX_BOOKMARKS = 50
};

void sfk_bookmark_store(GSettings *settings, const char *path, AdwViewStack *pages,
                        SfkSession *session) {
    const SfkEntry *selected = sfk_session_get_selected(session);
    g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : NULL;
    if (!settings || !uri || !selected) {
        return;
    }
    GVariantBuilder list;
    g_variant_builder_init(&list, G_VARIANT_TYPE("a(ssu)"));
    g_variant_builder_add(&list, "(ssu)", uri, adw_view_stack_get_visible_child_name(pages),
                          selected->id);
    g_autoptr(GVariant) earlier = g_settings_get_value(settings, KEY);
    for (gsize i = 0; i < MIN(g_variant_n_children(earlier), MAX_BOOKMARKS - 1); i++) {
        g_autoptr(GVariant) bookmark = g_variant_get_child_value(earlier, i);
        const char *other;
        g_variant_get_child(bookmark, 0, "&s", &other);
        if (!g_str_equal(other, uri)) {
            g_variant_builder_add_value(&list, bookmark);
        }
    }
    g_settings_set_value(settings, KEY, g_variant_builder_end(&list));
}

void sfk_bookmark_follow(GSettings *settings, const char *path, AdwViewStack *pages,
                         SfkSession *session) {
    g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : NULL;
    if (!settings || !uri || !sfk_session_get_selected(session)) {
        return;
    }
    g_autoptr(GVariant) list = g_settings_get_value(settings, KEY);
    for (gsize i = 0; i < g_variant_n_children(list); i++) {
        const char *other;
        const char *page;
        guint32 entry_id;
        g_variant_get_child(list, i, "(&s&su)", &other, &page, &entry_id);
        if (g_str_equal(other, uri) && adw_view_stack_get_child_by_name(pages, page)) {
            /* A sound that was never saved leaves the selection where it is. */
            sfk_session_select(session, entry_id);
            adw_view_stack_set_visible_child_name(pages, page);
        }
    }
}

void sfk_bookmarks_clear(GSettings *settings) {
    g_settings_reset(settings, KEY);
}
