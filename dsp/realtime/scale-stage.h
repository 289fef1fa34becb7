/* The stream stage that scales a frame in place. */
#pragma once

#include "dsp/realtime/stream.h"

typedef struct {
    float frequency;
    float amplitude;
    float noisiness;
} SfkStreamScale;

/* No factor is negative. Real-time safe. */
void sfk_stream_scale(SfkStreamFrame *frame, SfkStreamScale scale);
