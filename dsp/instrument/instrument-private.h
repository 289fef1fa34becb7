/* The inside of an instrument, for its voices. */
#pragma once

#include "dsp/instrument/instrument.h"
#include "dsp/synthesis/oscillator.h"
#include "model/perform/space.h"
#include "model/perform/timbre.h"

/* Noise is transposed with the note, so there is a table for each octave of width. */
enum {
    SFK_NOISE_OCTAVES = 8
};
#define SFK_NARROWEST_NOISE_HZ 15.625

typedef struct {
    SfkNoise *octaves[SFK_NOISE_OCTAVES];
} SfkNoises;

struct SfkInstrument {
    double rate_hz;
    SfkKernelFunc kernel;
    SfkNoises *noises;
    GArray *sources;    /* SfkInstrumentSource */
    GPtrArray *timbres; /* SfkTimbre, one for each source */
    SfkSpace *space;
};
