/* lorismorph isrcidx, itgtidx, istoreidx, kfreqmorphenv, kampmorphenv, kbwmorphenv */
#include "app/csound/plugin.h"

#include "dsp/realtime/morph-stage.h"
#include "model/morph/pair.h"

typedef struct {
    OPDS opcode;
    MYFLT *source_indices[2];
    MYFLT *index;
    MYFLT *frequency;
    MYFLT *amplitude;
    MYFLT *noisiness;

    const SfkBlend *blend;
    Store *sources[2];
    SfkStreamFrame frame;
    Store *store;
} Morph;

static void release_inputs(Morph *self) {
    store_release(&self->sources[SFK_SIDE_A]);
    store_release(&self->sources[SFK_SIDE_B]);
    sfk_stream_frame_clear(&self->frame);
}

static int end_note(CSOUND *csound, void *data) {
    Morph *self = data;
    stores_close(&plugin_get(csound)->stores, &self->store);
    release_inputs(self);
    return OK;
}

static int start(CSOUND *csound, void *data) {
    Morph *self = data;
    Store *a = plugin_find_store(csound, &self->opcode, *self->source_indices[0], self->store);
    Store *b =
        a ? plugin_find_store(csound, &self->opcode, *self->source_indices[1], self->store) : NULL;
    if (!b) {
        store_release(&a);
        return NOTOK;
    }
    if (!a->has_pairable || !b->has_pairable) {
        csound->Warning(csound, "%s",
                        _("lorismorph can only cross-fade partials that have not been channelized "
                          "and distilled."));
    }
    if (!self->store) {
        csound->RegisterDeinitCallback(csound, self, end_note);
    }
    Plugin *plugin = plugin_get(csound);
    stores_open(&plugin->stores, &self->store, self->opcode.insdshead, *self->index);
    release_inputs(self);
    self->blend = plugin->blend;
    self->sources[SFK_SIDE_A] = a;
    self->sources[SFK_SIDE_B] = b;
    self->frame = sfk_stream_frame_new(a->frame.capacity + b->frame.capacity);
    self->store->frame = self->frame;
    self->store->noise_width_hz = sqrt(a->noise_width_hz * b->noise_width_hz);
    self->store->has_pairable = a->has_pairable || b->has_pairable;
    return OK;
}

static double read_weight(const MYFLT *argument) {
    return fmin(fmax(*argument, 0.0), 1.0);
}

static int perform(CSOUND *csound, void *data) {
    Morph *self = data;
    if (!self->store) {
        return csound->PerfError(csound, &self->opcode, _("%s was not initialised."), "lorismorph");
    }
    const SfkStreamFrame *a = &self->sources[SFK_SIDE_A]->frame;
    const SfkStreamFrame *b = &self->sources[SFK_SIDE_B]->frame;
    if (a->count + b->count > self->frame.capacity) {
        return csound->PerfError(csound, &self->opcode, OUTGROWN_MESSAGE, "lorismorph");
    }
    SfkMorphWeights weights = {read_weight(self->frequency), read_weight(self->amplitude),
                               read_weight(self->noisiness)};
    sfk_stream_morph(self->blend, weights, a, b, &self->store->frame);
    return OK;
}

const OENTRY lorismorph_entry = {
    "lorismorph", sizeof(Morph), _CB, RUNS_AT_INIT_AND_PERFORMANCE, "", "iiikkk", start, perform,
};
