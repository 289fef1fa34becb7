#include "dsp/analysis/prediction.h"

#include <string.h>

enum {
    LINEAR_HISTORY = 4,
    BURG_HISTORY = 32,
    BURG_ORDER = 6,
    POINTS_PER_ORDER = 3,
};

static double predict_linear(const SfkBreakpoint *points, gsize count, guint steps) {
    gsize back = MIN(count, LINEAR_HISTORY) - 1;
    double last_hz = points[count - 1].frequency_hz;
    if (back == 0) {
        return last_hz;
    }
    return last_hz + (last_hz - points[count - 1 - back].frequency_hz) * steps / (double)back;
}

/* Burg (1975): x[n] is predicted by minus the sum of filter[k] x[n - k]. */
static void fit_burg(const double *values, gsize count, double *filter, gsize order) {
    double forward[BURG_HISTORY];
    double backward[BURG_HISTORY];
    memcpy(forward, values, count * sizeof *values);
    memcpy(backward, values, count * sizeof *values);
    filter[0] = 1.0;
    for (gsize stage = 1; stage <= order; stage++) {
        double cross = 0.0;
        double energy = 1e-12;
        for (gsize n = stage; n < count; n++) {
            cross += forward[n] * backward[n - 1];
            energy += forward[n] * forward[n] + backward[n - 1] * backward[n - 1];
        }
        double reflection = -2.0 * cross / energy;
        for (gsize n = count - 1; n >= stage; n--) {
            double ahead = forward[n];
            forward[n] += reflection * backward[n - 1];
            backward[n] = backward[n - 1] + reflection * ahead;
        }
        filter[stage] = 0.0;
        for (gsize k = 0; k <= stage / 2; k++) {
            double low = filter[k];
            double high = filter[stage - k];
            filter[k] = low + reflection * high;
            filter[stage - k] = high + reflection * low;
        }
    }
}

/* After Lagrange and others (2003), but on the steps between frequencies, so that a
 * steady glide is as easy to predict as a vibrato. */
static double predict_burg(const SfkBreakpoint *points, gsize count, guint steps) {
    gsize used = MIN(count - 1, BURG_HISTORY);
    gsize order = MIN(used / POINTS_PER_ORDER, BURG_ORDER);
    double hz = points[count - 1].frequency_hz;
    if (order == 0) {
        return hz;
    }
    double changes[BURG_HISTORY];
    const SfkBreakpoint *recent = points + (count - 1 - used);
    for (gsize i = 0; i < used; i++) {
        changes[i] = (double)recent[i + 1].frequency_hz - recent[i].frequency_hz;
    }
    double filter[BURG_ORDER + 1];
    fit_burg(changes, used, filter, order);
    for (guint step = 0; step < steps; step++) {
        double change = 0.0;
        for (gsize k = 1; k <= order; k++) {
            change -= filter[k] * changes[used - k];
        }
        memmove(changes, changes + 1, (used - 1) * sizeof *changes);
        changes[used - 1] = change;
        hz += change;
    }
    return hz;
}

double sfk_predict_hz(SfkTrackerKind kind, const SfkBreakpoint *points, gsize count, guint steps) {
    switch (kind) {
    case SFK_TRACKER_LINEAR:
        return predict_linear(points, count, steps);
    case SFK_TRACKER_BURG:
        return predict_burg(points, count, steps);
    default:
        return points[count - 1].frequency_hz;
    }
}
