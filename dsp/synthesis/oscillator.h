/* Turns the segment between two breakpoints into kernel calls, for both the renderer and the
 * real-time engine. */
#pragma once

#include "dsp/synthesis/kernel.h"
#include "dsp/synthesis/noise.h"

#include <sifaka/partial.h>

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

/* Adds whatever the canvas holds of the samples from `from` up to, but not at, `to`. `voice` picks
 * the noise. Real-time safe. */
void sfk_oscillator_draw(const SfkOscillator *oscillator, const SfkBreakpoint *from,
                         const SfkBreakpoint *to, guint64 voice, const SfkCanvas *canvas);
