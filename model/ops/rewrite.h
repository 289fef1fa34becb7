/* The loops that operations share. Both run in parallel, keep the partials' order, and fail with
 * SFK_ERROR_LIMIT when a result leaves the limits of base.h. */
#pragma once

#include "model/order.h"

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

/* Returns a new reference, or NULL to drop the partial. */
typedef SfkPartial *(*SfkPartialFunc)(const SfkPartial *partial, gconstpointer user_data);
typedef void (*SfkPointFunc)(SfkBreakpoint *point, gconstpointer user_data);
typedef double (*SfkTimeFunc)(double time_s, gconstpointer user_data);

SfkSound *sfk_rewrite_partials(const SfkSound *sound, SfkPartialFunc func, gconstpointer user_data,
                               SfkJob *job, GError **error);

/* A change to every breakpoint. It must keep times in order, and leave phases to the caller. */
typedef struct {
    SfkPointFunc func;
    gconstpointer user_data;
    const GArray *knots_s; /* sorted times at which partials need a breakpoint first, or NULL */
    double fine_s;         /* segments no longer than this need none */
} SfkPointChange;

/* A partial that does not change is shared. One whose times or frequencies do gets new phases. */
SfkPartial *sfk_partial_change(const SfkPartial *partial, const SfkPointChange *change);
SfkSound *sfk_rewrite_points(const SfkSound *sound, const SfkPointChange *change, SfkJob *job,
                             GError **error);

/* The times between which an envelope is as good as straight, in decibels and cents too. */
GArray *sfk_envelope_list_knots(const SfkEnvelope *envelope);
gboolean sfk_envelope_is_always(const SfkEnvelope *envelope, double value);

/* Takes over `sound`, which may be NULL, and moves its markers. A time of NAN drops a marker. */
SfkSound *sfk_sound_move_markers(SfkSound *sound, SfkTimeFunc func, gconstpointer user_data,
                                 GError **error);

/* In an array sorted by sfk_compare_doubles(), how many elements are at or below `value`. */
gsize sfk_count_up_to(gconstpointer elements, gsize count, gsize element_size, double value);
