/* Finds the peaks of one frame, crops and thins them, and makes breakpoints of the rest. */
#pragma once

#include "dsp/analysis/frames.h"
#include "dsp/analysis/settings.h"

typedef struct SfkPeakFinder SfkPeakFinder;

/* The settings and the window must outlive the finder. Use it on one thread at a time. */
SfkPeakFinder *sfk_peak_finder_new(const SfkAnalysisSettings *settings, const SfkWindow *window);
void sfk_peak_finder_free(SfkPeakFinder *finder);
/* Fills `peaks`, an array of SfkBreakpoint, in order of frequency. */
void sfk_peak_finder_run(SfkPeakFinder *finder, const float *samples, const SfkFrame *frame,
                         GArray *peaks);
