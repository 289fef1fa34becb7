/* The bass of a recording, at a rate so low that work on it costs next to nothing. Up to 50 Hz it
 * is true to a part in a thousand, and what folds down there is 100 dB weaker. */
#pragma once

#include <glib.h>

enum {
    /* A sample stirs those at the low rate that lie less than this many steps from it. */
    SFK_LOW_RATE_REACH = 3
};

typedef struct {
    gssize factor;
    double rate_hz;
    float spline[]; /* four times `factor` long */
} SfkLowRate;

/* Free with g_free(). */
SfkLowRate *sfk_low_rate_new(double rate_hz);
/* How many samples at the low rate cover `count`, with `margin` more on either side. */
gsize sfk_low_rate_count(const SfkLowRate *low_rate, gsize count, gsize margin);
/* Fills that many. Index `margin` lies on the first sample, and there is silence all round. */
void sfk_low_rate_take(const SfkLowRate *low_rate, const float *samples, gsize count, gsize margin,
                       float *low);
/* The way back. It spoils `low`, and needs a margin of at least SFK_LOW_RATE_REACH. */
void sfk_low_rate_subtract(const SfkLowRate *low_rate, float *low, gsize margin, float *samples,
                           gsize count);
