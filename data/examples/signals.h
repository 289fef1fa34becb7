/* The small parts from which the example sounds are made. */
#pragma once

#include "model/units.h"

#define EXAMPLE_RATE_HZ 44100.0

typedef struct {
    float *samples;
    gsize frames;
} Track;

/* Silent; free the samples with g_free(). */
Track track_new(double duration_s);
/* From 0 to 1 as `position` does, with no corner at either end. */
double ease(double position);
/* A smooth random curve between -1 and 1 that turns about once for each unit of `position`. */
double wander(guint seed, double position);

typedef struct {
    double hz;
    double width_hz;
    double gain_db;
} Resonance;

/* The level at `hz` of a peak that falls to 0 dB far from its centre. */
double resonance_db(const Resonance *resonance, double hz);

typedef struct {
    double gain;
    double feedback[2];
    double state[2];
} BandFilter;

/* Has the resonance's gain at its centre, and falls away on both sides. */
BandFilter band_filter_new(const Resonance *resonance);
double band_filter_step(BandFilter *filter, double input);
