/* The tonal part of analysis: frames, peaks, tracks and refinement. */
#pragma once

#include "dsp/analysis/settings.h"

typedef struct {
    GArray *transients;  /* as sfk_find_transients() gives them */
    GPtrArray *partials; /* not yet sealed */
    gsize sample_count;
    float *source;   /* the recording less its rumble and the partials of the bass pass */
    float *residual; /* that less the other partials */
} SfkSines;

/* The recording has at least one sample. Fails only when cancelled. */
SfkSines *sfk_find_sines(const SfkAudio *audio, const SfkAnalysisSettings *settings, SfkJob *job,
                         GError **error);
void sfk_sines_free(SfkSines *sines);
/* Frees the source and the residual. */
void sfk_sines_drop_samples(SfkSines *sines);
/* Seals the partials and moves them to the builder, in order of their start. Fails only when
 * cancelled. */
gboolean sfk_sines_hand_over(SfkSines *sines, SfkSoundBuilder *builder, SfkJob *job,
                             GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSines, sfk_sines_free)
