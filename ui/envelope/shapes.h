/* Ready-made envelopes, and changes to a whole envelope. */
#pragma once

#include "ui/plot/scale.h"

#include <sifaka/envelope.h>

/* Times and values run from 0 to 1. The label is an untranslated message id. */
typedef struct {
    const char *label;
    const char *text;
} SfkShape;

/* Ends with a NULL label. */
extern const SfkShape sfk_shapes[];

/* The shape, stretched over a time and a range of values. */
SfkEnvelope *sfk_shape_make(const SfkShape *shape, double start_s, double end_s,
                            const SfkScale *values);
/* Upside down within a range of values. */
SfkEnvelope *sfk_envelope_invert(const SfkEnvelope *envelope, const SfkScale *values);
/* Backwards between its first point and its last. */
SfkEnvelope *sfk_envelope_reverse(const SfkEnvelope *envelope);
