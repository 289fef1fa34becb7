#include "ui/plot/scale.h"

#include "model/units.h"

#define LEAST_LOG_VALUE 1e-3

static double warp(const SfkScale *scale, double value) {
    return sfk_scale_is_log(scale) ? log(MAX(value, LEAST_LOG_VALUE)) : value;
}

double sfk_scale_to_fraction(const SfkScale *scale, double value) {
    double low = warp(scale, scale->low);
    return (warp(scale, value) - low) / (warp(scale, scale->high) - low);
}

double sfk_scale_from_fraction(const SfkScale *scale, double fraction) {
    return sfk_scale_is_log(scale) ? scale->low * pow(scale->high / scale->low, fraction)
                                   : sfk_lerp(scale->low, scale->high, fraction);
}

gboolean sfk_scale_equal(const SfkScale *first, const SfkScale *second) {
    return first->kind == second->kind && first->low == second->low && first->high == second->high;
}

static SfkScale part_of(const SfkScale *scale, double from, double to) {
    return (SfkScale){scale->kind, sfk_scale_from_fraction(scale, from),
                      sfk_scale_from_fraction(scale, to)};
}

SfkScale sfk_scale_zoom(const SfkScale *scale, double factor, double value) {
    double anchor = sfk_scale_to_fraction(scale, value);
    return part_of(scale, anchor - anchor / factor, anchor + (1.0 - anchor) / factor);
}

SfkScale sfk_scale_pan(const SfkScale *scale, double fraction) {
    return part_of(scale, fraction, 1.0 + fraction);
}

SfkScale sfk_scale_confine(const SfkScale *scale, const SfkScale *limits) {
    const double rounding = 1e-9;
    double from = sfk_scale_to_fraction(limits, scale->low);
    double length = sfk_scale_to_fraction(limits, scale->high) - from;
    if (length >= 1.0 - rounding) {
        return *limits;
    }
    if (from >= 0.0 && from + length <= 1.0) {
        return (SfkScale){limits->kind, scale->low, scale->high};
    }
    from = CLAMP(from, 0.0, 1.0 - length);
    return part_of(limits, from, from + length);
}

gboolean sfk_frame_equal(const SfkPlotFrame *first, const SfkPlotFrame *second) {
    return sfk_scale_equal(&first->x, &second->x) && sfk_scale_equal(&first->y, &second->y) &&
           first->width == second->width && first->height == second->height &&
           first->pixel_ratio == second->pixel_ratio && first->theme == second->theme;
}
