/* The main thread's side of performing. It keeps a performer supplied with the session's instrument
 * and controls, passes notes and MIDI to it, and records it.
 *
 * Signals: "changed", for the session, the instrument, the output, MIDI's ports or recording;
 *          "moved", often while it is shown or recording, for the status;
 *          "output-wanted", when the user has played a note with no output. */
#pragma once

#include "dsp/instrument/performer.h"
#include "ui/session/instrument-maker.h"
#include "ui/session/recorder.h"

#define SFK_TYPE_PERFORMANCE (sfk_performance_get_type())
G_DECLARE_FINAL_TYPE(SfkPerformance, sfk_performance, SFK, PERFORMANCE, GObject)

SfkPerformance *sfk_performance_new(SfkSession *session);
SfkInstrumentMaker *sfk_performance_get_maker(SfkPerformance *self);
void sfk_performance_set_shown(SfkPerformance *self, gboolean is_shown);
gboolean sfk_performance_is_shown(SfkPerformance *self);

/* The performer is borrowed until the next call, and may be NULL. A recording ends. */
void sfk_performance_set_output(SfkPerformance *self, SfkPerformer *performer, double rate_hz);
const SfkPerformerStatus *sfk_performance_get_status(SfkPerformance *self);

/* As for SfkPerformer. */
void sfk_performance_play(SfkPerformance *self, guint id, SfkPosition position);
void sfk_performance_release(SfkPerformance *self, guint id);
void sfk_performance_silence(SfkPerformance *self);
void sfk_performance_set_pedal(SfkPerformance *self, gboolean is_down);
/* Like a controller, this is no edit. It lasts until the set-up's timbre changes. */
void sfk_performance_steer_timbre(SfkPerformance *self, double timbre);

/* One whole message. Any thread may call this, and the main thread has no part in playing it. */
void sfk_performance_receive_midi(SfkPerformance *self, const guint8 *message, gsize size);
gboolean sfk_performance_is_midi_arriving(SfkPerformance *self);
/* The application fills the menu with its ports, and says in a few words what it listens to. */
GMenu *sfk_performance_get_midi_menu(SfkPerformance *self);
void sfk_performance_set_midi_state(SfkPerformance *self, const char *text);
const char *sfk_performance_get_midi_state(SfkPerformance *self);

/* The audio thread feeds it. */
SfkRecorder *sfk_performance_get_recorder(SfkPerformance *self);
/* Not without an output, nor while the last recording is being finished. */
gboolean sfk_performance_can_record(SfkPerformance *self);
/* Into a new file in the user's music folder. The session is told how it went. */
void sfk_performance_set_recording(SfkPerformance *self, gboolean is_recording);
/* The latest that has been finished, or NULL. */
GFile *sfk_performance_get_recording(SfkPerformance *self);
