#include "dsp/realtime/scale-stage.h"

void sfk_stream_scale(SfkStreamFrame *frame, SfkStreamScale scale) {
    for (gsize i = 0; i < frame->count; i++) {
        SfkBreakpoint *point = &frame->partials[i].point;
        point->frequency_hz *= scale.frequency;
        point->amplitude *= scale.amplitude;
        point->noisiness = MIN(point->noisiness * scale.noisiness, 1.0F);
    }
}
