#include "app/editor/audio-output.h"

#include "app/editor/audio-device.h"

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
    GMenu *menu;
    char *wanted_name;
    SfkAudioDevice *device;
    SfkActivity *activity;
    guint watch_source;
    int missed_pulses;
};

G_DEFINE_FINAL_TYPE(SfkAudioOutput, sfk_audio_output, G_TYPE_OBJECT)

typedef struct {
    SfkAudioDevice *device; /* the old one on the way in, the new one on the way out */
    char *name;
    GStrv names;
} Change;

static void change_free(gpointer data) {
    Change *change = data;
    sfk_audio_device_close(change->device);
    g_free(change->name);
    g_strfreev(change->names);
    g_free(change);
}

static gboolean change_device(gpointer data, SfkJob *job, GError **error) {
    Change *change = data;
    sfk_audio_device_close(change->device);
    change->device = sfk_audio_device_open(change->name, &change->names, error);
    return change->device != NULL;
}

static void fill_menu(SfkAudioOutput *self, GStrv names) {
    g_autoptr(GMenu) devices = g_menu_new();
    for (gsize i = 0; names && names[i]; i++) {
        g_autoptr(GString) label = g_string_new(names[i]);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "app.output", "s", names[i]);
        g_menu_append_item(devices, item);
    }
    g_menu_remove_all(self->menu);
    g_menu_append_section(self->menu, NULL, G_MENU_MODEL(devices));
    g_menu_append(self->menu, _("_Look for Devices"), "app.find-outputs");
}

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

    if (error) {
        sfk_playback_set_output(self->playback, NULL, 0.0, error->message);
    } else {
        sfk_playback_set_output(self->playback, sfk_audio_device_get_player(self->device),
                                sfk_audio_device_get_rate_hz(self->device), NULL);
    }
    if (!error && change->name && !g_str_equal(change->name, name)) {
        sfk_session_say(self->session, _("%s is not available; playing through %s"), change->name,
                        name);
    }
    g_application_release(self->application);
}

static void reopen(SfkAudioOutput *self) {
    static const SfkWork work = {change_device, finish_change, change_free};
    if (self->activity) {
        return;
    }
    sfk_playback_set_output(self->playback, NULL, 0.0, NULL);
    Change *change = g_new0(Change, 1);
    change->device = g_steal_pointer(&self->device);
    change->name = g_strdup(self->wanted_name);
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

static void choose_output(GSimpleAction *action, GVariant *name, gpointer data) {
    SfkAudioOutput *self = data;
    g_free(self->wanted_name);
    self->wanted_name = g_variant_dup_string(name, NULL);
    reopen(self);
}

static void find_outputs(GSimpleAction *action, GVariant *unused, gpointer data) {
    reopen(data);
}

static void sfk_audio_output_finalize(GObject *object) {
    SfkAudioOutput *self = SFK_AUDIO_OUTPUT(object);
    g_source_remove(self->watch_source);
    sfk_activity_abandon(&self->activity);
    sfk_playback_set_output(self->playback, NULL, 0.0, NULL);
    sfk_audio_device_close(self->device);
    g_object_unref(self->playback);
    g_object_unref(self->session);
    g_object_unref(self->menu);
    g_free(self->wanted_name);
    G_OBJECT_CLASS(sfk_audio_output_parent_class)->finalize(object);
}

static void sfk_audio_output_class_init(SfkAudioOutputClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_audio_output_finalize;
}

static void sfk_audio_output_init(SfkAudioOutput *self) {
    self->watch_source = g_timeout_add(WATCH_MS, watch, self);
}

SfkAudioOutput *sfk_audio_output_new(GApplication *application, SfkEditorWindow *window) {
    static const GActionEntry entries[] = {
        {"output", choose_output, "s", "''"},
        {"find-outputs", find_outputs},
    };
    const SfkWorkspace *workspace = sfk_editor_window_get_workspace(window);
    SfkAudioOutput *self = g_object_new(SFK_TYPE_AUDIO_OUTPUT, NULL);
    self->application = application;
    self->session = g_object_ref(workspace->session);
    self->playback = g_object_ref(workspace->playback);
    self->menu = g_object_ref(sfk_editor_window_get_output_menu(window));
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    self);
    g_signal_connect_object(self->playback, "output-wanted", G_CALLBACK(reopen), self,
                            G_CONNECT_SWAPPED);
    reopen(self);
    return self;
}
