/* Writing a sound and reading it back, and comparing sounds. */
#pragma once

#include "tests/model/io/scratch.h"

typedef enum {
    SAME_NOISE_AND_PHASE = 1 << 0,
    SAME_LABELS = 1 << 1,
} Sameness;

/* These must succeed. Warnings gather in the scratch. */
SfkSound *round_trip(Scratch *scratch, const SfkSound *sound, const char *name,
                     const SfkOptions *options);
const char *write_bytes(Scratch *scratch, const char *name, const void *data, gssize size);
SfkSound *read_text(Scratch *scratch, const char *text);
void assert_text_refused(Scratch *scratch, const char *text, const char *cause);

/* Frequencies and amplitudes must be equal, and times within the tolerance. */
void assert_same_points(const SfkSound *found, const SfkSound *wanted, Sameness sameness,
                        double tolerance_s);
void assert_same_markers(const SfkSound *found, const SfkSound *wanted, double tolerance_s);
SfkBreakpoint get_point(const SfkSound *sound, gsize partial, gsize point);
