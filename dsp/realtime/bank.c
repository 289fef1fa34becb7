#include "dsp/realtime/bank.h"

#include "model/partial-private.h"
#include "model/units.h"

/* An oscillator at the end of a block. Phases are in cycles. */
typedef struct {
    int label;
    float lead; /* how far the phase is ahead of the stream's */
    guint64 serial;
    double phase;
    float frequency_hz;
    float tone;
    float noise;
} Voice;

struct SfkBank {
    Voice *voices;
    Voice *next_voices;
    gsize count;
    guint64 noise_frame;
};

SfkBank *sfk_bank_new(gsize capacity) {
    SfkBank *bank = g_new0(SfkBank, 1);
    bank->voices = g_new(Voice, capacity + 1);
    bank->next_voices = g_new(Voice, capacity + 1);
    return bank;
}

void sfk_bank_free(SfkBank *bank) {
    if (bank) {
        g_free(bank->voices);
        g_free(bank->next_voices);
        g_free(bank);
    }
}

static double wrap(double cycles) {
    return cycles - sfk_round(cycles);
}

static inline void take_values(Voice *voice, const SfkStreamPartial *partial) {
    voice->label = partial->label;
    voice->lead = 0.0F;
    voice->serial = partial->serial;
    voice->phase = wrap(partial->point.phase_rad * (1.0 / SFK_TAU));
    voice->frequency_hz = partial->point.frequency_hz;
    voice->tone = sfk_breakpoint_tone(&partial->point);
    voice->noise = sfk_breakpoint_noise(&partial->point);
}

static inline int compare(const Voice *voice, const SfkStreamPartial *partial) {
    return sfk_stream_order(&(SfkStreamPartial){.label = voice->label, .serial = voice->serial},
                            partial);
}

/* For a voice that still has the stream's phase. */
static inline void set_phase(Voice *voice, double phase) {
    voice->lead = (float)wrap(phase - voice->phase);
    voice->phase = wrap(phase);
}

void sfk_bank_start(SfkBank *bank, const SfkStreamFrame *frame, const SfkBank *phases_from) {
    const Voice *other = phases_from ? phases_from->voices : NULL;
    gsize others = phases_from ? phases_from->count : 0;
    gsize k = 0;
    for (gsize i = 0; i < frame->count; i++) {
        take_values(&bank->voices[i], &frame->partials[i]);
        while (k < others && compare(&other[k], &frame->partials[i]) < 0) {
            k++;
        }
        if (k < others && compare(&other[k], &frame->partials[i]) == 0) {
            set_phase(&bank->voices[i], other[k].phase);
        }
    }
    bank->count = frame->count;
    if (phases_from) {
        bank->noise_frame = phases_from->noise_frame;
    }
}

/* Sweeps are worked out a batch ahead of being drawn, which gives their noise time to reach the
 * cache and keeps the kernel from waiting for their square roots. */
enum {
    BATCH = 8
};

typedef struct {
    const SfkOscillator *oscillator;
    SfkCanvas canvas;
    double step_s;
    double span_s;
    double per_frame;
    gboolean follows_phases;
    gsize waiting;
    SfkSweep sweeps[BATCH];
    guint64 noise_voices[BATCH];
} Block;

static void flush(Block *block) {
    for (gsize i = 0; i < block->waiting; i++) {
        sfk_oscillator_sweep(block->oscillator, &block->sweeps[i], block->noise_voices[i],
                             &block->canvas, 0, (gsize)block->canvas.frames);
    }
    block->waiting = 0;
}

/* A block is a small part of a segment, so a `miss` of phase is made up evenly, not in a bump. */
static inline void draw(Block *block, const Voice *from, const Voice *to, double miss) {
    const SfkOscillator *oscillator = block->oscillator;
    float per_frame = (float)block->per_frame;
    double pitch = from->frequency_hz * block->step_s;
    double pitch_step = (to->frequency_hz * block->step_s - pitch) * block->per_frame;
    SfkSweep *sweep = &block->sweeps[block->waiting];
    *sweep = (SfkSweep){
        .phase = from->phase,
        .step = pitch + miss * block->per_frame,
        .square = 0.5 * pitch_step,
        .tone = oscillator->tone_gain * from->tone,
        .tone_step = oscillator->tone_gain * (to->tone - from->tone) * per_frame,
        .noise = oscillator->noise_gain * from->noise,
        .noise_step = oscillator->noise_gain * (to->noise - from->noise) * per_frame,
        .pitch = (float)pitch,
        .pitch_step = (float)pitch_step,
    };
    guint64 noise_voice = ((guint64)(guint32)to->label << 20) + to->serial;
    if (sweep->noise != 0.0F) {
        sfk_noise_prefetch(oscillator->noise, noise_voice, block->canvas.noise_frame);
    }
    block->noise_voices[block->waiting++] = noise_voice;
    if (block->waiting == BATCH) {
        flush(block);
    }
}

static Voice silence(Voice voice) {
    voice.tone = voice.noise = 0.0F;
    return voice;
}

static void end_voice(Block *block, const Voice *voice) {
    Voice end = silence(*voice);
    draw(block, voice, &end, 0.0);
}

static void begin_voice(Block *block, const Voice *voice) {
    Voice start = silence(*voice);
    start.phase = wrap(voice->phase - voice->frequency_hz * block->span_s);
    draw(block, &start, voice, 0.0);
}

static inline void continue_voice(Block *block, const Voice *old, Voice *voice) {
    double phase =
        old->phase + 0.5 * ((double)old->frequency_hz + voice->frequency_hz) * block->span_s;
    double miss = block->follows_phases ? wrap(voice->phase + old->lead - phase) : 0.0;
    set_phase(voice, phase + miss);
    draw(block, old, voice, miss);
}

void sfk_bank_play(SfkBank *bank, const SfkOscillator *oscillator, const SfkStreamFrame *frame,
                   gboolean follows_phases, float *out, gsize frames) {
    Block block = {
        .oscillator = oscillator,
        .canvas = {.samples = out, .frames = (gint64)frames, .noise_frame = bank->noise_frame},
        .step_s = 1.0 / oscillator->rate_hz,
        .span_s = (double)frames / oscillator->rate_hz,
        .per_frame = 1.0 / (double)MAX(frames, 1),
        .follows_phases = follows_phases,
    };
    const Voice *old = bank->voices;
    const Voice *old_end = old + bank->count;
    for (gsize i = 0; i < frame->count; i++) {
        const SfkStreamPartial *target = &frame->partials[i];
        while (old < old_end && compare(old, target) < 0) {
            end_voice(&block, old++);
        }
        const Voice *same = old < old_end && compare(old, target) == 0 ? old++ : NULL;
        Voice *voice = &bank->next_voices[i];
        take_values(voice, target);
        if (same && (same->tone != 0.0F || same->noise != 0.0F)) {
            continue_voice(&block, same, voice);
        } else {
            begin_voice(&block, voice);
        }
    }
    while (old < old_end) {
        end_voice(&block, old++);
    }
    flush(&block);

    Voice *spare = bank->voices;
    bank->voices = bank->next_voices;
    bank->next_voices = spare;
    bank->count = frame->count;
    bank->noise_frame += frames;
}
