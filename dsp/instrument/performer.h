/* Plays an instrument from MIDI. One audio thread calls sfk_performer_process(), each input has one
 * thread that sends to it, and the thread of SFK_INPUT_MAIN calls everything else. */
#pragma once

#include "dsp/instrument/instrument.h"

typedef struct SfkPerformer SfkPerformer;

/* Both play the same sixteen channels. */
typedef enum {
    SFK_INPUT_MAIN,
    SFK_INPUT_DEVICE,
    SFK_INPUT_COUNT,
} SfkPerformerInput;

typedef struct {
    SfkPosition position; /* the note includes its bend */
    gboolean is_held;     /* by its key or the pedal */
    double gain;          /* 0 to 1: from velocity or pressure, and the release */
} SfkVoiceStatus;

typedef struct {
    guint voice_count;
    SfkVoiceStatus voices[SFK_PERFORM_MAX_VOICES];
    guint messages;       /* a count of all that have been played */
    double timbre;        /* where the last controller, or the controls, put it */
    gboolean is_mpe;      /* a zone is in force */
    gboolean is_limiting; /* the output is being turned down to stay below full scale */
    double peak;          /* since the last poll */
} SfkPerformerStatus;

/* Quick. It is silent until it has an instrument, and then plays the keys that are still down. */
SfkPerformer *sfk_performer_new(double rate_hz);
/* The other threads must have stopped. */
void sfk_performer_free(SfkPerformer *performer);

/* Fills `out` with any number of mono frames, all below full scale. Real-time safe. */
void sfk_performer_process(SfkPerformer *performer, float *out, gsize frames);

/* Empties the queues now, for an audio thread that also sends. Real-time safe. */
void sfk_performer_catch_up(SfkPerformer *performer);

/* Takes raw MIDI bytes, cut anywhere. If the input's queue is full it returns FALSE, and every
 * note is released so that none can hang. Real-time safe. */
gboolean sfk_performer_send(SfkPerformer *performer, SfkPerformerInput input, const guint8 *bytes,
                            gsize count);

/* Notes for a pad or an on-screen keyboard, which go through SFK_INPUT_MAIN. They have ids of their
 * own, from 0 to 65535, and heed the pedal and bend of channel 1. Playing an id that is down moves
 * it. A timbre of NAN follows the controls; the dynamics set the loudness too. */
void sfk_performer_play(SfkPerformer *performer, guint id, SfkPosition position);
void sfk_performer_release(SfkPerformer *performer, guint id);

/* Call it often: it also frees what the audio thread has finished with. */
void sfk_performer_poll(SfkPerformer *performer, SfkPerformerStatus *status);

/* Takes a reference to an instrument made for this rate, in which the notes that are sounding go
 * on. NULL fades them out. */
void sfk_performer_set_instrument(SfkPerformer *performer, const SfkInstrument *instrument);
/* Cheap enough for every motion of a pointer. A changed timbre overrules the controllers'. */
void sfk_performer_set_controls(SfkPerformer *performer, const SfkPerformControls *controls);
/* Fades out every note at once, and resets the pedals and other controllers. */
void sfk_performer_silence(SfkPerformer *performer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkPerformer, sfk_performer_free)
