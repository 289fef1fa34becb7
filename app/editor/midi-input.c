#include "app/editor/midi-input.h"

#include "app/editor/back-ends.h"
#include "app/editor/midi-ports.h"
#include "ui/signals.h"

#include <glib/gi18n.h>

enum {
    SEARCH_MS = 1000
};

struct _SfkMidiInput {
    GObject parent_instance;
    GApplication *application;
    SfkPerformance *performance;
    GSettings *settings;
    SfkMidiPorts *ports;
    char *wanted;
    GStrv listed_names;
    SfkActivity *activity;
    guint search_source;
};

G_DEFINE_FINAL_TYPE(SfkMidiInput, sfk_midi_input, G_TYPE_OBJECT)

static guint jack_lost_signal;

typedef struct {
    SfkMidiPorts *ports;
    char *wanted;
    SfkMidiSurvey survey;
} Search;

static void search_free(gpointer data) {
    Search *search = data;
    g_free(search->wanted);
    g_strfreev(search->survey.names);
    g_free(search);
}

static gboolean run_search(gpointer data, SfkJob *job, GError **error) {
    Search *search = data;
    search->survey = sfk_midi_ports_update(search->ports, search->wanted);
    return TRUE;
}

static gboolean is_one_source(const char *wanted) {
    return !g_str_equal(wanted, SFK_MIDI_ALL_DEVICES) && !g_str_equal(wanted, SFK_MIDI_NO_DEVICE);
}

/* The chosen source stays in the list while it is away. An open menu is left alone if it can be. */
static void fill_menu(SfkMidiInput *self, const Search *search) {
    const char *const *present = (const char *const *)search->survey.names;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)present);
    if (is_one_source(search->wanted) && !g_strv_contains(present, search->wanted)) {
        g_strv_builder_add(builder, search->wanted);
    }
    g_auto(GStrv) old = self->listed_names;
    GStrv names = self->listed_names = g_strv_builder_end(builder);
    if (old && g_strv_equal((const char *const *)old, (const char *const *)names)) {
        return;
    }
    g_autoptr(GMenu) sources = g_menu_new();
    for (gsize i = 0; names[i]; i++) {
        sfk_menu_append_device(sources, names[i], "app.midi-input", names[i]);
    }
    GMenu *menu = sfk_performance_get_midi_menu(self->performance);
    g_menu_remove_all(menu);
    sfk_menu_append_device(menu, _("All Devices"), "app.midi-input", SFK_MIDI_ALL_DEVICES);
    sfk_menu_append_device(menu, _("Virtual Port Only"), "app.midi-input", SFK_MIDI_NO_DEVICE);
    g_menu_append_section(menu, NULL, G_MENU_MODEL(sources));
}

static char *describe(const Search *search) {
    guint count = search->survey.connections;
    if (!search->survey.has_service) {
        return g_strdup(_("No MIDI service"));
    }
    if (is_one_source(search->wanted)) {
        return count ? g_strdup(search->wanted)
                     : g_strdup_printf(_("Waiting for %s"), search->wanted);
    }
    return count ? g_strdup_printf(ngettext("%u MIDI device", "%u MIDI devices", count), count)
                 : g_strdup(_("Virtual MIDI port"));
}

static void finish_search(gpointer owner, gpointer data, const GError *error) {
    SfkMidiInput *self = owner;
    const Search *search = data;
    g_clear_object(&self->activity);
    fill_menu(self, search);
    g_autofree char *state = describe(search);
    sfk_performance_set_midi_state(self->performance, state);
    if (search->survey.has_dropped_connection) {
        sfk_performance_silence(self->performance);
    }
    if (search->survey.has_lost_jack) {
        g_signal_emit(self, jack_lost_signal, 0);
    }
    g_application_release(self->application);
}

/* RtMidi has no word for a device that comes or goes, so it is asked again and again. */
static gboolean start_search(gpointer data) {
    static const SfkWork work = {run_search, finish_search, search_free,
                                 .starts_urgent_threads = TRUE};
    SfkMidiInput *self = data;
    if (!self->activity) {
        Search *search = g_new(Search, 1);
        *search = (Search){self->ports, g_strdup(self->wanted)};
        /* The ports must outlast the worker. */
        g_application_hold(self->application);
        self->activity = sfk_activity_start(self, &work, search, NULL);
    }
    return G_SOURCE_CONTINUE;
}

static void choose_source(GSimpleAction *action, GVariant *name, gpointer data) {
    SfkMidiInput *self = data;
    g_simple_action_set_state(action, name);
    g_free(self->wanted);
    self->wanted = g_variant_dup_string(name, NULL);
    if (self->settings) {
        g_settings_set_value(self->settings, "midi-input", name);
    }
    start_search(self);
}

void sfk_midi_input_leave_lost_jack(SfkMidiInput *self) {
    sfk_midi_ports_leave_lost_jack(self->ports);
}

static void receive(gpointer performance, const guint8 *message, gsize size) {
    sfk_performance_receive_midi(performance, message, size);
}

static void sfk_midi_input_finalize(GObject *object) {
    SfkMidiInput *self = SFK_MIDI_INPUT(object);
    g_source_remove(self->search_source);
    sfk_midi_ports_free(self->ports);
    g_object_unref(self->performance);
    g_clear_object(&self->settings);
    g_free(self->wanted);
    g_strfreev(self->listed_names);
    G_OBJECT_CLASS(sfk_midi_input_parent_class)->finalize(object);
}

static void sfk_midi_input_class_init(SfkMidiInputClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_midi_input_finalize;
    jack_lost_signal = sfk_signal_new(class, "jack-lost");
}

static void sfk_midi_input_init(SfkMidiInput *self) {
    self->search_source = g_timeout_add(SEARCH_MS, start_search, self);
}

SfkMidiInput *sfk_midi_input_new(GApplication *application, SfkPerformance *performance,
                                 GSettings *settings) {
    SfkMidiInput *self = g_object_new(SFK_TYPE_MIDI_INPUT, NULL);
    self->application = application;
    self->performance = g_object_ref(performance);
    g_set_object(&self->settings, settings);
    self->ports = sfk_midi_ports_new(receive, performance);
    self->wanted =
        settings ? g_settings_get_string(settings, "midi-input") : g_strdup(SFK_MIDI_ALL_DEVICES);
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(
        "midi-input", G_VARIANT_TYPE_STRING, g_variant_new_string(self->wanted));
    g_signal_connect_object(action, "change-state", G_CALLBACK(choose_source), self, 0);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
    sfk_performance_set_midi_state(performance, _("Looking for MIDI…"));
    start_search(self);
    return self;
}
