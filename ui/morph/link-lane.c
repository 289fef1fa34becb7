#include "ui/morph/link-lane.h"

#include "ui/plot/axes.h"
#include "ui/plot/painter.h"
#include "ui/widgets/layer.h"

#include <glib/gi18n.h>

#define BAND_ALPHA 0.13

enum {
    LINK_HEIGHT = 20
};

struct _SfkLinkLane {
    GtkDrawingArea parent_instance;
    SfkAlignment *alignment;
};

G_DEFINE_FINAL_TYPE(SfkLinkLane, sfk_link_lane, GTK_TYPE_DRAWING_AREA)

static double get_x(const SfkPlotFrame *frame, const GArray *points, guint index, SfkClock clock) {
    double x = sfk_frame_to_x(frame, sfk_time_points_get_s(points, index, clock));
    return sfk_pixel_middle(sfk_confine_position(x));
}

static void trace_link(cairo_t *cr, const SfkPlotFrame *frame, const GArray *points, guint index,
                       SfkClock from) {
    double from_x = get_x(frame, points, index, from);
    double to_x = get_x(frame, points, index, !from);
    double from_y = from == SFK_CLOCK_A ? 0.0 : frame->height;
    cairo_line_to(cr, from_x, from_y);
    cairo_curve_to(cr, from_x, 0.5 * frame->height, to_x, 0.5 * frame->height, to_x,
                   frame->height - from_y);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 gpointer unused G_GNUC_UNUSED) {
    SfkAlignment *alignment = SFK_LINK_LANE(area)->alignment;
    const GArray *points = sfk_alignment_get_points(alignment);
    const SfkPlotFrame frame = {
        .x = sfk_time_axis_get_scale(sfk_alignment_get_axis(alignment, SFK_CLOCK_RESULT)),
        .width = width - SFK_Y_AXIS_WIDTH - SFK_LANE_END_MARGIN,
        .height = height,
        .theme = sfk_theme_get_current(),
    };
    sfk_color_use(cr, frame.theme->background);
    cairo_paint(cr);
    cairo_translate(cr, SFK_Y_AXIS_WIDTH, 0.0);
    cairo_rectangle(cr, 0.0, 0.0, frame.width + 1.0, frame.height);
    cairo_clip(cr);
    for (guint i = 0; i + 1 < points->len; i++) {
        trace_link(cr, &frame, points, i, SFK_CLOCK_A);
        trace_link(cr, &frame, points, i + 1, SFK_CLOCK_B);
        sfk_color_use(cr, sfk_color_with_alpha(frame.theme->marker, BAND_ALPHA * (i % 2 ? 1 : 2)));
        cairo_fill(cr);
    }
    cairo_set_line_width(cr, 1.25);
    for (guint i = 0; i < points->len; i++) {
        gboolean stands_out = (int)i == sfk_alignment_get_highlight(alignment);
        trace_link(cr, &frame, points, i, SFK_CLOCK_A);
        sfk_color_use(cr, stands_out ? frame.theme->text : frame.theme->marker);
        cairo_stroke(cr);
    }
}

static void sfk_link_lane_finalize(GObject *object) {
    g_object_unref(SFK_LINK_LANE(object)->alignment);
    G_OBJECT_CLASS(sfk_link_lane_parent_class)->finalize(object);
}

static void sfk_link_lane_class_init(SfkLinkLaneClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_link_lane_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void sfk_link_lane_init(SfkLinkLane *self) {
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self), LINK_HEIGHT);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self),
                                _("Linked moments of A and B fall together. On either sound, drag "
                                  "one to move it, double-click to add, right-click to remove."));
    sfk_theme_follow(GTK_WIDGET(self));
}

GtkWidget *sfk_link_lane_new(SfkAlignment *alignment) {
    SfkLinkLane *self = g_object_new(SFK_TYPE_LINK_LANE, NULL);
    self->alignment = g_object_ref(alignment);
    g_signal_connect_object(alignment, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(sfk_alignment_get_axis(alignment, SFK_CLOCK_RESULT), "view-changed",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
