/* Kyma's SPC: a mono 24-bit AIFF whose samples are frames of partials. Each slot of a frame has a
 * word for frequency and sine amplitude; in an enhanced file one for phase and noise follows. */
#pragma once

#include "model/io/formats.h"

#include <math.h>

enum {
    SFK_SPC_MIN_SLOTS = 32,
    SFK_SPC_MAX_SLOTS = 256,
    SFK_SPC_WORD_BYTES = 3,
    /* A word has seven bits of amplitude above sixteen of frequency or phase. */
    SFK_SPC_LOW_BITS = 16,
    SFK_SPC_LOW_MAX = 0xffff,
    SFK_SPC_LEVEL_MAX = 0x7f,
    SFK_SPC_STEPS_PER_LEVEL = 512,
};

#define SFK_SPC_TOP_HZ 22050.0
#define SFK_SPC_NOISE_GAIN 64.0
#define SFK_SPC_RANGE 32768.0
/* The metadata that keeps the pitch of a file, as a fractional MIDI note. */
#define SFK_SPC_NOTE_KEY "spc-note"

/* From 0 to SFK_SPC_LOW_MAX steps into a value from 0 to nearly 1, and back. */
static inline double sfk_spc_expand(double steps) {
    return expm1(steps * (log(SFK_SPC_RANGE) / SFK_SPC_LOW_MAX)) / SFK_SPC_RANGE;
}

static inline double sfk_spc_compress(double value) {
    return log1p(value * SFK_SPC_RANGE) * (SFK_SPC_LOW_MAX / log(SFK_SPC_RANGE));
}

static inline guint sfk_spc_count_slots(guint partials) {
    guint slots = SFK_SPC_MIN_SLOTS;
    while (slots < partials) {
        slots *= 2;
    }
    return slots;
}
