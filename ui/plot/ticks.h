/* Round values along an axis. */
#pragma once

#include "ui/plot/scale.h"

typedef struct {
    double value;
    char *label; /* with its unit; NULL for a minor tick */
} SfkTick;

/* An array of SfkTick in rising order, for an axis `length` pixels long. Labelled ticks are at
 * least `spacing` pixels apart. */
GArray *sfk_ticks_new(const SfkScale *scale, double length, double spacing);
/* A value with its unit, and the decimals that ticks `step` apart need. */
char *sfk_ticks_label(const SfkScale *scale, double value, double step);
