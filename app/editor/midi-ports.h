/* MIDI input through RtMidi. On ALSA and on JACK, whichever are running, there is a virtual port
 * for others to connect to, and a connection to the chosen source. Every call may be slow, and may
 * be made on any thread. */
#pragma once

#include <glib.h>

/* Besides the name of one source. */
#define SFK_MIDI_ALL_DEVICES "*"
#define SFK_MIDI_NO_DEVICE ""

typedef struct SfkMidiPorts SfkMidiPorts;

/* Called on the threads of ALSA and JACK, perhaps on several at once. */
typedef void (*SfkMidiFunc)(gpointer user_data, const guint8 *message, gsize size);

typedef struct {
    GStrv names;          /* of the sources that are there */
    gboolean has_service; /* ALSA's sequencer, or a JACK server */
    guint connections;
    gboolean has_dropped_connection; /* whose notes will never be ended */
    gboolean has_lost_jack;          /* until sfk_midi_ports_leave_lost_jack() */
} SfkMidiSurvey;

SfkMidiPorts *sfk_midi_ports_new(SfkMidiFunc receive, gpointer user_data);
void sfk_midi_ports_free(SfkMidiPorts *ports);

/* Brings the ports and connections up to date with what has come and gone. Free the names. */
SfkMidiSurvey sfk_midi_ports_update(SfkMidiPorts *ports, const char *wanted);
/* Once a JACK server has gone, the next attempt to reach one frees every client in the process,
 * whoever still holds it. So none is made until this call, which comes after PortAudio has let go
 * of its client and before it tries again. */
void sfk_midi_ports_leave_lost_jack(SfkMidiPorts *ports);
