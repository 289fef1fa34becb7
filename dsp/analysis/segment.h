/* The inner loops of fitting, on the segment between two breakpoints. Each has a plain C form,
 * and faster ones that approximate it: the error in what they draw is under -45 dB for a partial
 * that bends as wildly as noise, and far less for a steady one. */
#pragma once

#include <glib.h>

enum {
    /* Kernels may touch this many samples past the end of a segment, and leave them as they are. */
    SFK_SEGMENT_PADDING = 64,
    /* They are quickest on samples that start at a multiple of this many bytes. */
    SFK_SEGMENT_ALIGNMENT = 32,
};

/* With u running from 0 to 1, the waveform is (amplitude + u rise) cos(2 pi p), where
 * p = start + u cycles + (u^2 - u) square + (u^3 - u) cube. */
typedef struct {
    gint64 first; /* in samples */
    gint64 end;
    double first_u;
    double step_u;
    double start;
    double cycles;
    float square;
    float cube;
    float amplitude;
    float rise;
} SfkSegment;

/* The sum of the residual times the waveform's derivative with respect to each of these. A slope
 * is that of phase against u, and phases are in radians. */
typedef enum {
    SFK_LEAN_FIRST_PHASE,
    SFK_LEAN_FIRST_SLOPE,
    SFK_LEAN_LAST_PHASE,
    SFK_LEAN_LAST_SLOPE,
    SFK_LEAN_FIRST_AMPLITUDE,
    SFK_LEAN_LAST_AMPLITUDE,
} SfkLeanKind;

typedef struct {
    float on[8]; /* by SfkLeanKind, and two to spare */
} SfkLean;

typedef struct {
    /* Segments come in order of time. Fills one lean for each segment. */
    void (*measure)(const SfkSegment *segments, gsize count, const float *residual, SfkLean *leans);
    /* The same, but slower. A fiftieth of any sound far from the partial leaks into the quick form,
     * which matters when the residual is much louder than the partial. */
    void (*measure_exactly)(const SfkSegment *segments, gsize count, const float *residual,
                            SfkLean *leans);
    /* Subtracts the segments, and adds back those they replace, if any, which lie on the same
     * samples. */
    void (*replace)(const SfkSegment *old, const SfkSegment *segments, gsize count,
                    float *residual);
} SfkSegmentKernel;

/* The one that goes with the oscillator kernel of this name. */
const SfkSegmentKernel *sfk_segment_kernel_for(const char *name);

extern const SfkSegmentKernel sfk_segment_kernel_plain;
extern const SfkSegmentKernel sfk_segment_kernel_vector;
extern const SfkSegmentKernel sfk_segment_kernel_avx2;
