/* The end of a stream: an oscillator for each partial, which ramps from one frame to the next.
 * Everything but _new and _free is real-time safe. */
#pragma once

#include "dsp/realtime/stream.h"
#include "dsp/synthesis/oscillator.h"

typedef struct SfkBank SfkBank;

/* `capacity` is that of the frames it will be given. */
SfkBank *sfk_bank_new(gsize capacity);
void sfk_bank_free(SfkBank *bank);

/* Stands at this frame without making a sound. Partials that `phases_from` is playing keep their
 * phases, so that the two banks can be cross-faded; it may be NULL. */
void sfk_bank_start(SfkBank *bank, const SfkStreamFrame *frame, const SfkBank *phases_from);

/* Adds one block to `out`, which has SFK_KERNEL_PADDING to spare, and arrives at `frame`.
 * A partial takes its phase from the stream when it starts. It follows the stream's phase after
 * that only if `follows_phases`, which suits a sound read at its own speed and pitch. */
void sfk_bank_play(SfkBank *bank, const SfkOscillator *oscillator, const SfkStreamFrame *frame,
                   gboolean follows_phases, float *out, gsize frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkBank, sfk_bank_free)
