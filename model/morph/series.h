/* The harmonic series of one side of a morph: where each label would be, heard or not. */
#pragma once

#include "model/ops/dilate.h"

typedef struct {
    SfkEnvelope *hz;      /* the fundamental; owned, and NULL for a sound with no series */
    double inharmonicity; /* see sfk_harmonic_ratio() */
    int multiple;         /* the label of the fundamental */
} SfkSeries;

/* The series that a sound's labels imply. It has no `hz` if they do not count harmonics. */
SfkSeries sfk_series_from_labels(const SfkSound *sound);
void sfk_series_clear(SfkSeries *series);

/* A label's frequency over the fundamental's. */
double sfk_series_get_ratio(const SfkSeries *series, int label);
/* The median fundamental, weighted by the level of the sound. */
double sfk_series_get_typical_hz(const SfkSeries *series, const SfkSound *sound);

void sfk_series_dilate(SfkSeries *series, const SfkTimePair *pairs, gsize count);
void sfk_series_shift(SfkSeries *series, const SfkEnvelope *cents);

/* Label 1 of `to` over label 1 of `from`, over time. */
SfkEnvelope *sfk_series_interval(const SfkSeries *from, const SfkSeries *to);
/* The shift in cents that puts `from` on the notes of `to`, and leaves it its own vibrato. */
SfkEnvelope *sfk_series_retuning(const SfkSeries *from, const SfkSeries *to, double duration_s);
