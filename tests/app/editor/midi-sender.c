/* midi-sender CLIENT [hardware]: a JACK client whose port "out" sends each line of standard input,
 * which holds one message in hexadecimal. It prints a line when it is ready, and after each. */
#include <glib.h>
#include <jack/jack.h>
#include <jack/midiport.h>
#include <stdatomic.h>
#include <stdio.h>

static jack_port_t *port;
static guint8 message[3];
static atomic_size_t waiting_size;

static int process(jack_nframes_t frames, void *unused) {
    void *buffer = jack_port_get_buffer(port, frames);
    jack_midi_clear_buffer(buffer);
    if (waiting_size > 0 && jack_midi_event_write(buffer, 0, message, waiting_size) == 0) {
        waiting_size = 0;
    }
    return 0;
}

int main(int argc, char **argv) {
    jack_client_t *client = argc > 1 ? jack_client_open(argv[1], JackNoStartServer, NULL) : NULL;
    if (!client) {
        return 1;
    }
    port = jack_port_register(client, "out", JACK_DEFAULT_MIDI_TYPE,
                              JackPortIsOutput | (argc > 2 ? JackPortIsPhysical : 0), 0);
    jack_set_process_callback(client, process, NULL);
    jack_activate(client);
    char line[16];
    while (puts("ready") >= 0 && fflush(stdout) == 0 && fgets(line, sizeof line, stdin)) {
        gsize size = MIN(strlen(g_strstrip(line)) / 2, sizeof message);
        for (gsize i = 0; i < size; i++) {
            message[i] =
                16 * g_ascii_xdigit_value(line[2 * i]) + g_ascii_xdigit_value(line[2 * i + 1]);
        }
        waiting_size = size;
        while (waiting_size > 0) {
            g_usleep(1000);
        }
    }
    return jack_client_close(client);
}
