/* A player's effort and pitch drive harmonics and noise through the instrument's resonances. */
#include "data/examples/instruments.h"

enum {
    BLOCK_FRAMES = 32
};

/* Added to the instrument's seed. */
enum {
    SEED_EFFORT,
    SEED_RATE,
    SEED_DEPTH,
    SEED_DRIFT,
    SEED_JITTER,
    SEED_PHASE,
    SEED_HARMONICS,
};

#define START_S 0.04
#define HIGHEST_HZ 16000.0
#define SCOOP_S 0.06
#define BURST_S 0.06
#define VIBRATO_DELAY_S 0.35
#define VIBRATO_GROWTH_S 0.9
#define EVEN_HARMONICS_FULL_HZ 2200.0
#define RELEASE_DECAY 3.0 /* in nepers */
#define NOISE_CUTOFF_HZ 7000.0

static double vibrato_at(const Instrument *instrument, double time_s) {
    double cycles =
        instrument->vibrato_hz * time_s + 0.2 * wander(instrument->seed + SEED_RATE, 1.1 * time_s);
    double depth = ease((time_s - VIBRATO_DELAY_S) / VIBRATO_GROWTH_S) *
                   (1.0 + 0.25 * wander(instrument->seed + SEED_DEPTH, 1.7 * time_s));
    return depth * sin(SFK_TAU * cycles);
}

static double pitch_at(const Instrument *instrument, double time_s) {
    double unsteadiness = wander(instrument->seed + SEED_DRIFT, 2.5 * time_s) +
                          0.5 * wander(instrument->seed + SEED_JITTER, 28.0 * time_s);
    double cents = instrument->scoop_cents * exp(-MAX(time_s - START_S, 0.0) / SCOOP_S) +
                   instrument->vibrato_cents * vibrato_at(instrument, time_s) +
                   instrument->jitter_cents * unsteadiness;
    return instrument->hz * sfk_cents_to_ratio(cents);
}

/* Near 1 at the height of the note, and 0 at its end. */
static double effort_at(const Instrument *instrument, double time_s) {
    double arch = sin(G_PI * pow(time_s / instrument->duration_s, 0.9));
    double released = MAX(1.0 - (instrument->duration_s - time_s) / instrument->release_s, 0.0);
    double release = exp(-RELEASE_DECAY * released * released) * ease(3.0 * (1.0 - released));
    return (1.0 - instrument->swell * (1.0 - arch)) * release *
           (1.0 + instrument->tremolo * vibrato_at(instrument, time_s + 0.02) +
            0.03 * wander(instrument->seed + SEED_EFFORT, 3.0 * time_s));
}

static double timbre_db(const Instrument *instrument, int number, double hz) {
    double level_db = instrument->slope_db_per_octave * log2(number) -
                      sfk_power_to_db(1.0 + pow(hz / instrument->cutoff_hz, 6.0));
    if (number % 2 == 0) {
        level_db += instrument->even_db * (1.0 - ease(hz / EVEN_HARMONICS_FULL_HZ));
    }
    if (instrument->bow_position > 0.0 && number * instrument->bow_position > 0.5) {
        level_db -= 9.0 * pow(cos(G_PI * number * instrument->bow_position), 8.0);
    }
    for (int i = 0; i < MAX_RESONANCES && instrument->body[i].hz > 0.0; i++) {
        level_db += resonance_db(&instrument->body[i], hz);
    }
    return level_db;
}

static double harmonic_at(const Instrument *instrument, int number, double time_s) {
    double hz = number * pitch_at(instrument, time_s);
    double above_khz = (number - 1) * instrument->hz / 1000.0;
    double lag_s = instrument->lag_s_per_khz * MIN(above_khz, 3.0);
    double attack = ease((time_s - START_S - MAX(lag_s, 0.0)) / (instrument->attack_s + lag_s));
    double exponent = 1.0 + instrument->brightening_per_khz * MIN(above_khz, 5.0);
    double shimmer = wander(instrument->seed + SEED_HARMONICS + number, 7.0 * time_s) *
                     MIN(0.3 + 0.5 * above_khz, 2.0);
    return attack * pow(effort_at(instrument, time_s), exponent) *
           sfk_db_to_amplitude(timbre_db(instrument, number, hz) +
                               instrument->shimmer_db * shimmer);
}

static double frame_time_s(gsize frame) {
    return (double)frame / EXAMPLE_RATE_HZ;
}

static void add_harmonic(const Instrument *instrument, int number, const double *cycles,
                         Track *track) {
    /* Scattered phases, as a body gives them: aligned ones would buzz. */
    double phase_rad = G_PI * wander(instrument->seed + SEED_PHASE, 0.7 * number);
    double from = 0.0;
    for (gsize start = 0; start < track->frames; start += BLOCK_FRAMES) {
        gsize end = MIN(start + BLOCK_FRAMES, track->frames);
        double to = harmonic_at(instrument, number, frame_time_s(end));
        for (gsize i = start; i < end; i++) {
            double amplitude = sfk_lerp(from, to, (double)(i - start) / BLOCK_FRAMES);
            track->samples[i] += (float)(amplitude * sin(SFK_TAU * number * cycles[i] + phase_rad));
        }
        from = to;
    }
}

/* Breath or bow noise starts before the tone does. */
static double noise_level_at(const Instrument *instrument, double time_s, double cycles) {
    double since_s = time_s - 0.5 * START_S;
    double burst = instrument->noise_burst * exp(-MAX(since_s, 0.0) / BURST_S);
    double pulse = 1.0 + instrument->noise_pulsing * cos(SFK_TAU * cycles);
    return ease(since_s / START_S) * (1.0 + burst) * effort_at(instrument, time_s) * pulse;
}

/* A round trip of the pipe or string loses the highest frequencies. */
static double echo_of(const double *past) {
    return 0.5 * past[0] + 0.25 * (past[-1] + past[1]);
}

static void add_noise(const Instrument *instrument, const double *cycles, Track *track) {
    g_autoptr(GRand) random = g_rand_new_with_seed(instrument->seed);
    g_autofree double *ringing = g_new0(double, track->frames);
    gsize period = (gsize)lround(EXAMPLE_RATE_HZ / instrument->hz);
    double smoothing = exp(-SFK_TAU * NOISE_CUTOFF_HZ / EXAMPLE_RATE_HZ);
    double smooth = 0.0;
    BandFilter bands[MAX_NOISE_BANDS];
    for (int band = 0; band < MAX_NOISE_BANDS; band++) {
        bands[band] = band_filter_new(&instrument->noise[band]);
    }
    for (gsize i = 0; i < track->frames; i++) {
        double white = g_rand_double_range(random, -3.0, 3.0);
        smooth = sfk_lerp(white, smooth, smoothing);
        ringing[i] = smooth * noise_level_at(instrument, frame_time_s(i), cycles[i]) +
                     (i > period ? instrument->noise_ring * echo_of(&ringing[i - period]) : 0.0);
        for (int band = 0; band < MAX_NOISE_BANDS; band++) {
            track->samples[i] += (float)band_filter_step(&bands[band], ringing[i]);
        }
    }
}

Track play_note(const Instrument *instrument) {
    Track track = track_new(instrument->duration_s);
    g_autofree double *cycles = g_new0(double, track.frames);
    for (gsize i = 1; i < track.frames; i++) {
        cycles[i] = cycles[i - 1] + pitch_at(instrument, frame_time_s(i)) / EXAMPLE_RATE_HZ;
    }
    for (int number = 1; number * instrument->hz < HIGHEST_HZ; number++) {
        add_harmonic(instrument, number, cycles, &track);
    }
    add_noise(instrument, cycles, &track);
    return track;
}
