/* Changes to the spectral envelope: the curve through the levels of the harmonics. They change
 * amplitudes only, and never raise a partial by more than 40 dB before the level is restored. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

/* The level at each moment stays as it was. */
SfkSound *sfk_shift_formants(const SfkSound *sound, const SfkEnvelope *cents, SfkJob *job,
                             GError **error);
SfkSound *sfk_shift_pitch_keeping_formants(const SfkSound *sound, const SfkEnvelope *cents,
                                           SfkJob *job, GError **error);

typedef struct {
    const SfkSound *source;    /* of the spectral envelope */
    const SfkEnvelope *amount; /* 0 to 1 */
    double speed;              /* at which the source is read */
    gboolean keep_level;       /* else the level follows the source's too */
} SfkCrossing;

/* SFK_ERROR_UNSUITABLE when the source is silent. */
SfkSound *sfk_cross_synthesize(const SfkSound *sound, const SfkCrossing *crossing, SfkJob *job,
                               GError **error);
