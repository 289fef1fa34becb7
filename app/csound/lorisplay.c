/* ar lorisplay ireadidx, kfreqenv, kampenv, kbwenv */
#include "app/csound/plugin.h"

#include "dsp/realtime/bank.h"

typedef struct {
    OPDS opcode;
    MYFLT *out;
    MYFLT *index;
    ScaleArguments scale;

    Store *source;
    SfkStreamFrame frame; /* a copy to scale, since others may read the source too */
    SfkBank *bank;
    SfkOscillator oscillator;
    float *samples;
} Play;

static int end_note(CSOUND *csound, void *data) {
    Play *self = data;
    store_release(&self->source);
    sfk_stream_frame_clear(&self->frame);
    g_clear_pointer(&self->bank, sfk_bank_free);
    g_clear_pointer(&self->samples, g_free);
    return OK;
}

static int start(CSOUND *csound, void *data) {
    Play *self = data;
    Store *source = plugin_find_store(csound, &self->opcode, *self->index, NULL);
    if (!source) {
        return NOTOK;
    }
    if (!self->bank) {
        csound->RegisterDeinitCallback(csound, self, end_note);
    }
    /* A running bank is kept where it can be, so that a tied note does not click. */
    if (!self->bank || source->frame.capacity > self->frame.capacity) {
        end_note(csound, self);
        self->frame = sfk_stream_frame_new(source->frame.capacity);
        self->bank = sfk_bank_new(source->frame.capacity);
        self->samples = g_new(float, self->opcode.insdshead->ksmps + SFK_KERNEL_PADDING);
    }
    store_release(&self->source);
    self->source = source;
    const SfkNoise *noise = shelf_get_noise(plugin_get(csound)->shelf, source->noise_width_hz);
    self->oscillator =
        (SfkOscillator){sfk_kernel_choose().run, csound->GetSr(csound), noise, 1.0F, 1.0F};
    return OK;
}

static int perform(CSOUND *csound, void *data) {
    Play *self = data;
    if (!self->bank) {
        return csound->PerfError(csound, &self->opcode, _("%s was not initialised."), "lorisplay");
    }
    const SfkStreamFrame *stored = &self->source->frame;
    if (stored->count > self->frame.capacity) {
        return csound->PerfError(csound, &self->opcode, OUTGROWN_MESSAGE, "lorisplay");
    }
    for (gsize i = 0; i < stored->count; i++) {
        self->frame.partials[i] = stored->partials[i];
    }
    self->frame.count = stored->count;
    SfkStreamScale scale = plugin_read_scale(&self->scale);
    sfk_stream_scale(&self->frame, scale);

    /* With --sample-accurate, a note starts and ends inside a block. */
    const INSDS *note = self->opcode.insdshead;
    gsize block = note->ksmps;
    gsize frames = block - MIN(block, note->ksmps_offset + note->ksmps_no_end);
    memset(self->out, 0, block * sizeof *self->out);
    if (frames == 0) {
        return OK;
    }
    gboolean follows_phases =
        self->source->has_true_phases && scale.frequency == 1.0F && frames == block;
    memset(self->samples, 0, (frames + SFK_KERNEL_PADDING) * sizeof *self->samples);
    sfk_bank_play(self->bank, &self->oscillator, &self->frame, follows_phases, self->samples,
                  frames);
    MYFLT full_scale = csound->Get0dBFS(csound);
    for (gsize i = 0; i < frames; i++) {
        self->out[note->ksmps_offset + i] = full_scale * self->samples[i];
    }
    return OK;
}

const OENTRY lorisplay_entry = {
    "lorisplay", sizeof(Play), _CR, RUNS_AT_INIT_AND_PERFORMANCE, "a", "ikkk", start, perform,
};
