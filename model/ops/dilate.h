/* Moving a sound in time. Markers move with it. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

typedef struct {
    double from_s;
    double to_s;
} SfkTimePair;

/* The map through at least one pair, in which neither time decreases. It is linear between pairs
 * and from time zero to the first, and keeps the original speed after the last. */
double sfk_time_map_at(const SfkTimePair *pairs, gsize count, double time_s);

/* Pairs out of order are an SFK_ERROR_ARGUMENT. */
SfkSound *sfk_dilate(const SfkSound *sound, const SfkTimePair *pairs, gsize count, SfkJob *job,
                     GError **error);
