/* Samples all the partials of a sound at even times, for the formats that need frames. A partial
 * runs from the last frame before its fade in to the first after its fade out, and so begins and
 * ends in silence; but none is begun before time zero that starts at or after it. */
#pragma once

#include "model/io/formats.h"

typedef struct {
    double time_s;
    const SfkPartial *partial;
    guint32 index; /* in the sound */
    guint32 point;
} SfkCursor;

/* An SfkCursor at the start of each partial, in order of time. */
GArray *sfk_cursors_by_start(const SfkSound *sound);

typedef struct {
    guint32 index; /* in the sound */
    guint32 birth; /* counts the partials from 0 in order of their start */
    SfkBreakpoint point;
} SfkSample;

/* Frame 0 is at time zero. Samples are in order of birth, and there is at least one. */
typedef gboolean (*SfkFrameFunc)(gint64 frame, const SfkSample *samples, gsize count,
                                 gpointer user_data, GError **error);

/* The "frame-interval" option, or else the mean time between breakpoints, from 1 to 10 ms. */
double sfk_sampler_choose_interval_s(const SfkWriting *writing, const SfkSound *sound);
gint64 sfk_sampler_first_frame(const SfkPartial *partial, double interval_s);
gint64 sfk_sampler_last_frame(const SfkPartial *partial, double interval_s);
/* Refuses more samples than a file may hold. So does a run, before it starts. */
gboolean sfk_sampler_check_count(double count, double interval_s, GError **error);
gboolean sfk_sampler_run(const SfkSound *sound, double interval_s, SfkFrameFunc func,
                         gpointer user_data, GError **error);
