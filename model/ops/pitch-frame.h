/* What one moment of a sound says about its pitch. Private to the pitch tracker. */
#pragma once

#include <sifaka/job.h>
#include <sifaka/sound.h>

enum {
    SFK_PITCH_PEAKS = 32,
    SFK_PITCH_GUESSES = 5,
};

typedef struct {
    float hz;
    float amplitude; /* of the tone alone */
} SfkPitchPeak;

typedef struct {
    SfkPitchPeak peaks[SFK_PITCH_PEAKS]; /* the strongest first */
    int count;
    float power;       /* of all partials */
    float heard_power; /* of those in the range that peaks are taken from */
} SfkPitchPeaks;

typedef struct {
    float hz;
    float salience;   /* for choosing among the guesses of one frame */
    float confidence; /* as in SfkPitchFrame */
    float coverage;   /* 0 to 1: low when the series has many holes, as that of a chord has */
    float clarity;    /* 0 to 1: low for that reason, or when strong peaks are left out */
} SfkPitchGuess;

typedef struct {
    SfkPitchGuess guesses[SFK_PITCH_GUESSES]; /* the most salient first */
    int count;
} SfkPitchGuesses;

/* One for each frame; free with g_free(). It stops early when cancelled. */
SfkPitchPeaks *sfk_pitch_gather_peaks(const SfkSound *sound, double hop_s, gsize frames,
                                      SfkJob *job);
SfkPitchGuesses sfk_pitch_guess(const SfkPitchPeaks *peaks, double inharmonicity);
/* The B that fits the peaks, given a rough fundamental; 0 when too few are harmonics. */
double sfk_pitch_fit_inharmonicity(const SfkPitchPeaks *peaks, double hz);
