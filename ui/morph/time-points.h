/* Edits of a morph's time points, an array of SfkTimePoint that rises in A, in B and in the result,
 * and still does afterwards. A point's time in the result follows its sources, `timing` of the way
 * from A's to B's, unless it has been pinned elsewhere. */
#pragma once

#include <sifaka/morph.h>

/* The three clocks of a morph. The first two are the SfkSides. */
typedef enum {
    SFK_CLOCK_A,
    SFK_CLOCK_B,
    SFK_CLOCK_RESULT,
    SFK_CLOCK_COUNT,
} SfkClock;

double sfk_time_points_get_s(const GArray *points, guint index, SfkClock clock);
/* The moment on one clock that falls together with a moment on another. */
double sfk_time_points_convert(const GArray *points, SfkClock from, SfkClock to, double time_s);

/* Links moments that fall together already. Returns the index, or -1 if there is no room. */
int sfk_time_points_add(GArray *points, SfkClock clock, double time_s);
/* It stops short of its neighbours. Moving it in the result pins it. */
void sfk_time_points_move(GArray *points, guint index, SfkClock clock, double time_s,
                          double timing);
void sfk_time_points_unpin(GArray *points, double timing);

/* Those that the prepare options give, or else those of the pair, which may be NULL. */
GArray *sfk_time_points_read(const SfkOptions *prepare, const SfkMorphPair *pair);
/* With no points, nothing is aligned. */
void sfk_time_points_write(const GArray *points, SfkOptions *prepare);
