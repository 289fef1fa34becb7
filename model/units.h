/* Conversions between the units that the project uses. */
#pragma once

#include <glib.h>
#include <math.h>

#define SFK_TAU (2.0 * G_PI)
#define SFK_SILENCE_DB (-200.0)
/* Where a sound with no pitch is taken to be. */
#define SFK_MIDDLE_C_NOTE 60

static inline double sfk_db_to_amplitude(double level_db) {
    return pow(10.0, level_db / 20.0);
}

static inline double sfk_db_to_power(double level_db) {
    return pow(10.0, level_db / 10.0);
}

static inline double sfk_amplitude_to_db(double amplitude) {
    return amplitude > 1e-10 ? 20.0 * log10(amplitude) : SFK_SILENCE_DB;
}

static inline double sfk_power_to_db(double power) {
    return power > 1e-20 ? 10.0 * log10(power) : SFK_SILENCE_DB;
}

static inline double sfk_cents_to_ratio(double cents) {
    return exp2(cents / 1200.0);
}

static inline double sfk_ratio_to_cents(double ratio) {
    return 1200.0 * log2(ratio);
}

/* MIDI note numbers: 69 is A4 at 440 Hz. */
static inline double sfk_hz_to_note(double hz) {
    return 69.0 + 12.0 * log2(hz / 440.0);
}

static inline double sfk_note_to_hz(double note) {
    return 440.0 * exp2((note - 69.0) / 12.0);
}

/* The ERB-number scale of Glasberg and Moore (1990). */
static inline double sfk_hz_to_erb(double hz) {
    return 21.4 * log10(1.0 + 0.00437 * hz);
}

static inline double sfk_lerp(double from, double to, double fraction) {
    return from + (to - from) * fraction;
}

/* Baseline x86-64 has no rounding instruction, and rint() would be a call. Adding 1.5 * 2^52
 * rounds any value below 2^51. */
static inline double sfk_round(double value) {
    const double shift = 0x1.8p52;
    return (value + shift) - shift;
}

/* Into -pi to pi. */
static inline double sfk_wrap_phase(double phase_rad) {
    return phase_rad - SFK_TAU * sfk_round(phase_rad * (1.0 / SFK_TAU));
}
