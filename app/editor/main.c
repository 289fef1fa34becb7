#include "app/editor/audio-output.h"
#include "app/language.h"
#include "config.h"
#include "ui/shell/popovers.h"
#include "ui/shell/stray-events.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <signal.h>

typedef struct {
    AdwApplication *application;
    SfkEditorWindow *window;
    SfkAudioOutput *output;
} Editor;

static void show_about(GSimpleAction *action, GVariant *unused, gpointer data) {
    adw_show_about_window(GTK_WINDOW(((Editor *)data)->window), "application-name", "Sifaka",
                          "application-icon", SFK_APPLICATION_ID, "version", SFK_VERSION,
                          "comments",
                          _("See inside recorded sound, and morph one sound into another."),
                          "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

static void quit(GSimpleAction *action, GVariant *unused, gpointer data) {
    Editor *editor = data;
    if (editor->window) {
        gtk_window_close(GTK_WINDOW(editor->window));
    }
}

static gboolean terminate(gpointer data) {
    Editor *editor = data;
    if (editor->window) {
        sfk_editor_window_terminate(editor->window);
    }
    return G_SOURCE_CONTINUE;
}

static void change_appearance(GSimpleAction *action, GVariant *nick, gpointer data) {
    g_autoptr(GEnumClass) schemes = g_type_class_ref(ADW_TYPE_COLOR_SCHEME);
    const GEnumValue *scheme = g_enum_get_value_by_nick(schemes, g_variant_get_string(nick, NULL));
    if (scheme) {
        adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                           (AdwColorScheme)scheme->value);
        g_simple_action_set_state(action, nick);
    }
}

static void on_startup(Editor *editor) {
    static const GActionEntry entries[] = {
        {"about", show_about},
        {"quit", quit},
        {"appearance", NULL, "s", "'default'", change_appearance},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(editor->application), entries,
                                    G_N_ELEMENTS(entries), editor);
    sfk_popovers_mend();
    sfk_stray_events_drop();
    gtk_window_set_default_icon_name(SFK_APPLICATION_ID);
    editor->window = sfk_editor_window_new(GTK_APPLICATION(editor->application));
    g_signal_connect_swapped(editor->window, "unrealize", G_CALLBACK(g_nullify_pointer),
                             &editor->window);
    g_unix_signal_add(SIGTERM, terminate, editor);
    g_unix_signal_add(SIGINT, terminate, editor);
    g_unix_signal_add(SIGHUP, terminate, editor);
    editor->output = sfk_audio_output_new(G_APPLICATION(editor->application), editor->window);
}

static void on_activate(Editor *editor) {
    if (editor->window) {
        gtk_window_present(GTK_WINDOW(editor->window));
    }
}

static void on_open(Editor *editor, GFile **files, int count) {
    if (editor->window) {
        sfk_editor_window_open(editor->window, files, (gsize)count);
    }
    on_activate(editor);
}

static void on_shutdown(Editor *editor) {
    g_clear_object(&editor->output);
}

static int handle_options(GApplication *application, GVariantDict *options, gpointer unused) {
    if (!g_variant_dict_contains(options, "version")) {
        return -1;
    }
    g_print("sifaka %s\n", SFK_VERSION);
    return 0;
}

int main(int argc, char **argv) {
    sfk_start_language();
    g_set_application_name("Sifaka");
    /* A file past the size limit is then a failed save, and not the end of the program. */
    (void)signal(SIGXFSZ, SIG_IGN);

    g_autoptr(AdwApplication) application =
        adw_application_new(SFK_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN);
    Editor editor = {application};
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE…]"));
    g_application_add_main_option(G_APPLICATION(application), "version", 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_NONE, _("Show the version"), NULL);
    g_signal_connect(application, "handle-local-options", G_CALLBACK(handle_options), NULL);
    g_signal_connect_swapped(application, "startup", G_CALLBACK(on_startup), &editor);
    g_signal_connect_swapped(application, "activate", G_CALLBACK(on_activate), &editor);
    g_signal_connect_swapped(application, "open", G_CALLBACK(on_open), &editor);
    g_signal_connect_swapped(application, "shutdown", G_CALLBACK(on_shutdown), &editor);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
