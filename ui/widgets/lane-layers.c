/* A lane is drawn in layers, each kept until it changes. */
#include "ui/widgets/lane-private.h"

#include "ui/plot/axes.h"
#include "ui/plot/text.h"
#include "ui/widgets/layer.h"

#define LOOP_ALPHA 0.10
#define HOVER_ALPHA 0.30
#define HALO_ALPHA 0.45

static void paint_content(GtkWidget *widget, cairo_t *cr) {
    SfkLaneClass *class = SFK_LANE_GET_CLASS(widget);
    SfkLanePrivate *priv = sfk_lane_private(widget);
    const SfkPlotFrame *frame = &priv->painted_frame;
    cairo_translate(cr, SFK_Y_AXIS_WIDTH, SFK_LANE_EDGE_MARGIN);
    if (!class->bare) {
        sfk_paint_grid(cr, frame);
        sfk_paint_border(cr, frame);
        sfk_paint_y_axis(cr, frame, FALSE);
    }
    cairo_rectangle(cr, 0.0, 0.0, frame->width, frame->height);
    cairo_clip(cr);
    if (class->paint_content) {
        cairo_save(cr);
        class->paint_content(SFK_LANE(widget), cr, frame);
        cairo_restore(cr);
    }
    if (priv->paint_tool_content) {
        priv->paint_tool_content(SFK_LANE(widget), cr, frame);
    }
    if (priv->title && !priv->title_at_end) {
        sfk_text_paint_chip(cr, frame->theme, priv->title, SFK_CHIP_MARGIN, SFK_CHIP_MIDDLE, 0.0,
                            frame->theme->dim_text);
    }
}

static void paint_overlay(GtkWidget *widget, cairo_t *cr) {
    cairo_translate(cr, SFK_Y_AXIS_WIDTH, SFK_LANE_EDGE_MARGIN);
    SfkLanePrivate *priv = sfk_lane_private(widget);
    SfkLanePainter paint = priv->paint_tool_overlay ? priv->paint_tool_overlay
                                                    : SFK_LANE_GET_CLASS(widget)->paint_overlay;
    paint(SFK_LANE(widget), cr, &priv->painted_frame);
}

gboolean sfk_lane_is_pointed_at(SfkLanePrivate *priv) {
    return priv->pointer.x >= SFK_Y_AXIS_WIDTH &&
           priv->pointer.x <= SFK_Y_AXIS_WIDTH + priv->painted_frame.width;
}

static void paint_readout(GtkWidget *widget, cairo_t *cr) {
    SfkLane *self = SFK_LANE(widget);
    SfkLaneClass *class = SFK_LANE_GET_CLASS(self);
    SfkLanePrivate *priv = sfk_lane_private(self);
    const SfkPlotFrame *frame = &priv->painted_frame;
    g_autofree char *readout = NULL;
    if (class->describe && sfk_lane_is_pointed_at(priv)) {
        readout = class->describe(self, sfk_lane_x_to_time(self, priv->pointer.x),
                                  sfk_lane_y_to_value(self, priv->pointer.y));
    }
    if (readout || (priv->title && priv->title_at_end)) {
        sfk_text_paint_chip(cr, frame->theme, readout ? readout : priv->title,
                            SFK_Y_AXIS_WIDTH + frame->width - SFK_CHIP_MARGIN,
                            SFK_LANE_EDGE_MARGIN + SFK_CHIP_MIDDLE, 1.0,
                            readout ? frame->theme->text : frame->theme->dim_text);
    }
}

/* Tints from one time to another, or draws a line if they are the same. */
static void snapshot_span(SfkLane *self, GtkSnapshot *snapshot, double from_s, double to_s,
                          double spread, SfkColor color) {
    const SfkPlotFrame *frame = &sfk_lane_private(self)->painted_frame;
    if (!(to_s >= frame->x.low && from_s <= frame->x.high)) {
        return;
    }
    double left = floor(CLAMP(sfk_frame_to_x(frame, from_s), 0.0, frame->width - 1.0));
    double right = floor(CLAMP(sfk_frame_to_x(frame, to_s), 0.0, frame->width - 1.0)) + 1.0;
    sfk_snapshot_box(snapshot, SFK_Y_AXIS_WIDTH + left - spread, 0.0, right - left + 2.0 * spread,
                     gtk_widget_get_height(GTK_WIDGET(self)), color);
}

static void snapshot_times(SfkLane *self, GtkSnapshot *snapshot) {
    SfkLanePrivate *priv = sfk_lane_private(self);
    const SfkTheme *theme = priv->painted_frame.theme;
    double start_s;
    double end_s;
    if (sfk_time_axis_get_loop(priv->axis, &start_s, &end_s)) {
        snapshot_span(self, snapshot, start_s, end_s, 0.0,
                      sfk_color_with_alpha(theme->accent, LOOP_ALPHA));
    }
    double hover_s = sfk_time_axis_get_hover_s(priv->axis);
    snapshot_span(self, snapshot, hover_s, hover_s, 0.0,
                  sfk_color_with_alpha(theme->text, HOVER_ALPHA));
    double playhead_s = sfk_time_axis_get_playhead_s(priv->axis);
    snapshot_span(self, snapshot, playhead_s, playhead_s, 1.0,
                  sfk_color_with_alpha(theme->background, HALO_ALPHA));
    snapshot_span(self, snapshot, playhead_s, playhead_s, 0.0, theme->playhead);
}

void sfk_lane_drop_layers(SfkLanePrivate *priv) {
    g_clear_pointer(&priv->content, gsk_render_node_unref);
    g_clear_pointer(&priv->overlay, gsk_render_node_unref);
    g_clear_pointer(&priv->readout, gsk_render_node_unref);
}

static void update_layers(SfkLane *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    SfkLaneClass *class = SFK_LANE_GET_CLASS(self);
    SfkLanePrivate *priv = sfk_lane_private(self);
    SfkPlotFrame frame = sfk_lane_get_frame(self);
    if (!sfk_frame_equal(&frame, &priv->painted_frame)) {
        priv->painted_frame = frame;
        sfk_lane_drop_layers(priv);
    }
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    if (!priv->content) {
        priv->content = sfk_layer_new_opaque(widget, paint_content);
    }
    if (!priv->overlay && (class->paint_overlay || priv->paint_tool_overlay)) {
        priv->overlay = sfk_layer_new_sparse(widget, &bounds, paint_overlay);
    }
    if (!priv->readout) {
        bounds.size.height = SFK_LANE_EDGE_MARGIN + SFK_CHIP_MIDDLE + 0.5 * SFK_CHIP_HEIGHT;
        priv->readout = sfk_layer_new_sparse(widget, &bounds, paint_readout);
    }
}

void sfk_lane_snapshot_layers(GtkWidget *widget, GtkSnapshot *snapshot) {
    SfkLanePrivate *priv = sfk_lane_private(widget);
    if (gtk_widget_get_width(widget) <= 0 || gtk_widget_get_height(widget) <= 0) {
        return;
    }
    update_layers(SFK_LANE(widget));
    gtk_snapshot_append_node(snapshot, priv->content);
    snapshot_times(SFK_LANE(widget), snapshot);
    if (priv->overlay) {
        gtk_snapshot_append_node(snapshot, priv->overlay);
    }
    gtk_snapshot_append_node(snapshot, priv->readout);
}
