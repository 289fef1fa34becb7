/* The synthetic example sounds. None is made from partials, so analysing one is a real test. */
#pragma once

#include "data/examples/signals.h"

enum {
    MAX_RESONANCES = 12,
    MAX_NOISE_BANDS = 3,
};

/* A blown or bowed note. A list of resonances ends at 0 Hz, or when it is full. */
typedef struct {
    const char *name;
    guint seed;
    double hz;
    double duration_s;

    double attack_s;
    double release_s;
    double swell;         /* how much softer the note starts than it peaks, 0 to 1 */
    double lag_s_per_khz; /* higher harmonics speak later */

    double scoop_cents; /* where the pitch starts */
    double vibrato_hz;
    double vibrato_cents;
    double tremolo; /* the share of the effort that follows the vibrato */
    double jitter_cents;
    double shimmer_db; /* of each harmonic on its own */

    double slope_db_per_octave;
    double cutoff_hz;           /* above which the slope steepens by 18 dB an octave */
    double even_db;             /* of the lowest even harmonics: a closed pipe has little of them */
    double bow_position;        /* a share of the string, whose harmonics are weak; 0 for none */
    double brightening_per_khz; /* how much more than the lowest a harmonic follows the effort */
    Resonance body[MAX_RESONANCES];

    Resonance noise[MAX_NOISE_BANDS];
    double noise_burst;   /* at the attack, relative to the steady noise */
    double noise_pulsing; /* the share of the noise that comes once in each period */
    double noise_ring;    /* how much of it the pipe or string gives back a period later */
} Instrument;

/* NULL when there is no such name. */
const Instrument *find_instrument(const char *name);
Track play_note(const Instrument *instrument);
Track strike_bell(void);
