#include "ui/project/settings.h"

#include "config.h"
#include "ui/program-folder.h"

/* Each key is named after the stateful action, of the window or the application, that it keeps. */
static const char *const action_keys[] = {"show-sidebar", "show-inspector", "appearance"};

static GSettingsSchema *find_schema(void) {
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    g_autofree char *folder = sfk_find_program_folder("data", "../share/glib-2.0/schemas");
    g_autoptr(GSettingsSchemaSource) own =
        folder ? g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL) : NULL;
    GSettingsSchemaSource *source = own ? own : system;
    return source ? g_settings_schema_source_lookup(source, SFK_APPLICATION_ID, TRUE) : NULL;
}

GSettings *sfk_settings_new(void) {
    g_autoptr(GSettingsSchema) schema = find_schema();
    return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

static GAction *find_action(GtkWindow *window, const char *name) {
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(window), name);
    return action ? action
                  : g_action_map_lookup_action(G_ACTION_MAP(g_application_get_default()), name);
}

static void store_if_changed(GSettings *settings, const char *key, GVariant *floating) {
    g_autoptr(GVariant) value = g_variant_take_ref(floating);
    g_autoptr(GVariant) stored = g_settings_get_value(settings, key);
    if (!g_variant_equal(value, stored)) {
        g_settings_set_value(settings, key, value);
    }
}

static void store_layout(GtkWindow *window, GSettings *settings) {
    int width;
    int height;
    gtk_window_get_default_size(window, &width, &height);
    store_if_changed(settings, "window-size", g_variant_new("(ii)", width, height));
    store_if_changed(settings, "maximized", g_variant_new_boolean(gtk_window_is_maximized(window)));
    for (gsize i = 0; i < G_N_ELEMENTS(action_keys); i++) {
        store_if_changed(settings, action_keys[i],
                         g_action_get_state(find_action(window, action_keys[i])));
    }
    g_settings_sync();
}

void sfk_settings_keep_layout(GSettings *settings, GtkApplicationWindow *application_window) {
    if (!settings) {
        return;
    }
    GtkWindow *window = GTK_WINDOW(application_window);
    int width;
    int height;
    g_settings_get(settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(window, CLAMP(width, 1, G_MAXINT16), CLAMP(height, 1, G_MAXINT16));
    g_object_set(window, "maximized", g_settings_get_boolean(settings, "maximized"), NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(action_keys); i++) {
        g_autoptr(GVariant) state = g_settings_get_value(settings, action_keys[i]);
        g_action_change_state(find_action(window, action_keys[i]), state);
    }
    g_signal_connect_object(window, "unmap", G_CALLBACK(store_layout), settings, G_CONNECT_DEFAULT);
}
