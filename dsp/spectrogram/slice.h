/* The spectrum at one moment, as classical and as reassigned points. */
#pragma once

#include "dsp/spectrogram/pruning.h"

#include <sifaka/audio.h>

typedef struct {
    float hz;
    float reassigned_hz;
    float power; /* the square of a sinusoid's amplitude */
    gboolean kept;
} SfkSlicePoint;

/* An array of SfkSlicePoint, one for each bin from 0 Hz up. */
GArray *sfk_slice_compute(const SfkAudio *audio, const SfkWindow *window, const SfkPruning *pruning,
                          double time_s);
/* The highest level of the bins in a band, and of those next to it. */
double sfk_slice_measure_db(const GArray *slice, double low_hz, double high_hz);
