/* Keeps a performance connected to the chosen MIDI source, as devices and servers come and go.
 * Signal: "jack-lost", until the audio device has been opened again. */
#pragma once

#include "ui/session/performance.h"

#define SFK_TYPE_MIDI_INPUT (sfk_midi_input_get_type())
G_DECLARE_FINAL_TYPE(SfkMidiInput, sfk_midi_input, SFK, MIDI_INPUT, GObject)

/* Adds the application's "midi-input" action. `settings` may be NULL. */
SfkMidiInput *sfk_midi_input_new(GApplication *application, SfkPerformance *performance,
                                 GSettings *settings);
/* See sfk_midi_ports_leave_lost_jack(). For a worker. */
void sfk_midi_input_leave_lost_jack(SfkMidiInput *self);
