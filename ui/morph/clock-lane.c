#include "ui/morph/clock-lane-private.h"

#include "model/morph/pair.h"
#include "model/morph/settings.h"
#include "ui/plot/axes.h"
#include "ui/plot/envelopes.h"
#include "ui/plot/format.h"
#include "ui/plot/readout.h"
#include "ui/plot/spectrogram.h"
#include "ui/plot/text.h"

#include <glib/gi18n.h>

/* Narrower than on the Sound page, since these lanes are low. */
#define RANGE_DB 70.0
#define BELOW_PITCH 0.4
#define NAME_INSET 9.0
#define GRIP_HALF_WIDTH 4.5
#define GRIP_HEIGHT 11.0

G_DEFINE_FINAL_TYPE(SfkClockLane, sfk_clock_lane, SFK_TYPE_LANE)

static void paint_content(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    SfkClockLane *self = SFK_CLOCK_LANE(lane);
    SfkPainter painter = self->scene->sound       ? sfk_paint_envelopes
                         : self->scene->recording ? sfk_paint_spectrogram
                                                  : NULL;
    sfk_picture_show(self->picture, cr, painter, &(SfkPaintRequest){self->scene, *frame});
}

static void paint_point(cairo_t *cr, const SfkPlotFrame *frame, double x, gboolean stands_out) {
    SfkColor color = stands_out ? frame->theme->text : frame->theme->marker;
    double foot = frame->height + 1.0;
    cairo_rectangle(cr, x - 0.5, 0.0, 1.0, frame->height);
    sfk_color_use(cr, sfk_color_with_alpha(color, stands_out ? 1.0 : 0.75));
    cairo_fill(cr);
    cairo_move_to(cr, x, foot - GRIP_HEIGHT);
    cairo_rel_line_to(cr, GRIP_HALF_WIDTH, GRIP_HALF_WIDTH);
    cairo_line_to(cr, x + GRIP_HALF_WIDTH, foot);
    cairo_line_to(cr, x - GRIP_HALF_WIDTH, foot);
    cairo_rel_line_to(cr, 0.0, GRIP_HALF_WIDTH - GRIP_HEIGHT);
    cairo_close_path(cr);
    sfk_color_use(cr, frame->theme->plot);
    cairo_set_line_width(cr, 2.0);
    cairo_stroke_preserve(cr);
    sfk_color_use(cr, color);
    cairo_fill(cr);
}

/* In the gutter, where it hides no partial. A word is turned on end to fit. */
static void paint_name(SfkClockLane *self, cairo_t *cr, const SfkPlotFrame *frame) {
    gboolean is_result = self->clock == SFK_CLOCK_RESULT;
    cairo_translate(cr, NAME_INSET - SFK_Y_AXIS_WIDTH, round(0.5 * frame->height));
    cairo_rotate(cr, is_result ? -G_PI_2 : 0.0);
    sfk_text_paint(cr, is_result ? _("Result") : sfk_side_get_name((SfkSide)self->clock), 0.0, 0.0,
                   0.5, frame->theme->text);
}

static void paint_overlay(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    SfkClockLane *self = SFK_CLOCK_LANE(lane);
    const GArray *points = sfk_alignment_get_points(self->alignment);
    for (guint i = 0; i < points->len; i++) {
        double x = sfk_frame_to_x(frame, sfk_time_points_get_s(points, i, self->clock));
        if (x >= 0.0 && x <= frame->width + 1.0) {
            paint_point(cr, frame, sfk_pixel_middle(MIN(x, frame->width - 1.0)),
                        (int)i == sfk_alignment_get_highlight(self->alignment));
        }
    }
    paint_name(self, cr, frame);
}

static char *describe(SfkLane *lane, double time_s, double value) {
    SfkClockLane *self = SFK_CLOCK_LANE(lane);
    int index = sfk_alignment_get_highlight(self->alignment);
    if (index >= 0) {
        const GArray *points = sfk_alignment_get_points(self->alignment);
        g_autofree char *a = sfk_format_time(sfk_time_points_get_s(points, index, SFK_CLOCK_A), 3);
        g_autofree char *b = sfk_format_time(sfk_time_points_get_s(points, index, SFK_CLOCK_B), 3);
        g_autofree char *result =
            sfk_format_time(sfk_time_points_get_s(points, index, SFK_CLOCK_RESULT), 3);
        return g_strdup_printf(_("A %s and B %s meet at %s"), a, b, result);
    }
    const SfkPaintRequest *shown = sfk_picture_get_request(self->picture);
    SfkPaintRequest request = {shown ? shown->scene : NULL, sfk_lane_get_frame(lane)};
    return shown ? sfk_describe_point(SFK_PANE_FREQUENCY, &request, time_s, value) : NULL;
}

static void sfk_clock_lane_finalize(GObject *object) {
    SfkClockLane *self = SFK_CLOCK_LANE(object);
    sfk_picture_free(self->picture);
    sfk_scene_unref(self->scene);
    g_object_unref(self->alignment);
    G_OBJECT_CLASS(sfk_clock_lane_parent_class)->finalize(object);
}

static void sfk_clock_lane_class_init(SfkClockLaneClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_clock_lane_finalize;
    SFK_LANE_CLASS(class)->paint_content = paint_content;
    SFK_LANE_CLASS(class)->paint_overlay = paint_overlay;
    SFK_LANE_CLASS(class)->describe = describe;
}

static void on_picture_ready(gpointer lane) {
    sfk_lane_queue_content(lane);
}

static void sfk_clock_lane_init(SfkClockLane *self) {
    self->picture = sfk_picture_new(on_picture_ready, self);
    self->held = -1;
    self->chosen = -1;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    sfk_clock_lane_add_input(self);
}

static void show_frequencies(SfkClockLane *self) {
    SfkScale limits = sfk_scene_get_frequency_limits(self->scene);
    SfkScale home = sfk_scene_get_frequencies(self->scene);
    home.low = CLAMP(self->lowest_hz, home.low, 0.25 * home.high);
    sfk_lane_set_scale_limits(SFK_LANE(self), &limits, &home);
}

static void on_alignment_changed(SfkClockLane *self) {
    const GArray *points = sfk_alignment_get_points(self->alignment);
    g_autoptr(GString) text = g_string_new(_("Time points:"));
    for (guint i = 0; i < points->len; i++) {
        g_string_append_printf(text, " %.3f", sfk_time_points_get_s(points, i, self->clock));
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text->str, -1);
    sfk_lane_queue_overlay(SFK_LANE(self));
}

SfkClockLane *sfk_clock_lane_new(SfkAlignment *alignment, SfkClock clock) {
    SfkClockLane *self = g_object_new(SFK_TYPE_CLOCK_LANE, "time-axis",
                                      sfk_alignment_get_axis(alignment, clock), NULL);
    self->alignment = g_object_ref(alignment);
    self->clock = clock;
    g_signal_connect_object(alignment, "changed", G_CALLBACK(on_alignment_changed), self,
                            G_CONNECT_SWAPPED);
    sfk_clock_lane_set_content(self, NULL, NULL);
    return self;
}

void sfk_clock_lane_set_content(SfkClockLane *self, const SfkAudio *recording,
                                const SfkSound *sound) {
    recording = sound ? NULL : recording;
    if (self->scene && self->scene->sound == sound && self->scene->recording == recording) {
        return;
    }
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_view_params());
    sfk_options_set_number(options, "plot-range", RANGE_DB, NULL);
    g_autoptr(SfkScene) before = self->scene;
    self->scene = sfk_scene_new(recording, sound, options, before);
    show_frequencies(self);
    sfk_lane_queue_content(SFK_LANE(self));
}

void sfk_clock_lane_fit_pair(SfkClockLane *self, const SfkMorphPair *pair) {
    double lowest_hz =
        pair ? BELOW_PITCH * MIN(pair->sides[0].pitch_hz, pair->sides[1].pitch_hz) : 0.0;
    if (lowest_hz != self->lowest_hz) {
        self->lowest_hz = lowest_hz;
        show_frequencies(self);
    }
}

const SfkScene *sfk_clock_lane_get_scene(SfkClockLane *self) {
    return self->scene;
}
