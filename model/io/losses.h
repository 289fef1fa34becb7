/* Fits a sound to a format, and tells the user what could not be kept. */
#pragma once

#include "model/io/formats.h"

typedef enum {
    SFK_LOSS_PHASES = 1 << 0,
    SFK_LOSS_PHASE_TRUST = 1 << 1, /* the phases stay, but rendering will not follow them */
    SFK_LOSS_NOISE_WIDTH = 1 << 2,
    SFK_LOSS_METADATA = 1 << 3,
    SFK_LOSS_NOISINESS = 1 << 4,
    SFK_LOSS_LABELS = 1 << 5,
    SFK_LOSS_MARKERS = 1 << 6,
} SfkLosses;

/* One warning, of those `losses` that the sound has. `interval_s` is the time between frames, or 0
 * where the breakpoints keep their times. */
void sfk_report_losses(const SfkWriting *writing, const SfkSound *sound, const char *format,
                       double interval_s, SfkLosses losses);

/* For formats with one partial to a label: distills, and warns if that merged any. */
SfkSound *sfk_distill_for_export(const SfkWriting *writing, const SfkSound *sound, GError **error);
/* For formats that state one pitch: the sound's typical one, or middle C if it has none. */
gboolean sfk_find_pitch_for_export(const SfkWriting *writing, const SfkSound *sound, double *hz,
                                   GError **error);
