/* Parameter streams (Fitz and Haken, 2002, section 7): readers make a frame for each block, stages
 * change or combine frames, and an oscillator bank turns the last into samples. */
#pragma once

#include <sifaka/partial.h>

/* `label` and `serial` name a partial from one frame to the next. Serial 0 marks the only partial
 * of a label, which is the kind that can be paired. */
typedef struct {
    int label;
    guint64 serial;
    SfkBreakpoint point;
} SfkStreamPartial;

/* The partials that sound at one moment, ordered by sfk_stream_order(). */
typedef struct {
    SfkStreamPartial *partials;
    gsize count;
    gsize capacity;
} SfkStreamFrame;

static inline int sfk_stream_order(const SfkStreamPartial *first, const SfkStreamPartial *second) {
    if (first->label != second->label) {
        return first->label < second->label ? -1 : 1;
    }
    return (first->serial > second->serial) - (first->serial < second->serial);
}

/* These two are not real-time safe. */
static inline SfkStreamFrame sfk_stream_frame_new(gsize capacity) {
    return (SfkStreamFrame){.partials = g_new(SfkStreamPartial, capacity), .capacity = capacity};
}

static inline void sfk_stream_frame_clear(SfkStreamFrame *frame) {
    g_free(frame->partials);
    *frame = (SfkStreamFrame){0};
}
