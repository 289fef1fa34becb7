#include "app/editor/audio-output.h"

#include "app/editor/audio-device.h"
#include "app/editor/back-ends.h"
#include "app/editor/midi-input.h"
#include "ui/project/settings.h"

#include <glib/gi18n.h>

enum {
    WATCH_MS = 500,
    /* A sound server may take two seconds to start asking for samples. */
    MISSED_PULSES_WHEN_LOST = 6
};

struct _SfkAudioOutput {
    GObject parent_instance;
    GApplication *application;
    SfkSession *session;
    SfkPlayback *playback;
    SfkPerformance *performance;
    SfkMidiInput *midi;
    GSettings *settings;
    GMenu *menu;
    SfkAudioWish wish;
    gboolean has_new_wish;
    SfkAudioDevice *device;
    SfkActivity *activity;
    guint watch_source;
    int missed_pulses;
};

G_DEFINE_FINAL_TYPE(SfkAudioOutput, sfk_audio_output, G_TYPE_OBJECT)

typedef struct {
    SfkAudioDevice *device; /* the old one on the way in, the new one on the way out */
    SfkAudioWish wish;
    SfkMidiInput *midi;
    GStrv names;
} Change;

static void change_free(gpointer data) {
    Change *change = data;
    sfk_audio_device_close(change->device);
    g_free(change->wish.name);
    g_clear_object(&change->midi);
    g_strfreev(change->names);
    g_free(change);
}

static gboolean change_device(gpointer data, SfkJob *job, GError **error) {
    Change *change = data;
    sfk_audio_device_close(change->device);
#ifdef SFK_HAS_MIDI
    sfk_midi_input_leave_lost_jack(change->midi);
#endif
    change->device = sfk_audio_device_open(&change->wish, &change->names, error);
    return change->device != NULL;
}

static void fill_menu(SfkAudioOutput *self, GStrv names) {
    g_autoptr(GMenu) devices = g_menu_new();
    for (gsize i = 0; names && names[i]; i++) {
        sfk_menu_append_device(devices, names[i], "app.output", names[i]);
    }
    g_menu_remove_all(self->menu);
    g_menu_append_section(self->menu, NULL, G_MENU_MODEL(devices));
    g_menu_append(self->menu, _("Low L_atency"), "app.low-latency");
    g_menu_append(self->menu, _("_Look for Devices"), "app.find-outputs");
}

static void connect_device(SfkAudioOutput *self, const SfkAudioDevice *device,
                           const char *problem) {
    double rate_hz = device ? sfk_audio_device_get_rate_hz(device) : 0.0;
    sfk_playback_set_output(self->playback, device ? sfk_audio_device_get_player(device) : NULL,
                            rate_hz, problem);
    sfk_performance_set_output(self->performance,
                               device ? sfk_audio_device_get_performer(device) : NULL, rate_hz);
}

static void reopen(SfkAudioOutput *self);

static void finish_change(gpointer owner, gpointer data, const GError *error) {
    SfkAudioOutput *self = owner;
    Change *change = data;
    g_clear_object(&self->activity);
    self->device = g_steal_pointer(&change->device);
    self->missed_pulses = 0;
    fill_menu(self, change->names);
    const char *name = self->device ? sfk_audio_device_get_name(self->device) : "";
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->application), "output");
    g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_string(name));

    connect_device(self, self->device, error ? error->message : NULL);
    const char *wanted = change->wish.name;
    if (self->has_new_wish) {
        reopen(self);
    } else if (!error && *wanted && !g_str_equal(wanted, name)) {
        sfk_session_say(self->session, _("%s is not available; playing through %s"), wanted, name);
    }
    g_application_release(self->application);
}

static void reopen(SfkAudioOutput *self) {
    static const SfkWork work = {change_device, finish_change, change_free,
                                 .starts_urgent_threads = TRUE};
    if (self->activity) {
        return;
    }
    self->has_new_wish = FALSE;
    connect_device(self, NULL, NULL);
    Change *change = g_new0(Change, 1);
    change->device = g_steal_pointer(&self->device);
    change->wish = self->wish;
    change->wish.name = g_strdup(self->wish.name);
    g_set_object(&change->midi, self->midi);
    /* The process must not end in the middle of a PortAudio call. */
    g_application_hold(self->application);
    self->activity = sfk_activity_start(self, &work, change, NULL);
}

static gboolean watch(gpointer data) {
    SfkAudioOutput *self = data;
    if (!self->device || sfk_audio_device_check_pulse(self->device)) {
        self->missed_pulses = 0;
    } else if (++self->missed_pulses == MISSED_PULSES_WHEN_LOST) {
        sfk_session_say(self->session, _("The audio device has stopped; looking for another"));
        reopen(self);
    }
    return G_SOURCE_CONTINUE;
}

static void grant_wish(SfkAudioOutput *self, const char *key, GVariant *value) {
    if (self->settings) {
        g_settings_set_value(self->settings, key, value);
    }
    self->has_new_wish = TRUE;
    reopen(self);
}

static void choose_output(GSimpleAction *action, GVariant *name, gpointer data) {
    SfkAudioOutput *self = data;
    g_free(self->wish.name);
    self->wish.name = g_variant_dup_string(name, NULL);
    grant_wish(self, "output-device", name);
}

static void choose_latency(GSimpleAction *action, GVariant *state, gpointer data) {
    SfkAudioOutput *self = data;
    g_simple_action_set_state(action, state);
    self->wish.is_low_latency = g_variant_get_boolean(state);
    grant_wish(self, "low-latency", state);
}

static void find_outputs(GSimpleAction *action, GVariant *unused, gpointer data) {
    reopen(data);
}

static void sfk_audio_output_finalize(GObject *object) {
    SfkAudioOutput *self = SFK_AUDIO_OUTPUT(object);
    g_source_remove(self->watch_source);
    sfk_activity_abandon(&self->activity);
    g_clear_object(&self->midi);
    connect_device(self, NULL, NULL);
    sfk_audio_device_close(self->device);
    g_object_unref(self->playback);
    g_object_unref(self->performance);
    g_clear_object(&self->settings);
    g_object_unref(self->session);
    g_object_unref(self->menu);
    g_free(self->wish.name);
    G_OBJECT_CLASS(sfk_audio_output_parent_class)->finalize(object);
}

static void sfk_audio_output_class_init(SfkAudioOutputClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_audio_output_finalize;
}

static void sfk_audio_output_init(SfkAudioOutput *self) {
    self->watch_source = g_timeout_add(WATCH_MS, watch, self);
}

static void reopen_on(SfkAudioOutput *self, gpointer sender, const char *signal) {
    g_signal_connect_object(sender, signal, G_CALLBACK(reopen), self, G_CONNECT_SWAPPED);
}

SfkAudioOutput *sfk_audio_output_new(GApplication *application, SfkEditorWindow *window) {
    const SfkWorkspace *workspace = sfk_editor_window_get_workspace(window);
    GSettings *settings = sfk_settings_new();
    SfkAudioOutput *self = g_object_new(SFK_TYPE_AUDIO_OUTPUT, NULL);
    self->application = application;
    self->session = g_object_ref(workspace->session);
    self->playback = g_object_ref(workspace->playback);
    self->performance = g_object_ref(workspace->performance);
    self->settings = settings;
    self->menu = g_object_ref(sfk_editor_window_get_output_menu(window));
    self->wish = (SfkAudioWish){
        .name = settings ? g_settings_get_string(settings, "output-device") : g_strdup(""),
        .is_low_latency = settings && g_settings_get_boolean(settings, "low-latency"),
        .recorder = sfk_performance_get_recorder(self->performance),
    };
    const GActionEntry entries[] = {
        {"output", choose_output, "s", "''"},
        {"low-latency", NULL, NULL, self->wish.is_low_latency ? "true" : "false", choose_latency},
        {"find-outputs", find_outputs},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    self);
    sfk_quieten_back_ends();
#ifdef SFK_HAS_MIDI
    self->midi = sfk_midi_input_new(application, self->performance, settings);
    reopen_on(self, self->midi, "jack-lost");
#endif
    reopen_on(self, self->playback, "output-wanted");
    reopen_on(self, self->performance, "output-wanted");
    reopen(self);
    return self;
}
