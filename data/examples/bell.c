/* A minor-third bell: decaying modes, each split in two by the casting's asymmetry so that it
 * warbles, and the clang of the clapper. */
#include "data/examples/instruments.h"

#define PRIME_HZ 440.0
#define DURATION_S 4.0
#define STRIKE_S 0.04
#define CONTACT_S 0.0012
#define FADE_S 1.0
#define TWIN_AMPLITUDE 0.3
#define CLAPPER_DECAY_S 0.012

enum {
    SEED = 400,
    CLANG_MODES = 36,
};

typedef struct {
    double ratio; /* to the prime */
    double level_db;
    double decay_s;
    double warble_hz;
} Mode;

/* The hum, prime, tierce, quint and nominal come first. */
static const Mode modes[] = {
    {0.5, -6, 3.2, 0.5},    {1.0, -4, 1.9, 0.9},    {1.192, -2, 1.5, 1.4},  {1.503, -17, 0.9, 2.1},
    {2.0, 0, 1.15, 1.7},    {2.51, -16, 0.6, 2.9},  {2.66, -14, 0.55, 1.2}, {3.01, -4, 0.7, 2.4},
    {3.28, -21, 0.4, 3.6},  {4.17, -7, 0.5, 3.1},   {4.53, -22, 0.3, 4.4},  {5.43, -11, 0.36, 2.2},
    {6.79, -14, 0.28, 4.8}, {8.22, -18, 0.22, 3.9}, {9.68, -22, 0.18, 5.5}, {11.2, -26, 0.15, 6.3},
};

static void add_mode(const Mode *mode, GRand *random, Track *track) {
    double hz = PRIME_HZ * mode->ratio;
    double amplitude = sfk_db_to_amplitude(mode->level_db);
    double phase_rad = g_rand_double_range(random, 0.0, SFK_TAU);
    for (gsize i = (gsize)(STRIKE_S * EXAMPLE_RATE_HZ); i < track->frames; i++) {
        double time_s = (double)i / EXAMPLE_RATE_HZ - STRIKE_S;
        double angle = SFK_TAU * hz * time_s + phase_rad;
        double wave = sin(angle) + TWIN_AMPLITUDE * sin(angle + SFK_TAU * mode->warble_hz * time_s);
        track->samples[i] +=
            (float)(amplitude * ease(time_s / CONTACT_S) * exp(-time_s / mode->decay_s) * wave);
    }
}

static void add_clang(GRand *random, Track *track) {
    for (int i = 0; i < CLANG_MODES; i++) {
        double ratio = 4.8 + 0.7 * (i + g_rand_double(random));
        Mode mode = {ratio, -19.0 - 0.9 * ratio, 0.0, 0.0};
        mode.level_db += g_rand_double_range(random, -5.0, 5.0);
        mode.decay_s = g_rand_double_range(random, 0.7, 1.5) / ratio;
        mode.warble_hz = g_rand_double_range(random, 2.0, 9.0);
        add_mode(&mode, random, track);
    }
    BandFilter thud = band_filter_new(&(Resonance){2200, 2500, 2});
    for (gsize i = (gsize)(STRIKE_S * EXAMPLE_RATE_HZ); i < track->frames; i++) {
        double level = exp(-((double)i / EXAMPLE_RATE_HZ - STRIKE_S) / CLAPPER_DECAY_S);
        track->samples[i] +=
            (float)band_filter_step(&thud, level * g_rand_double_range(random, -1.0, 1.0));
    }
}

Track strike_bell(void) {
    Track track = track_new(DURATION_S);
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        add_mode(&modes[i], random, &track);
    }
    add_clang(random, &track);
    for (gsize i = 0; i < track.frames; i++) {
        track.samples[i] *= (float)ease((double)(track.frames - i) / EXAMPLE_RATE_HZ / FADE_S);
    }
    return track;
}
