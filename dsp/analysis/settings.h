/* The analysis options as plain numbers, with every unset one worked out. */
#pragma once

#include "dsp/window.h"

#include <sifaka/analysis.h>

/* These three are in the order of their choices. */
typedef enum {
    SFK_ESTIMATOR_REASSIGNMENT,
    SFK_ESTIMATOR_DIFFERENCE,
    SFK_ESTIMATOR_DERIVATIVE,
    SFK_ESTIMATOR_PARABOLIC,
} SfkEstimatorKind;

typedef enum {
    SFK_MODULATION_NONE,
    SFK_MODULATION_AMPLITUDE,
    SFK_MODULATION_CHIRP,
} SfkModulation;

typedef enum {
    SFK_TRACKER_NEAREST,
    SFK_TRACKER_LINEAR,
    SFK_TRACKER_BURG,
} SfkTrackerKind;

typedef struct {
    double resolution_hz;
    double width_hz;
    double drift_hz;
    double hop_s;
    double crop_s;
    double sidelobe_db;
    double floor_db;
    double floor_hz;
    double padding;
    double noise_width_hz;
    guint max_partials;
    guint gap_frames;
    guint refinements;
    SfkWindowShape window;
    SfkEstimatorKind estimator;
    SfkModulation modulation;
    SfkTrackerKind tracker;
    gboolean reassigns;
    gboolean crops;
    gboolean breaks;
    gboolean has_noise;
    gboolean has_bass_pass;

    /* These follow from the rest. */
    double rate_hz;
    double ceiling_hz;
    guint noise_bands;
    guint max_tracks; /* max_partials, less the noise bands */
} SfkAnalysisSettings;

/* Sets every unset option. "resolution" or "window-width" must be set already. */
void sfk_analysis_options_complete(SfkOptions *options, double rate_hz, double peak_amplitude);
/* The options must be complete. */
SfkAnalysisSettings sfk_analysis_settings_read(const SfkOptions *options, double rate_hz);
void sfk_analysis_options_record(const SfkOptions *options, SfkSoundBuilder *builder);
