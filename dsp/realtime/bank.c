#include "dsp/realtime/bank.h"

#include "model/phase.h"

typedef struct {
    SfkStreamPartial state; /* with the oscillator's own phase */
    float lead_rad;         /* how far that is ahead of the stream's */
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

static void set_phase(Voice *voice, double phase_rad) {
    voice->lead_rad = (float)sfk_wrap_phase(phase_rad - voice->state.point.phase_rad);
    voice->state.point.phase_rad = (float)sfk_wrap_phase(phase_rad);
}

void sfk_bank_start(SfkBank *bank, const SfkStreamFrame *frame, const SfkBank *phases_from) {
    const Voice *other = phases_from ? phases_from->voices : NULL;
    gsize others = phases_from ? phases_from->count : 0;
    gsize k = 0;
    for (gsize i = 0; i < frame->count; i++) {
        Voice *voice = &bank->voices[i];
        *voice = (Voice){frame->partials[i], 0.0F};
        while (k < others && sfk_stream_order(&other[k].state, &voice->state) < 0) {
            k++;
        }
        if (k < others && sfk_stream_order(&other[k].state, &voice->state) == 0) {
            set_phase(voice, other[k].state.point.phase_rad);
        }
    }
    bank->count = frame->count;
    if (phases_from) {
        bank->noise_frame = phases_from->noise_frame;
    }
}

typedef struct {
    const SfkOscillator *oscillator;
    SfkCanvas canvas;
    double span_s;
    gboolean follows_phases;
} Block;

static void draw(const Block *block, const SfkStreamPartial *partial, SfkBreakpoint from,
                 SfkBreakpoint to) {
    from.time_s = 0.0;
    to.time_s = block->span_s;
    guint64 voice = ((guint64)(guint32)partial->label << 20) + partial->serial;
    sfk_oscillator_draw(block->oscillator, &from, &to, voice, &block->canvas);
}

static void end_voice(const Block *block, const Voice *voice) {
    const SfkBreakpoint *last = &voice->state.point;
    draw(block, &voice->state, *last, sfk_breakpoint_fade_end(last, block->span_s));
}

static Voice play_voice(const Block *block, const Voice *old, const SfkStreamPartial *target) {
    Voice voice = {*target, 0.0F};
    const SfkBreakpoint *to = &voice.state.point;
    if (!old || old->state.point.amplitude == 0.0F) {
        draw(block, target, sfk_breakpoint_fade_end(to, -block->span_s), *to);
        return voice;
    }
    SfkBreakpoint from = old->state.point;
    double free_rad =
        from.phase_rad + G_PI * ((double)from.frequency_hz + to->frequency_hz) * block->span_s;
    double miss_rad =
        block->follows_phases ? sfk_wrap_phase(to->phase_rad + old->lead_rad - free_rad) : 0.0;
    set_phase(&voice, free_rad + miss_rad);

    /* A block is a small part of a segment, so the miss is made up evenly and not in a bump. */
    float detune_hz = (float)(miss_rad / (SFK_TAU * block->span_s));
    SfkBreakpoint end = *to;
    from.frequency_hz += detune_hz;
    end.frequency_hz += detune_hz;
    draw(block, target, from, end);
    return voice;
}

void sfk_bank_play(SfkBank *bank, const SfkOscillator *oscillator, const SfkStreamFrame *frame,
                   gboolean follows_phases, float *out, gsize frames) {
    const Block block = {
        .oscillator = oscillator,
        .canvas = {.samples = out, .frames = (gint64)frames, .noise_frame = bank->noise_frame},
        .span_s = (double)frames / oscillator->rate_hz,
        .follows_phases = follows_phases,
    };
    Voice *old = bank->voices;
    Voice *old_end = old + bank->count;
    for (gsize i = 0; i < frame->count; i++) {
        const SfkStreamPartial *target = &frame->partials[i];
        while (old < old_end && sfk_stream_order(&old->state, target) < 0) {
            end_voice(&block, old++);
        }
        gboolean continues = old < old_end && sfk_stream_order(&old->state, target) == 0;
        bank->next_voices[i] = play_voice(&block, continues ? old++ : NULL, target);
    }
    while (old < old_end) {
        end_voice(&block, old++);
    }

    Voice *spare = bank->voices;
    bank->voices = bank->next_voices;
    bank->next_voices = spare;
    bank->count = frame->count;
    bank->noise_frame += frames;
}
