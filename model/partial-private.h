/* The layout of a partial, for loops that visit millions of breakpoints. */
#pragma once

#include <math.h>
#include <sifaka/partial.h>

struct SfkPartial {
    gatomicrefcount references;
    int label;
    guint32 count;
    float peak_amplitude;
    float lowest_hz;
    float highest_hz;
    SfkBreakpoint points[];
};

/* To make a partial without a copy: allocate, fill `points`, perhaps lower `count`, and seal.
 * Sealing may move the partial, and returns NULL if `count` is zero. */
SfkPartial *sfk_partial_allocate(int label, gsize count);
SfkPartial *sfk_partial_seal(SfkPartial *partial);
SfkPartial *sfk_partial_with_label(const SfkPartial *partial, int label);

/* The last point at or before the time, or 0. The search is quick when `hint` is near. */
gsize sfk_partial_find(const SfkPartial *partial, double time_s, gsize hint);
/* sfk_partial_at() for a caller that moves through time, and keeps `cursor` between calls. */
SfkBreakpoint sfk_partial_at_cursor(const SfkPartial *partial, double time_s, gsize *cursor);

static inline float sfk_breakpoint_tone(const SfkBreakpoint *point) {
    return point->amplitude * sqrtf(1.0F - point->noisiness);
}

static inline float sfk_breakpoint_noise(const SfkBreakpoint *point) {
    return point->amplitude * sqrtf(point->noisiness);
}

/* Sets amplitude and noisiness from the squares of the two amplitudes above. */
static inline void sfk_breakpoint_set_powers(SfkBreakpoint *point, double tone, double noise) {
    double total = tone + noise;
    point->amplitude = (float)sqrt(total);
    point->noisiness = total > 0.0 ? (float)(noise / total) : 0.0F;
}
