/* The frequency reference that places the harmonic channels. */
#pragma once

#include <sifaka/envelope.h>
#include <sifaka/job.h>
#include <sifaka/sound.h>

typedef struct {
    SfkEnvelope *hz;      /* owned, and always above zero */
    int label;            /* the harmonic that `hz` follows: 1 for the fundamental */
    double inharmonicity; /* see sfk_harmonic_ratio() */
} SfkReference;

/* An SfkParam check for the text below. It opens no file. */
gboolean sfk_reference_check(const char *text, GError **error);
/* `text` is "auto" for the tracked pitch, HZ, MIN:MAX for the strongest partial in that range, an
 * envelope of two points or more, or the name of a .sdif file with 1FQ0 frames. The label is 1, and
 * only "auto" finds an inharmonicity. SFK_ERROR_UNSUITABLE when the sound offers no reference. */
gboolean sfk_reference_find(SfkReference *reference, const SfkSound *sound, const char *text,
                            SfkJob *job, GError **error);
void sfk_reference_clear(SfkReference *reference);

/* The centre of a channel at a time. */
double sfk_reference_channel_hz(const SfkReference *reference, int label, double time_s);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SfkReference, sfk_reference_clear)
