/* Made sounds with attacks, decays and vibrato, as unlabelled partials. */
#pragma once

#include <sifaka/sound.h>

typedef struct {
    double hz;
    int partials;         /* number n has amplitude 0.3 / n */
    int step;             /* 2 leaves out the even ones; 0 means 1 */
    const double *ratios; /* NULL for harmonics */
    double inharmonicity;
    double start_s;
    double attack_s;
    double length_s;
    double decay_db_per_s; /* 0 for a held note, which has a release */
    double vibrato_cents;
    double glide_cents; /* over the whole note */
    double noisiness;
    double gain_db;
} Note;

SfkSound *make_notes(const Note *notes, gsize count);
#define make_note(...) make_notes(&(Note){__VA_ARGS__}, 1)

SfkSound *make_bell(double hz, double length_s);
/* Short noisy partials at random, always the same. */
SfkSound *make_patter(double length_s, guint32 seed);
