#include "ui/shell/commands.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <string.h>

/* An entry with no action is the heading of a group; one with no title is not listed. */
typedef struct {
    const char *title;
    const char *action;
    const char *keys; /* separated by spaces; the first is shown */
} Command;

static const Command commands[] = {
    {N_("Files")},
    {N_("New project"), "win.new", "<Control>n"},
    {N_("Open"), "win.open", "<Control>o"},
    {N_("Add example sounds"), "win.open-examples", "<Control><Shift>o"},
    {N_("Save"), "win.save", "<Control>s"},
    {N_("Save as"), "win.save-as", "<Control><Shift>s"},
    {N_("Recover the draft on offer"), "win.recover", "<Control><Alt>r"},
    {N_("Export AIFF"), "win.export::aiff", "<Control>e"},
    {N_("Export WAV"), "win.export::wav", "<Control><Alt>w"},
    {N_("Export FLAC"), "win.export::flac", "<Control><Alt>f"},
    {N_("Export SDIF"), "win.export::sdif", "<Control><Shift>e"},
    {N_("Export SPEAR text"), "win.export::txt", "<Control><Alt>x"},
    {N_("Export Kyma SPC"), "win.export::spc", "<Control><Alt>k"},
    {N_("Export Vutu"), "win.export::utu", "<Control><Alt>u"},
    {N_("Export CSV"), "win.export::csv", "<Control><Alt>c"},
    {N_("Quit"), "app.quit", "<Control>q"},

    {N_("Sounds")},
    {N_("Undo"), "win.undo", "<Control>z"},
    {N_("Redo"), "win.redo", "<Control><Shift>z <Control>y"},
    {N_("Previous sound"), "sounds.step(-1)", "<Control>Page_Up"},
    {N_("Next sound"), "sounds.step(1)", "<Control>Page_Down"},
    {N_("Rename sound"), "sounds.rename", "F2"},
    {N_("Duplicate sound"), "sounds.duplicate", "<Control>d"},
    {N_("Remove sound"), "sounds.remove", "<Control>Delete"},
    {N_("Analyse again"), "page.analyze", "<Control>r"},

    {N_("Tools")},
    {N_("Select"), "page.tool::select", "v"},
    {N_("Lasso"), "page.tool::lasso", "a"},
    {N_("Select time"), "page.tool::range", "t"},
    {N_("Move"), "page.tool::move", "g"},
    {N_("Shift frequency"), "page.tool::shift", "f"},
    {N_("Stretch"), "page.tool::stretch", "w"},
    {N_("Move breakpoint"), "page.tool::point", "b"},
    {N_("Draw"), "page.tool::draw", "d"},
    {N_("Erase"), "page.tool::erase", "e"},
    {N_("Split"), "page.tool::split", "x"},

    {N_("Selecting")},
    {N_("Everything"), "page.select-all", "<Control>a"},
    {N_("Nothing"), "page.select-none", "Escape <Control><Shift>a"},
    {N_("Inverse"), "page.select-inverse", "<Control>i"},
    {N_("Whole partials"), "page.select-whole", "p"},
    {N_("Harmonics"), "page.select-harmonics::all", "h"},
    {N_("Even harmonics"), "page.select-harmonics::even", "<Shift>h"},
    {N_("Odd harmonics"), "page.select-harmonics::odd", "<Alt>h"},
    {N_("Zoom to the selection"), "page.zoom-to-selection", "z"},
    {N_("Solo the selection"), "page.solo", "s"},
    {N_("Mute the selection"), "page.mute", "<Shift>s"},

    {N_("Editing")},
    {N_("Cut"), "page.cut", "<Control>x"},
    {N_("Copy"), "page.copy", "<Control>c"},
    {N_("Paste at the playhead"), "page.paste", "<Control>v"},
    {N_("Paste in place"), "page.paste-in-place", "<Control><Shift>v"},
    {N_("New sound from the selection"), "page.make-sound", "<Control><Shift>d"},
    {N_("Erase"), "page.erase", "Delete BackSpace"},
    {N_("Erase the rest"), "page.keep", "<Shift>Delete"},
    {N_("Split at the playhead"), "page.split", "<Control>k"},
    {N_("Join"), "page.join", "<Control>j"},
    {N_("Choose a transform"), "page.show-transform::any", "<Control>t"},
    {N_("Reduce"), "page.show-transform::strongest", "<Control><Shift>r"},
    {N_("Mix"), "page.show-transform::mix", "<Control><Shift>m"},
    {N_("Apply the transform"), "page.transform", "<Control>Return"},
    {N_("Add a marker"), "page.add-marker", "m"},
    {N_("Rename or delete a marker"), "page.edit-marker", "<Shift>m"},

    {N_("Nudging")},
    {N_("A semitone up"), "page.transpose(100)", "<Alt>Up"},
    {N_("A semitone down"), "page.transpose(-100)", "<Alt>Down"},
    {N_("An octave up"), "page.transpose(1200)", "<Alt><Shift>Up"},
    {N_("An octave down"), "page.transpose(-1200)", "<Alt><Shift>Down"},
    {N_("10 ms earlier"), "page.nudge(-1)", "<Alt>Left"},
    {N_("10 ms later"), "page.nudge(1)", "<Alt>Right"},
    {N_("1 dB louder"), "page.amplify(1)", "<Alt>Page_Up"},
    {N_("1 dB quieter"), "page.amplify(-1)", "<Alt>Page_Down"},

    {N_("Morphing")},
    {N_("Use the selected sound as A"), "sounds.use-as(0)", "<Alt>a"},
    {N_("Use the selected sound as B"), "sounds.use-as(1)", "<Alt>b"},
    {N_("Swap A and B"), "page.swap", "<Control><Shift>x"},
    {N_("Add the result to the sounds"), "page.add-result", "<Control>m"},
    {N_("One envelope"), "page.blend-mode::together", "<Control>1"},
    {N_("Separate envelopes"), "page.blend-mode::separate", "<Control>2"},
    {N_("One slider"), "page.blend-mode::slider", "<Control>3"},
    {N_("Multiply labels as suggested"), "page.multiply-labels", "<Control><Alt>m"},
    {N_("Reset the pairs"), "page.reset-pairs", "<Control><Alt>p"},
    {N_("Reset the time points"), "page.reset-time-points", "<Control><Alt>i"},
    {N_("Draw the reference of A"), "page.draw-reference(0)", "<Control><Alt>a"},
    {N_("Draw the reference of B"), "page.draw-reference(1)", "<Control><Alt>b"},
    {N_("Import the reference of A"), "page.import-reference(0)", "<Control><Alt><Shift>a"},
    {N_("Import the reference of B"), "page.import-reference(1)", "<Control><Alt><Shift>b"},

    {N_("Performing")},
    {N_("Try the example instrument"), "win.perform-example", "<Control><Alt>e"},
    {N_("Record"), "page.record", "<Control>r"},
    {N_("Add the recording to the sounds"), "page.add-recording", "<Control>m"},
    {N_("Show the recordings"), "page.show-recording", "<Control><Shift>m"},
    {N_("Panic"), "page.panic", "Escape"},
    {N_("Place the selected sound"), "page.place", "Insert <Control>Return"},
    {N_("Take it out of the space"), "page.take-out", "Delete BackSpace"},
    {N_("Place all the sounds"), "page.place-all", "<Control>a"},
    {N_("Place the morph’s two sounds"), "page.place-morph", "<Control>b"},
    {N_("Select the next place"), "page.next-place", "n"},
    {N_("Move it a semitone up"), "page.move-sound((1, 0, 0))", "<Alt>Right"},
    {N_("Move it a semitone down"), "page.move-sound((-1, 0, 0))", "<Alt>Left"},
    {N_("Move it up in timbre"), "page.move-sound((0, 1, 0))", "<Alt>Up"},
    {N_("Move it down in timbre"), "page.move-sound((0, -1, 0))", "<Alt>Down"},
    {N_("Move it towards loud"), "page.move-sound((0, 0, 1))", "<Alt>Page_Up"},
    {N_("Move it towards soft"), "page.move-sound((0, 0, -1))", "<Alt>Page_Down"},

    {N_("Listening")},
    {N_("Play or stop"), "transport.play", "space"},
    {NULL, "win.play-example", "space"},
    {N_("Go to the start"), "transport.rewind", "Home"},
    {N_("Loop"), "transport.loop", "l"},
    {N_("Play backwards"), "transport.reverse", "r"},
    {N_("Hear the original"), "transport.hear-original", "1"},
    {N_("Hear the model"), "transport.hear-model", "2"},
    {N_("Hear the sines"), "transport.hear-sines", "3"},
    {N_("Hear the noise"), "transport.hear-noise", "4"},
    {N_("Hear the residual"), "transport.hear-residual", "5"},

    {N_("View")},
    {N_("Sound page"), "win.show-page::sound", "<Alt>1"},
    {N_("Morph page"), "win.show-page::morph", "<Alt>2"},
    {N_("Perform page"), "win.show-page::perform", "<Alt>3"},
    {N_("Zoom in"), "win.zoom(1)", "<Control>plus <Control>equal <Control>KP_Add"},
    {N_("Zoom out"), "win.zoom(-1)", "<Control>minus <Control>KP_Subtract"},
    {N_("Zoom to fit"), "win.zoom-to-fit", "<Control>0"},
    {N_("Pan to earlier"), "win.pan(-1)", "Page_Up"},
    {N_("Pan to later"), "win.pan(1)", "Page_Down"},
    {N_("List of sounds"), "win.show-sidebar", "F9"},
    {N_("Inspector"), "win.show-inspector", "<Shift>F9"},
    {N_("Manual"), "win.show-manual", "F1"},
    {N_("Keyboard shortcuts"), "win.show-shortcuts", "<Control>question"},
};

/* Shortcuts are tried before the focused widget, and would take Space and Ctrl+Z from a text. */
static gboolean offer_key_to_text(GtkEventControllerKey *keys, guint key, guint code,
                                  GdkModifierType modifiers, GtkWindow *window) {
    GtkWidget *focus = gtk_window_get_focus(window);
    return GTK_IS_TEXT(focus) && gtk_event_controller_key_forward(keys, focus);
}

/* GTK 4.8 leaves the focus in a menu that closes from a submenu, and then no shortcut works. */
static gboolean leave_closed_menu(gpointer window) {
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *menu = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;
    if (menu && !gtk_widget_get_visible(menu)) {
        gtk_window_set_focus(window, NULL);
    }
    return G_SOURCE_REMOVE;
}

static void on_focus_changed(GtkWindow *window) {
    if (gtk_window_get_focus(window)) {
        g_idle_add_full(G_PRIORITY_DEFAULT, leave_closed_menu, g_object_ref(window),
                        g_object_unref);
    }
}

/* Ctrl+Shift+D is a command here, and would open GTK's inspector whenever that is disabled. */
static gboolean refuse_inspector_toggle(GtkWindow *window, gboolean is_toggle) {
    if (is_toggle) {
        g_signal_stop_emission_by_name(window, "enable-debugging");
    }
    return is_toggle;
}

void sfk_commands_bind(GtkWindow *window) {
    g_signal_connect(window, "enable-debugging", G_CALLBACK(refuse_inspector_toggle), NULL);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus_changed), NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (commands[i].action) {
            g_auto(GStrv) keys = g_strsplit(commands[i].keys, " ", -1);
            gtk_application_set_accels_for_action(gtk_window_get_application(window),
                                                  commands[i].action, (const char *const *)keys);
        }
    }
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_limit(keys, GTK_LIMIT_NONE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(offer_key_to_text), window);
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
}

static GtkWidget *make_row(const Command *command) {
    g_autofree char *key = g_strndup(command->keys, strcspn(command->keys, " "));
    GtkWidget *shortcut = gtk_shortcut_label_new(key);
    gtk_widget_set_valign(shortcut, GTK_ALIGN_CENTER);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(command->title), NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), shortcut);
    return row;
}

/* GtkShortcutsWindow shuffles its pages and draws them with warnings in GTK 4.8. */
void sfk_commands_show_shortcuts(GtkWindow *parent) {
    AdwPreferencesPage *page = g_object_new(ADW_TYPE_PREFERENCES_PAGE, NULL);
    AdwPreferencesGroup *group = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (!commands[i].action) {
            group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(commands[i].title), NULL);
            adw_preferences_page_add(page, group);
        } else if (commands[i].title) {
            adw_preferences_group_add(group, make_row(&commands[i]));
        }
    }
    AdwPreferencesWindow *window =
        g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard Shortcuts"), "transient-for",
                     parent, "destroy-with-parent", TRUE, "modal", FALSE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(window), "shortcut-list");
    adw_preferences_window_add(window, page);
    gtk_window_present(GTK_WINDOW(window));
}
