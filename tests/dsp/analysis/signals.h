/* Recordings whose true content is known, and short ways to analyse and render them. */
#pragma once

#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/sifaka.h>

#define RATE_HZ 44100.0

typedef double (*SignalFunc)(double time_s, double argument);

SfkAudio *make_signal(SignalFunc func, double argument, double duration_s);
SfkAudio *make_white_noise(double rms, double duration_s, double rate_hz);
/* The first five harmonics of a 200 Hz square wave, from `onset_s` on. */
double square_wave(double time_s, double onset_s);

/* Takes names and values of options, and then NULL. */
#define analyse(audio, ...) analyse_taking(audio, make_options(sfk_analysis_params(), __VA_ARGS__))
SfkSound *analyse_taking(const SfkAudio *audio, SfkOptions *options);
SfkAudio *render(const SfkSound *sound, double noise_gain);
SfkSound *operate(const SfkSound *sound, const char *name, const char *argument);

/* The partial that is loudest at the time, of those within 30 Hz of `hz`. There must be one. */
const SfkPartial *partial_near(const SfkSound *sound, double time_s, double hz);
double energy_between(const SfkAudio *audio, double from_s, double to_s);
