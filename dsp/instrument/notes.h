/* The notes that are sounding: which voice plays each, and where the controllers put it.
 * Real-time safe but for _new and _free. */
#pragma once

#include "dsp/instrument/performer.h"
#include "model/perform/midi.h"

typedef struct SfkNotes SfkNotes;

SfkNotes *sfk_notes_new(void);
void sfk_notes_free(SfkNotes *notes);

void sfk_notes_set_controls(SfkNotes *notes, const SfkPerformControls *controls);
void sfk_notes_apply(SfkNotes *notes, SfkMidiMessage message);
/* As for sfk_performer_play() and sfk_performer_release(). */
void sfk_notes_touch(SfkNotes *notes, guint id, SfkPosition position);
void sfk_notes_lift(SfkNotes *notes, guint id);
/* Lifts every key and pedal. */
void sfk_notes_release_all(SfkNotes *notes);
/* Fades out every note quickly. */
void sfk_notes_stop_all(SfkNotes *notes);
void sfk_notes_reset_controllers(SfkNotes *notes);

/* Adds SFK_VOICE_FRAMES to `out`, which has the kernel's padding. Without an instrument, the notes
 * whose keys are down wait for one, and the others are dropped. */
void sfk_notes_play(SfkNotes *notes, const SfkInstrument *instrument, float *out);
/* Fills in the voices, the timbre and the zone. */
void sfk_notes_describe(const SfkNotes *notes, SfkPerformerStatus *status);
gboolean sfk_notes_is_silent(const SfkNotes *notes);
