#include "app/editor/midi-ports.h"

#include <alsa/asoundlib.h>
#include <jack/jack.h>
#include <rtmidi_c.h>
#include <stdatomic.h>

enum {
    /* RtMidi insists on a queue, which a callback leaves unused. */
    QUEUE_SIZE = 16,
    MAX_NAME_SIZE = 512
};

typedef struct {
    enum RtMidiApi api;
    RtMidiInPtr virtual_port; /* NULL while the service is not there */
    GHashTable *connections;  /* by RtMidi's name for the source */
} Service;

struct SfkMidiPorts {
    SfkMidiFunc receive;
    gpointer user_data;
    GMutex lock;
    Service alsa;
    Service jack;
    /* RtMidi prints when a service is missing, and does not notice when one goes. */
    jack_client_t *watcher;
    atomic_bool has_lost_jack;
};

static void on_message(double delta_s, const unsigned char *message, size_t size, void *data) {
    SfkMidiPorts *ports = data;
    ports->receive(ports->user_data, message, size);
}

/* The port is closed first: rtmidi_in_free() frees the callback while it could still be called. */
static void close_input(gpointer data) {
    RtMidiInPtr input = data;
    if (input->ptr) {
        rtmidi_close_port(input);
    }
    rtmidi_in_free(input);
}

static RtMidiInPtr keep_if_ok(RtMidiInPtr input) {
    if (!input->ok) {
        g_clear_pointer(&input, close_input);
    }
    return input;
}

static RtMidiInPtr new_input(SfkMidiPorts *ports, const Service *service, const char *client) {
    RtMidiInPtr input = rtmidi_in_create(service->api, client, QUEUE_SIZE);
    if (input->ok) {
        rtmidi_in_set_callback(input, on_message, ports);
    }
    return keep_if_ok(input);
}

static void open_service(SfkMidiPorts *ports, Service *service) {
    RtMidiInPtr input = new_input(ports, service, "Sifaka");
    if (input) {
        rtmidi_open_virtual_port(input, "in");
        service->virtual_port = keep_if_ok(input);
    }
}

static void close_service(Service *service) {
    g_hash_table_remove_all(service->connections);
    g_clear_pointer(&service->virtual_port, close_input);
}

static gboolean is_compiled_in(enum RtMidiApi api) {
    return rtmidi_compiled_api_by_name(rtmidi_api_name(api)) == api;
}

static gboolean find_alsa(void) {
    snd_seq_t *sequencer;
    return is_compiled_in(RTMIDI_API_LINUX_ALSA) &&
           snd_seq_open(&sequencer, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK) >= 0 &&
           snd_seq_close(sequencer) >= 0;
}

static void on_jack_lost(void *data) {
    ((SfkMidiPorts *)data)->has_lost_jack = TRUE;
}

static gboolean find_jack(SfkMidiPorts *ports) {
    if (!ports->watcher && is_compiled_in(RTMIDI_API_UNIX_JACK)) {
        ports->watcher = jack_client_open("Sifaka watcher", JackNoStartServer, NULL);
        if (ports->watcher) {
            jack_on_shutdown(ports->watcher, on_jack_lost, ports);
            jack_activate(ports->watcher);
        }
    }
    return ports->watcher != NULL;
}

static void close_jack(SfkMidiPorts *ports) {
    close_service(&ports->jack);
    g_clear_pointer(&ports->watcher, jack_client_close);
    ports->has_lost_jack = FALSE;
}

/* In RtMidi's order. */
static GPtrArray *list_sources(RtMidiInPtr input) {
    GPtrArray *sources = g_ptr_array_new_with_free_func(g_free);
    guint count = rtmidi_get_port_count(input);
    for (guint i = 0; input->ok && i < count; i++) {
        char name[MAX_NAME_SIZE] = "";
        rtmidi_get_port_name(input, i, name, &(int){sizeof name});
        g_ptr_array_add(sources, g_strdup(name));
    }
    input->ok = true;
    return sources;
}

/* An ALSA name ends with an address, which changes when the device is plugged in again. */
static char *make_lasting_name(const Service *service, const char *source) {
    const char *address = service->api == RTMIDI_API_LINUX_ALSA ? strrchr(source, ' ') : NULL;
    return g_utf8_make_valid(source, address ? address - source : -1);
}

static jack_port_t *find_jack_port(SfkMidiPorts *ports, const Service *service,
                                   const char *source) {
    return service == &ports->jack ? jack_port_by_name(ports->watcher, source) : NULL;
}

/* JACK's hardware ports are ALSA's over again, and would play each note twice. */
static gboolean is_device(SfkMidiPorts *ports, const Service *service, const char *source) {
    if (service == &ports->alsa) {
        return !g_str_has_prefix(source, "Midi Through");
    }
    const jack_port_t *port = find_jack_port(ports, service, source);
    return !ports->alsa.virtual_port && port && jack_port_flags(port) & JackPortIsPhysical;
}

static RtMidiInPtr connect_to(SfkMidiPorts *ports, const Service *service, const char *source) {
    RtMidiInPtr input = new_input(ports, service, "Sifaka connection");
    if (!input) {
        return NULL;
    }
    g_autoptr(GPtrArray) sources = list_sources(input);
    guint index;
    input->ok = g_ptr_array_find_with_equal_func(sources, source, g_str_equal, &index);
    if (input->ok) {
        rtmidi_open_port(input, index, "in");
    }
    return keep_if_ok(input);
}

static void update_connections(SfkMidiPorts *ports, Service *service, const char *wanted,
                               GStrvBuilder *names, SfkMidiSurvey *survey) {
    if (!service->virtual_port) {
        return;
    }
    g_autoptr(GHashTable) old = service->connections;
    service->connections = g_hash_table_new_similar(old);
    g_autoptr(GPtrArray) sources = list_sources(service->virtual_port);
    for (guint i = 0; i < sources->len; i++) {
        const char *source = sources->pdata[i];
        g_autofree char *name = make_lasting_name(service, source);
        if (!*name) {
            continue;
        }
        g_strv_builder_add(names, name);
        if (g_str_equal(wanted, SFK_MIDI_ALL_DEVICES) ? !is_device(ports, service, source)
                                                      : !g_str_equal(wanted, name)) {
            continue;
        }
        /* A program that is quickly started again has the same name, but no connection. */
        const jack_port_t *port = find_jack_port(ports, service, source);
        g_autofree gpointer old_key = NULL;
        gpointer input = NULL;
        if ((port && !jack_port_connected(port)) ||
            !g_hash_table_steal_extended(old, source, &old_key, &input)) {
            input = connect_to(ports, service, source);
        }
        if (input) {
            g_hash_table_insert(service->connections, g_strdup(source), input);
        }
    }
    survey->has_service = TRUE;
    survey->connections += g_hash_table_size(service->connections);
    survey->has_dropped_connection |= g_hash_table_size(old) > 0;
}

SfkMidiSurvey sfk_midi_ports_update(SfkMidiPorts *ports, const char *wanted) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_mutex_lock(&ports->lock);
    SfkMidiSurvey survey = {.has_lost_jack = ports->has_lost_jack};
    if (!ports->alsa.virtual_port && find_alsa()) {
        open_service(ports, &ports->alsa);
    }
    update_connections(ports, &ports->alsa, wanted, names, &survey);
    if (!survey.has_lost_jack) {
        if (!ports->jack.virtual_port && find_jack(ports)) {
            open_service(ports, &ports->jack);
        }
        update_connections(ports, &ports->jack, wanted, names, &survey);
    }
    g_mutex_unlock(&ports->lock);
    survey.names = g_strv_builder_end(names);
    return survey;
}

void sfk_midi_ports_leave_lost_jack(SfkMidiPorts *ports) {
    g_mutex_lock(&ports->lock);
    if (ports->has_lost_jack) {
        close_jack(ports);
    }
    g_mutex_unlock(&ports->lock);
}

static Service make_service(enum RtMidiApi api) {
    return (Service){api, NULL,
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, close_input)};
}

SfkMidiPorts *sfk_midi_ports_new(SfkMidiFunc receive, gpointer user_data) {
    SfkMidiPorts *ports = g_new0(SfkMidiPorts, 1);
    ports->receive = receive;
    ports->user_data = user_data;
    g_mutex_init(&ports->lock);
    ports->alsa = make_service(RTMIDI_API_LINUX_ALSA);
    ports->jack = make_service(RTMIDI_API_UNIX_JACK);
    return ports;
}

void sfk_midi_ports_free(SfkMidiPorts *ports) {
    if (ports) {
        close_service(&ports->alsa);
        close_jack(ports);
        g_hash_table_unref(ports->alsa.connections);
        g_hash_table_unref(ports->jack.connections);
        g_mutex_clear(&ports->lock);
        g_free(ports);
    }
}
