/* Sounds whose true partials are known, and measures of audio that need no analysis. */
#pragma once

#include <sifaka/audio.h>
#include <sifaka/options.h>
#include <sifaka/sound.h>

/* A steady tone with a point every 10 ms, and phase zero at its start. */
SfkPartial *make_steady_partial(int label, double hz, double amplitude, double noisiness,
                                double start_s, double end_s);
/* Takes over the partial. */
SfkSound *make_sound_of(SfkPartial *partial);
/* Unlabelled harmonics from time zero; number n has amplitude 0.3 / n. */
SfkSound *make_harmonic_sound(double fundamental_hz, int harmonics, double duration_s);
/* Options from name and value pairs, which must be valid. */
SfkOptions *make_options(const SfkParam *params, ...) G_GNUC_NULL_TERMINATED;

/* The amplitude of the component at `hz`, under a Hann window. */
double measure_amplitude(const float *samples, gsize frames, double rate_hz, double hz);
double measure_rms(const float *samples, gsize frames);
