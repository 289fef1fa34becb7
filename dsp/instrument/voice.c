#include "dsp/instrument/voice.h"

#include "model/units.h"

/* Time constants that join up the steps of a controller. */
#define NOTE_GLIDE_S 0.004
#define GLIDE_S 0.01
#define STEAL_S 0.012
#define RELEASE_NEPERS (3.0 * G_LN10)
#define FINAL_GAIN 1e-4
/* With full damping, harmonic 3 falls twice as fast as the fundamental, and 5 three times. */
#define FULL_DAMPING 0.5

void sfk_voice_init(SfkVoice *voice, guint number) {
    *voice = (SfkVoice){
        .state = SFK_VOICE_FREE,
        .reader.serial = number,
        .bank = sfk_bank_new(SFK_PERFORM_MAX_PARTIALS),
    };
}

void sfk_voice_clear(SfkVoice *voice) {
    sfk_bank_free(voice->bank);
}

void sfk_voice_start(SfkVoice *voice, SfkLoopMode loop) {
    *voice = (SfkVoice){
        .state = SFK_VOICE_DOWN,
        .is_bank_busy = voice->is_bank_busy,
        .release_gain = 1.0,
        .reader = {.serial = voice->reader.serial, .loop = loop},
        .bank = voice->bank,
    };
}

void sfk_voice_let_go(SfkVoice *voice, SfkVoiceState state) {
    gboolean is_unheard = state == SFK_VOICE_STOLEN && !voice->is_bank_busy;
    voice->state = is_unheard ? SFK_VOICE_FREE : MAX(voice->state, state);
}

static void follow(SfkVoice *voice, SfkPosition position, double loudness, double level,
                   double span_s) {
    double note_step = voice->has_sounded ? 1.0 - exp(-span_s / NOTE_GLIDE_S) : 1.0;
    double step = voice->has_sounded ? 1.0 - exp(-span_s / GLIDE_S) : 1.0;
    voice->position = (SfkPosition){
        sfk_lerp(voice->position.note, position.note, note_step),
        sfk_lerp(voice->position.timbre, position.timbre, step),
        sfk_lerp(voice->position.dynamics, position.dynamics, step),
    };
    voice->loudness = sfk_lerp(voice->loudness, loudness, step);
    voice->level = sfk_lerp(voice->level, level, step);
}

/* Returns the gain of the release and of being stolen, which is 0 in a voice's last block. */
static double die_away(SfkVoice *voice, const SfkPerformControls *controls, double span_s) {
    if (voice->state == SFK_VOICE_RELEASED && voice->has_sounded) {
        double nepers = RELEASE_NEPERS * span_s / controls->release_s;
        voice->release_gain *= exp(-nepers);
        voice->damping += nepers * FULL_DAMPING * controls->damping;
    }
    if (voice->state == SFK_VOICE_STOLEN) {
        voice->stolen_s += span_s;
        return voice->stolen_s < STEAL_S
                   ? voice->release_gain * (0.5 + 0.5 * cos(G_PI * voice->stolen_s / STEAL_S))
                   : 0.0;
    }
    return voice->release_gain > FINAL_GAIN ? voice->release_gain : 0.0;
}

void sfk_voice_play(SfkVoice *voice, const SfkVoiceBlock *block, SfkPosition position,
                    double loudness) {
    const SfkInstrument *instrument = block->instrument;
    double span_s = SFK_VOICE_FRAMES / instrument->rate_hz;
    follow(voice, position, loudness, sfk_db_to_amplitude(block->controls->level_db), span_s);
    double fade = die_away(voice, block->controls, span_s);
    if (!voice->has_sounded) {
        voice->noise_octave = sfk_note_choose_noise(instrument, position);
        voice->has_sounded = TRUE;
    }
    const SfkNoteShape shape = {voice->position, fade * voice->loudness * voice->level,
                                voice->damping};
    gboolean goes_on =
        sfk_note_read(&voice->reader, instrument, block->controls, &shape, span_s, block->frame);
    const SfkOscillator oscillator = {instrument->kernel, instrument->rate_hz,
                                      instrument->noises->octaves[voice->noise_octave], 1.0F, 1.0F};
    sfk_bank_play(voice->bank, &oscillator, block->frame, FALSE, block->out, SFK_VOICE_FRAMES);

    /* A held note that has ended may yet be moved to a sound that loops. */
    if (fade == 0.0 || (!goes_on && voice->state >= SFK_VOICE_RELEASED)) {
        voice->state = SFK_VOICE_FREE;
    }
    voice->is_bank_busy = voice->state != SFK_VOICE_FREE;
}
