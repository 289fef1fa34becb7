/* A performer whose output is kept, and measures of what it played last. */
#pragma once

#include "dsp/instrument/performer.h"
#include "model/perform/midi.h"
#include "model/units.h"
#include "tests/model/morph/instruments.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#define RATE_HZ 48000.0

typedef struct {
    SfkDocument *document;
    SfkInstrument *instrument;
    SfkPerformer *performer;
    SfkPerformControls controls; /* sent before each play */
    SfkPerformerStatus status;
    GArray *samples;
    gsize last_frames;
} Rig;

/* Takes over the sounds, whose list ends with NULL, and places them automatically. */
Rig *rig_new_for(SfkSound *const *sounds);
#define rig_new(...) rig_new_for((SfkSound *[]){__VA_ARGS__})
void rig_free(Rig *rig);
/* Takes over the document, and prepares its instrument. */
void rig_set_document(Rig *rig, SfkDocument *document);
void rig_place(Rig *rig, const SfkPlacement *placements, guint count);

void rig_send(Rig *rig, int status, int first, int second);
void rig_control(Rig *rig, int channel, int control, int value);
void rig_set_parameter(Rig *rig, int channel, int parameter, int value);
/* `amount` is from -1 to 1. */
void rig_bend(Rig *rig, int channel, double amount);
void rig_play(Rig *rig, double span_s);
/* Lets changes settle, and then plays a stretch to measure. */
void rig_listen(Rig *rig);

double rig_level_db(const Rig *rig);
double rig_partial_db(const Rig *rig, double hz);
/* How far the strongest component within half a semitone is from this note. */
double rig_cents_off(const Rig *rig, double note);
/* The largest fourth difference in all that was played. A low tone has next to none, and a step
 * has three times its height. */
double rig_roughness(const Rig *rig);

/* Two seconds, with harmonic n at 1 / n; `step` 2 leaves out the even ones. */
SfkSound *make_held(double hz, int partials, int step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)
