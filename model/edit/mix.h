/* Moving sounds in time, and putting them together. */
#pragma once

#include "model/edit/selection.h"

#include <sifaka/job.h>

/* The time of the first breakpoint, or 0 when there is none. */
double sfk_sound_find_start_s(const SfkSound *sound);

/* Keeps the waveform, and takes the markers along. Moving a partial to before time zero is an
 * SFK_ERROR_UNSUITABLE. */
SfkSound *sfk_move(const SfkSound *sound, double by_s, SfkJob *job, GError **error);

/* Both sounds' partials and markers. Where only one has phases that can be trusted, the other's
 * are derived. A sound has one noise width, so it is their mean by the energy of their noise. */
SfkSound *sfk_mix(const SfkSound *first, const SfkSound *second, SfkJob *job, GError **error);

/* The mean of the channels, which is also how a recording's are mixed. */
SfkSound *sfk_mix_down(const GPtrArray *channels, SfkJob *job, GError **error);
/* Adds the partials of `clip`, moved by `by_s`, and selects them. Phases are as above, but the
 * sound keeps its own markers, and its noise width if it has any noise. */
SfkSelection *sfk_paste(const SfkSound *sound, const SfkSound *clip, double by_s, SfkJob *job,
                        GError **error);
