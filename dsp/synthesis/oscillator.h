/* Turns the segment between two breakpoints into kernel calls, for both the renderer and the
 * real-time engine. */
#pragma once

#include "dsp/synthesis/kernel.h"
#include "dsp/synthesis/noise.h"

#include <sifaka/partial.h>

/* In cycles a frame. Partials fade out from here to the Nyquist frequency, and so do not alias. */
#define SFK_FADE_FROM 0.485

typedef struct {
    SfkKernelFunc kernel;
    double rate_hz;
    const SfkNoise *noise; /* may be NULL while noise_gain is 0 */
    float tone_gain;
    float noise_gain;
} SfkOscillator;

/* Samples to add to, with SFK_KERNEL_PADDING more after them. */
typedef struct {
    float *samples;
    gint64 first_frame;
    gint64 frames;
    guint64 noise_frame; /* where the noise has got to at the first sample */
} SfkCanvas;

/* A stretch of one partial, in cycles and frames. At frame n its phase is
 * phase + n * (step + n * (square + n * cube)), and the rest is linear. */
typedef struct {
    double phase;
    double step;
    double square;
    double cube;
    float tone;
    float tone_step;
    float noise;
    float noise_step;
    float pitch; /* the frequency that decides the fade near the Nyquist frequency */
    float pitch_step;
} SfkSweep;

/* Adds `frames` of the sweep to the canvas, from `index`. The gains are the caller's to apply.
 * Real-time safe. */
void sfk_oscillator_sweep(const SfkOscillator *oscillator, const SfkSweep *sweep, guint64 voice,
                          const SfkCanvas *canvas, gsize index, gsize frames);

/* Adds whatever the canvas holds of the samples from `from` up to, but not at, `to`. `voice` picks
 * the noise. Real-time safe. */
void sfk_oscillator_draw(const SfkOscillator *oscillator, const SfkBreakpoint *from,
                         const SfkBreakpoint *to, guint64 voice, const SfkCanvas *canvas);
