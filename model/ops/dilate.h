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

/* Both are for sfk_options_set() to check with, and the two functions below to apply. */
gboolean sfk_time_pairs_check(const char *text, GError **error);
gboolean sfk_marker_times_check(const char *text, GError **error);
/* `text` is FROM:TO,... in seconds. */
SfkSound *sfk_dilate_by_text(const SfkSound *sound, const char *text, SfkJob *job, GError **error);
/* `text` is MARKER:TO,... where a marker is given by its name, or by its number from 1. */
SfkSound *sfk_dilate_markers(const SfkSound *sound, const char *text, SfkJob *job, GError **error);
