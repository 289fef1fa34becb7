#include "tests/model/morph/instruments.h"

#include "model/ops/pitch.h"
#include "model/phase.h"
#include "tests/support/made-sounds.h"

#define HOP_S 0.005
#define RELEASE_S 0.1
#define VIBRATO_HZ 5.5

static SfkPartial *make_note_partial(const Note *note, int number) {
    double ratio =
        note->ratios ? note->ratios[number - 1] : sfk_harmonic_ratio(number, note->inharmonicity);
    gsize count = (gsize)round(note->length_s / HOP_S) + 1;
    g_autofree SfkBreakpoint *points = g_new(SfkBreakpoint, count);
    for (gsize i = 0; i < count; i++) {
        double age_s = (double)i * HOP_S;
        double cents = note->vibrato_cents * sin(SFK_TAU * VIBRATO_HZ * age_s) +
                       note->glide_cents * age_s / note->length_s;
        double shape = fmin(age_s / fmax(note->attack_s, HOP_S), 1.0) *
                       fmin((double)(count - 1 - i) * HOP_S / RELEASE_S, 1.0) *
                       sfk_db_to_amplitude(note->gain_db - note->decay_db_per_s * age_s);
        points[i] =
            (SfkBreakpoint){note->start_s + age_s, note->hz * ratio * sfk_cents_to_ratio(cents),
                            0.3 * shape / number, note->noisiness, number * number};
    }
    sfk_breakpoints_derive_phases(points, count);
    return sfk_partial_new(0, points, count);
}

SfkSound *make_notes(const Note *notes, gsize count) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (gsize i = 0; i < count; i++) {
        for (int number = 1; number <= notes[i].partials; number += MAX(notes[i].step, 1)) {
            sfk_sound_builder_take(builder, make_note_partial(&notes[i], number));
        }
    }
    return sfk_sound_builder_build(builder);
}

SfkSound *make_bell(double hz, double length_s) {
    static const double ratios[] = {1.0, 1.47, 2.09, 2.56, 3.37, 4.11, 5.43, 6.79};
    return make_note(.hz = hz, .partials = G_N_ELEMENTS(ratios), .ratios = ratios, .start_s = 0.05,
                     .length_s = length_s, .decay_db_per_s = 15);
}

SfkSound *make_patter(double length_s, guint32 seed) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int i = 0; i < (int)(length_s * 1000); i++) {
        double hz = 200 * exp2(g_rand_double_range(random, 0, 5));
        double amplitude = g_rand_double_range(random, 0.003, 0.03);
        double start_s = g_rand_double_range(random, 0.01, length_s);
        double end_s = start_s + g_rand_double_range(random, 0.02, 0.08);
        sfk_sound_builder_take(builder, make_steady_partial(0, hz, amplitude, 0.4, start_s, end_s));
    }
    return sfk_sound_builder_build(builder);
}
