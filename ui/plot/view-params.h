/* How a sound is shown: one table for the editor and the command line. */
#pragma once

#include "dsp/spectrogram/pruning.h"
#include "ui/plot/scale.h"

#include <sifaka/options.h>

const SfkParam *sfk_view_params(void);

typedef enum {
    SFK_VIEW_ALL,
    SFK_VIEW_OVERLAY,
    SFK_VIEW_SPECTROGRAM,
    SFK_VIEW_FREQUENCY,
    SFK_VIEW_AMPLITUDE,
    SFK_VIEW_NOISE,
    SFK_VIEW_SPECTRUM,
    SFK_VIEW_SURFACE,
} SfkView;

typedef enum {
    SFK_COLOR_BY_LEVEL,
    SFK_COLOR_BY_LABEL,
    SFK_COLOR_BY_NOISINESS,
} SfkColorBy;

/* From where the surface is seen. */
typedef struct {
    double turn; /* -1 to 1: how far the back is shifted to the right */
    double tilt; /* 0 to 1: the share of the height that the floor takes */
} SfkViewpoint;

static inline gboolean sfk_viewpoint_equal(SfkViewpoint first, SfkViewpoint second) {
    return first.turn == second.turn && first.tilt == second.tilt;
}

/* The table's values. NAN stands for automatic. */
typedef struct {
    SfkView view;
    SfkScaleKind frequency_axis;
    gboolean shows_spectrogram;
    gboolean shows_partials;
    gboolean shows_fundamental;
    gboolean shows_spectrum;
    SfkColorBy color_by;
    gboolean reassigned;
    SfkWindowShape window_shape;
    double window_s;
    double sidelobe_db;
    SfkPruning pruning;
    double range_db;
    double ceiling_db;
    double lowest_hz;
    double highest_hz;
    SfkViewpoint viewpoint;
} SfkViewStyle;

SfkViewStyle sfk_view_style_read(const SfkOptions *options);
