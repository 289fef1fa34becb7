/* The fundamental frequency of a sound over time, found from its partials. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

#define SFK_PITCH_MIN_HZ 25.0
#define SFK_PITCH_MAX_HZ 4500.0

typedef struct {
    double time_s;
    float hz;         /* 0 where not voiced */
    float confidence; /* 0 to 1: how much of the sound lies on harmonics, beyond chance */
    float power;      /* the sum of squared amplitudes */
    gboolean voiced;
} SfkPitchFrame;

typedef struct {
    SfkPitchFrame *frames; /* evenly spaced from time zero */
    gsize count;
    double hop_s;
    double typical_hz;    /* the median, weighted by level; 0 when no frame is voiced */
    double clarity;       /* 0 to 1: half of the energy is at least this harmonic */
    double inharmonicity; /* the B of sfk_harmonic_ratio(); 0 but for stiff strings */
} SfkPitch;

/* Fails only when cancelled. A sound with no pitch has no voiced frames. */
SfkPitch *sfk_pitch_track(const SfkSound *sound, SfkJob *job, GError **error);
void sfk_pitch_free(SfkPitch *pitch);

/* Whether one harmonic series describes the sound: not so for noise, bells, drums and chords. */
gboolean sfk_pitch_is_clear(const SfkPitch *pitch);
/* The voiced frames in Hz, with the gaps between them bridged. NULL when there are none. */
SfkEnvelope *sfk_pitch_to_envelope(const SfkPitch *pitch);

/* Harmonic `number` of a stiff string over its first: n * sqrt((1 + B n^2) / (1 + B)). */
double sfk_harmonic_ratio(double number, double inharmonicity);
/* The inverse. */
double sfk_harmonic_number(double ratio, double inharmonicity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkPitch, sfk_pitch_free)
