/* A classical or reassigned spectrogram, computed for just the pixels that will show it. */
#pragma once

#include "dsp/spectrogram/pruning.h"

#include <sifaka/audio.h>
#include <sifaka/job.h>

/* The outer edges of the pixels. Neither range is empty, and a logarithmic one is above zero. */
typedef struct {
    double start_s;
    double end_s;
    double low_hz;
    double high_hz;
    gboolean logarithmic;
    gsize columns;
    gsize rows;
} SfkSpectrogramGrid;

typedef struct {
    const SfkWindow *window;
    gboolean reassigned;
    SfkPruning pruning;
    /* Bounds the samples transformed, and so the time taken, by spacing frames more widely than
     * they should be. Every column still gets one. 0 for no bound. */
    double most_samples;
    /* Twice the bins, and at least two frames to a column, which smooths the faint parts. */
    gboolean oversampled;
} SfkSpectrogramMethod;

typedef struct {
    SfkSpectrogramGrid grid;
    gboolean sparse; /* `most_samples` made it skip frames */
    /* Column after column, each from the lowest row up. A steady sinusoid gives the square of its
     * amplitude: at its peak if classical, and summed over two rows if reassigned. */
    float *power;
} SfkSpectrogram;

/* Silent throughout. */
SfkSpectrogram *sfk_spectrogram_new(const SfkSpectrogramGrid *grid);
/* Fails only when cancelled. */
SfkSpectrogram *sfk_spectrogram_compute(const SfkAudio *audio, const SfkSpectrogramMethod *method,
                                        const SfkSpectrogramGrid *grid, SfkJob *job,
                                        GError **error);
void sfk_spectrogram_free(SfkSpectrogram *spectrogram);

static inline float *sfk_spectrogram_column(const SfkSpectrogram *spectrogram, gsize column) {
    return spectrogram->power + column * spectrogram->grid.rows;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSpectrogram, sfk_spectrogram_free)
