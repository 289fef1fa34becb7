/* The source of a voice's stream: it morphs the sounds around a position as a note goes on.
 * Real-time safe. */
#pragma once

#include "dsp/instrument/instrument-private.h"
#include "dsp/realtime/stream.h"

/* How far a note has got. It holds nothing of the instrument, which may change between blocks. */
typedef struct {
    guint serial; /* gives the voice noise of its own */
    SfkLoopMode loop;
    SfkStage stage;  /* SFK_STAGE_COUNT after the end */
    double progress; /* through the stage, 0 to 1 */
    double tail_s;   /* since the tail began, in the sounds' own time */
} SfkNoteReader;

typedef struct {
    SfkPosition position;
    double gain;
    double damping; /* in nepers, for each harmonic above the first */
} SfkNoteShape;

/* Fills the frame, which has room for the controls' partials, and then moves on by `span_s`.
 * FALSE when all the sounds at this position have ended. */
gboolean sfk_note_read(SfkNoteReader *reader, const SfkInstrument *instrument,
                       const SfkPerformControls *controls, const SfkNoteShape *shape, double span_s,
                       SfkStreamFrame *frame);

/* Which of the instrument's noises suits a note. */
guint sfk_note_choose_noise(const SfkInstrument *instrument, SfkPosition position);
