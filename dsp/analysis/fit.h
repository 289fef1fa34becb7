/* One least-squares step that brings a run of breakpoints closer to the waveform. */
#pragma once

#include "dsp/analysis/settings.h"
#include "model/partial-private.h"

typedef struct {
    SfkPartial *partial; /* not yet sealed, and with no noise */
    guint first;
    guint end;
} SfkRun;

typedef struct SfkFitter SfkFitter;

/* `residual` is the recording less every partial, and stays so. It has SFK_SEGMENT_PADDING more
 * samples than `frames`. Use on one thread at a time. */
SfkFitter *sfk_fitter_new(float *residual, gsize frames, const SfkAnalysisSettings *settings);
void sfk_fitter_free(SfkFitter *fitter);
/* Takes from the residual the segments that start at the run's points. */
void sfk_fitter_subtract(SfkFitter *fitter, const SfkRun *run);
/* Changes amplitudes, phases and frequencies, and the residual as far as the points on either
 * side. Silent ends stay silent. */
void sfk_fitter_improve(SfkFitter *fitter, const SfkRun *run);
