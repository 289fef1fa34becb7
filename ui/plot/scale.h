/* How an axis spreads its values, and how a plot places them. */
#pragma once

#include "ui/plot/theme.h"

#include <math.h>

typedef enum {
    SFK_SCALE_NONE, /* linear, without ticks */
    SFK_SCALE_PLAIN,
    SFK_SCALE_SIGNAL, /* as far below zero as above; one tick near each end */
    SFK_SCALE_SECONDS,
    SFK_SCALE_HZ,
    SFK_SCALE_LOG_HZ,
    SFK_SCALE_NOTES, /* values in Hz, ticks at notes */
    SFK_SCALE_DB,
    SFK_SCALE_PERCENT, /* values from 0 to 1 */
} SfkScaleKind;

/* `low` is below `high`, and above zero where the scale is logarithmic. */
typedef struct {
    SfkScaleKind kind;
    double low;
    double high;
} SfkScale;

static inline gboolean sfk_scale_is_log(const SfkScale *scale) {
    return scale->kind == SFK_SCALE_LOG_HZ || scale->kind == SFK_SCALE_NOTES;
}

static inline gboolean sfk_scale_is_frequency(const SfkScale *scale) {
    return scale->kind == SFK_SCALE_HZ || sfk_scale_is_log(scale);
}

/* 0 at `low` and 1 at `high`. Always finite. */
double sfk_scale_to_fraction(const SfkScale *scale, double value);
double sfk_scale_from_fraction(const SfkScale *scale, double fraction);
gboolean sfk_scale_equal(const SfkScale *first, const SfkScale *second);
/* A factor above 1 zooms in. `value` stays where it is. */
SfkScale sfk_scale_zoom(const SfkScale *scale, double factor, double value);
/* Moves by a fraction of the scale's own length. */
SfkScale sfk_scale_pan(const SfkScale *scale, double fraction);
/* Slides the scale inside `limits`, and shortens it only if it is longer than they are. */
SfkScale sfk_scale_confine(const SfkScale *scale, const SfkScale *limits);

/* A press that moves fewer pixels than this is a click. */
#define SFK_DRAG_THRESHOLD 4.0

/* The data area of a plot, whose top left corner is the origin. Lengths are in logical pixels. */
typedef struct {
    SfkScale x;
    SfkScale y;
    double width;
    double height;
    double pixel_ratio; /* device pixels to one logical pixel */
    const SfkTheme *theme;
} SfkPlotFrame;

gboolean sfk_frame_equal(const SfkPlotFrame *first, const SfkPlotFrame *second);

static inline double sfk_frame_to_x(const SfkPlotFrame *frame, double value) {
    return frame->width * sfk_scale_to_fraction(&frame->x, value);
}

static inline double sfk_frame_to_y(const SfkPlotFrame *frame, double value) {
    return frame->height * (1.0 - sfk_scale_to_fraction(&frame->y, value));
}

static inline double sfk_frame_from_x(const SfkPlotFrame *frame, double x) {
    return sfk_scale_from_fraction(&frame->x, x / frame->width);
}

static inline double sfk_frame_from_y(const SfkPlotFrame *frame, double y) {
    return sfk_scale_from_fraction(&frame->y, 1.0 - y / frame->height);
}

/* The middle of the pixel that holds a position, where a line one pixel wide is sharp. */
static inline double sfk_pixel_middle(double position) {
    return floor(position) + 0.5;
}
