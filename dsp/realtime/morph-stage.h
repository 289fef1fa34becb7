/* The stream stage that morphs two frames into one. */
#pragma once

#include "dsp/realtime/stream.h"
#include "model/morph/blend.h"

/* Pairs equal labels with serial 0 and cross-fades the rest. The inputs must keep their silent
 * partials, whose frequencies still steer their partners. `out` is neither input, has room for
 * both, and may feed another stage. Real-time safe. */
void sfk_stream_morph(const SfkBlend *blend, SfkMorphWeights weights, const SfkStreamFrame *a,
                      const SfkStreamFrame *b, SfkStreamFrame *out);
