#include "ui/envelope/snap.h"

#define REACH_PIXELS 6.0

double sfk_snap_get_step(const SfkScale *scale, double length, double value) {
    double next =
        sfk_scale_from_fraction(scale, sfk_scale_to_fraction(scale, value) + 1.0 / length);
    return pow(10.0, floor(log10(fmax(next - value, 1e-9))));
}

static double round_on(const SfkScale *scale, double length, double value) {
    double step = sfk_snap_get_step(scale, length, value);
    /* Dividing by a whole number gives the double that the decimal text would. */
    return step < 1.0 ? round(value / step) / round(1.0 / step) + 0.0 : round(value / step) * step;
}

double sfk_snap_time(const SfkPlotFrame *frame, double x, const GArray *landmarks) {
    double time_s = round_on(&frame->x, frame->width, sfk_frame_from_x(frame, x));
    double nearest = REACH_PIXELS;
    for (guint i = 0; landmarks && i < landmarks->len; i++) {
        double landmark_s = g_array_index(landmarks, double, i);
        double distance = fabs(sfk_frame_to_x(frame, landmark_s) - x);
        if (distance <= nearest) {
            nearest = distance;
            time_s = landmark_s;
        }
    }
    return time_s;
}

double sfk_snap_value(const SfkPlotFrame *frame, double y) {
    return round_on(&frame->y, frame->height, sfk_frame_from_y(frame, y));
}

GArray *sfk_snap_list_landmarks(const SfkSound *sound) {
    GArray *times_s = g_array_new(FALSE, FALSE, sizeof(double));
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sound ? sfk_sound_get_markers(sound) : NULL, &count);
    for (gsize i = 0; i < count; i++) {
        g_array_append_val(times_s, markers[i].time_s);
    }
    return times_s;
}
