/* One note's reader and oscillator bank, with its release. Real-time safe but for _init and
 * _clear. */
#pragma once

#include "dsp/instrument/note-reader.h"
#include "dsp/realtime/bank.h"

enum {
    SFK_VOICE_FRAMES = 128
};

/* A voice only ever moves down this list, until it is free again. */
typedef enum {
    SFK_VOICE_DOWN,
    SFK_VOICE_SUSTAINED,
    SFK_VOICE_RELEASED,
    SFK_VOICE_STOLEN,
    SFK_VOICE_FREE,
} SfkVoiceState;

typedef struct {
    SfkVoiceState state;
    gboolean has_sounded;
    gboolean is_bank_busy; /* with this note, or with one that it took over */
    SfkPosition position;  /* this and the loudness follow their targets smoothly */
    double loudness;
    double level;
    double release_gain;
    double damping;
    double stolen_s;
    guint noise_octave;
    SfkNoteReader reader;
    SfkBank *bank;
} SfkVoice;

/* What all voices share in one block. */
typedef struct {
    const SfkInstrument *instrument;
    const SfkPerformControls *controls;
    SfkStreamFrame *frame; /* scratch */
    float *out;            /* SFK_VOICE_FRAMES to add to, and the kernel's padding */
} SfkVoiceBlock;

void sfk_voice_init(SfkVoice *voice, guint number);
void sfk_voice_clear(SfkVoice *voice);

void sfk_voice_start(SfkVoice *voice, SfkLoopMode loop);
/* Moves on to `state`, unless the voice is past it. */
void sfk_voice_let_go(SfkVoice *voice, SfkVoiceState state);
/* Adds one block, and frees the voice once it has died away. */
void sfk_voice_play(SfkVoice *voice, const SfkVoiceBlock *block, SfkPosition position,
                    double loudness);
