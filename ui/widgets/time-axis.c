#include "ui/widgets/time-axis.h"

#define LEAST_SPAN_S 0.002
#define EMPTY_SPAN_S 1.0
#define PAGE_MARGIN 0.02

struct _SfkTimeAxis {
    GObject parent_instance;
    double duration_s;
    SfkScale visible;
    double playhead_s;
    double hover_s;
    double loop_start_s;
    double loop_end_s;
};

G_DEFINE_FINAL_TYPE(SfkTimeAxis, sfk_time_axis, G_TYPE_OBJECT)

enum {
    VIEW_CHANGED,
    PLAYHEAD_CHANGED,
    LOOP_CHANGED,
    HOVER_CHANGED,
    FITTED,
    SCRUB_BEGAN,
    SCRUB_ENDED,
    SEEK,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

static SfkScale whole_scale(SfkTimeAxis *self) {
    double end_s = self->duration_s > 0.0 ? MAX(self->duration_s, LEAST_SPAN_S) : EMPTY_SPAN_S;
    return (SfkScale){SFK_SCALE_SECONDS, 0.0, end_s};
}

static void sfk_time_axis_class_init(SfkTimeAxisClass *class) {
    static const char *const names[] = {
        "view-changed", "playhead-changed", "loop-changed", "hover-changed",
        "fitted",       "scrub-began",      "scrub-ended",  "seek"};
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        signals[i] = g_signal_new(names[i], G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, i == SEEK ? 1 : 0, G_TYPE_DOUBLE);
    }
}

static void sfk_time_axis_init(SfkTimeAxis *self) {
    self->visible = whole_scale(self);
    self->hover_s = NAN;
}

SfkTimeAxis *sfk_time_axis_new(void) {
    return g_object_new(SFK_TYPE_TIME_AXIS, NULL);
}

void sfk_time_axis_set_duration_s(SfkTimeAxis *self, double duration_s) {
    g_return_if_fail(isfinite(duration_s));
    duration_s = MAX(duration_s, 0.0);
    if (duration_s == self->duration_s) {
        return;
    }
    SfkScale before = whole_scale(self);
    self->duration_s = duration_s;
    SfkScale whole = whole_scale(self);
    self->visible = sfk_scale_equal(&self->visible, &before)
                        ? whole
                        : sfk_scale_confine(&self->visible, &whole);
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
    sfk_time_axis_set_playhead_s(self, self->playhead_s);
    sfk_time_axis_set_loop(self, self->loop_start_s, self->loop_end_s);
}

double sfk_time_axis_get_duration_s(SfkTimeAxis *self) {
    return self->duration_s;
}

void sfk_time_axis_set_visible(SfkTimeAxis *self, double start_s, double end_s) {
    g_return_if_fail(isfinite(start_s) && isfinite(end_s));
    SfkScale whole = whole_scale(self);
    SfkScale wanted = {SFK_SCALE_SECONDS, start_s, MAX(end_s, start_s + LEAST_SPAN_S)};
    SfkScale visible = sfk_scale_confine(&wanted, &whole);
    if (!sfk_scale_equal(&visible, &self->visible)) {
        self->visible = visible;
        g_signal_emit(self, signals[VIEW_CHANGED], 0);
    }
}

void sfk_time_axis_get_visible(SfkTimeAxis *self, double *start_s, double *end_s) {
    *start_s = self->visible.low;
    *end_s = self->visible.high;
}

SfkScale sfk_time_axis_get_scale(SfkTimeAxis *self) {
    return self->visible;
}

static gboolean is_visible(SfkTimeAxis *self, double time_s) {
    return time_s >= self->visible.low && time_s <= self->visible.high;
}

void sfk_time_axis_zoom(SfkTimeAxis *self, double factor, double about_s) {
    if (isnan(about_s)) {
        about_s = is_visible(self, self->playhead_s) ? self->playhead_s
                                                     : sfk_scale_from_fraction(&self->visible, 0.5);
    }
    double most = (self->visible.high - self->visible.low) / LEAST_SPAN_S;
    SfkScale zoomed = sfk_scale_zoom(&self->visible, MIN(factor, most), about_s);
    sfk_time_axis_set_visible(self, zoomed.low, zoomed.high);
}

void sfk_time_axis_zoom_to_fit(SfkTimeAxis *self) {
    sfk_time_axis_set_visible(self, 0.0, whole_scale(self).high);
    g_signal_emit(self, signals[FITTED], 0);
}

void sfk_time_axis_pan(SfkTimeAxis *self, double fraction) {
    SfkScale moved = sfk_scale_pan(&self->visible, fraction);
    sfk_time_axis_set_visible(self, moved.low, moved.high);
}

void sfk_time_axis_reveal(SfkTimeAxis *self, double time_s) {
    if (!is_visible(self, time_s)) {
        sfk_time_axis_pan(self, sfk_scale_to_fraction(&self->visible, time_s) - PAGE_MARGIN);
    }
}

static double confine_time(SfkTimeAxis *self, double time_s) {
    return fmin(fmax(time_s, 0.0), self->duration_s);
}

void sfk_time_axis_set_playhead_s(SfkTimeAxis *self, double time_s) {
    time_s = confine_time(self, time_s);
    if (time_s != self->playhead_s) {
        self->playhead_s = time_s;
        g_signal_emit(self, signals[PLAYHEAD_CHANGED], 0);
    }
}

double sfk_time_axis_get_playhead_s(SfkTimeAxis *self) {
    return self->playhead_s;
}

void sfk_time_axis_seek(SfkTimeAxis *self, double time_s) {
    sfk_time_axis_set_playhead_s(self, time_s);
    g_signal_emit(self, signals[SEEK], 0, self->playhead_s);
}

void sfk_time_axis_scrub(SfkTimeAxis *self, gboolean is_scrubbing) {
    g_signal_emit(self, signals[is_scrubbing ? SCRUB_BEGAN : SCRUB_ENDED], 0);
}

void sfk_time_axis_set_loop(SfkTimeAxis *self, double start_s, double end_s) {
    start_s = confine_time(self, start_s);
    end_s = confine_time(self, end_s);
    if (end_s <= start_s) {
        start_s = end_s = 0.0;
    }
    if (start_s != self->loop_start_s || end_s != self->loop_end_s) {
        self->loop_start_s = start_s;
        self->loop_end_s = end_s;
        g_signal_emit(self, signals[LOOP_CHANGED], 0);
    }
}

gboolean sfk_time_axis_get_loop(SfkTimeAxis *self, double *start_s, double *end_s) {
    gboolean looped = self->loop_end_s > self->loop_start_s;
    *start_s = self->loop_start_s;
    *end_s = looped ? self->loop_end_s : self->duration_s;
    return looped;
}

void sfk_time_axis_set_hover_s(SfkTimeAxis *self, double time_s) {
    if (time_s != self->hover_s && !(isnan(time_s) && isnan(self->hover_s))) {
        self->hover_s = time_s;
        g_signal_emit(self, signals[HOVER_CHANGED], 0);
    }
}

double sfk_time_axis_get_hover_s(SfkTimeAxis *self) {
    return self->hover_s;
}
