#include "ui/widgets/lane-private.h"

#include "ui/plot/axes.h"
#include "ui/plot/text.h"
#include "ui/widgets/layer.h"

#define LOOP_ALPHA 0.10
#define HOVER_ALPHA 0.30
#define HALO_ALPHA 0.45
#define MOST_VALUE_ZOOM 2000.0

typedef struct {
    SfkTimeAxis *axis;
    char *title;
    gboolean title_at_end;
    SfkScale scale;
    SfkScale limits; /* of kind SFK_SCALE_NONE while the scale is fixed */
    SfkScale home;
    graphene_point_t pointer;
    SfkLanePainter paint_tool;

    SfkPlotFrame painted_frame;
    GskRenderNode *content;
    GskRenderNode *overlay;
    GskRenderNode *readout;
} SfkLanePrivate;

G_DEFINE_TYPE_WITH_PRIVATE(SfkLane, sfk_lane, GTK_TYPE_WIDGET)

enum {
    PROP_TIME_AXIS = 1
};

static guint scale_changed_signal;

static SfkLanePrivate *private_of(gpointer self) {
    return sfk_lane_get_instance_private(self);
}

static void paint_content(GtkWidget *widget, cairo_t *cr) {
    SfkLaneClass *class = SFK_LANE_GET_CLASS(widget);
    SfkLanePrivate *priv = private_of(widget);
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
    if (priv->title && !priv->title_at_end) {
        sfk_text_paint_chip(cr, frame->theme, priv->title, SFK_CHIP_MARGIN, SFK_CHIP_MIDDLE, 0.0,
                            frame->theme->dim_text);
    }
}

static void paint_overlay(GtkWidget *widget, cairo_t *cr) {
    cairo_translate(cr, SFK_Y_AXIS_WIDTH, SFK_LANE_EDGE_MARGIN);
    SfkLanePrivate *priv = private_of(widget);
    SfkLanePainter paint =
        priv->paint_tool ? priv->paint_tool : SFK_LANE_GET_CLASS(widget)->paint_overlay;
    paint(SFK_LANE(widget), cr, &priv->painted_frame);
}

static gboolean is_pointed_at(SfkLanePrivate *priv) {
    return priv->pointer.x >= SFK_Y_AXIS_WIDTH &&
           priv->pointer.x <= SFK_Y_AXIS_WIDTH + priv->painted_frame.width;
}

static void paint_readout(GtkWidget *widget, cairo_t *cr) {
    SfkLane *self = SFK_LANE(widget);
    SfkLaneClass *class = SFK_LANE_GET_CLASS(self);
    SfkLanePrivate *priv = private_of(self);
    const SfkPlotFrame *frame = &priv->painted_frame;
    g_autofree char *readout = NULL;
    if (class->describe && is_pointed_at(priv)) {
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
    const SfkPlotFrame *frame = &private_of(self)->painted_frame;
    if (!(to_s >= frame->x.low && from_s <= frame->x.high)) {
        return;
    }
    double left = floor(CLAMP(sfk_frame_to_x(frame, from_s), 0.0, frame->width - 1.0));
    double right = floor(CLAMP(sfk_frame_to_x(frame, to_s), 0.0, frame->width - 1.0)) + 1.0;
    sfk_snapshot_box(snapshot, SFK_Y_AXIS_WIDTH + left - spread, 0.0, right - left + 2.0 * spread,
                     gtk_widget_get_height(GTK_WIDGET(self)), color);
}

static void snapshot_times(SfkLane *self, GtkSnapshot *snapshot) {
    SfkLanePrivate *priv = private_of(self);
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

static void drop_layers(SfkLanePrivate *priv) {
    g_clear_pointer(&priv->content, gsk_render_node_unref);
    g_clear_pointer(&priv->overlay, gsk_render_node_unref);
    g_clear_pointer(&priv->readout, gsk_render_node_unref);
}

static void update_layers(SfkLane *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    SfkLaneClass *class = SFK_LANE_GET_CLASS(self);
    SfkLanePrivate *priv = private_of(self);
    SfkPlotFrame frame = sfk_lane_get_frame(self);
    if (!sfk_frame_equal(&frame, &priv->painted_frame)) {
        priv->painted_frame = frame;
        drop_layers(priv);
    }
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    if (!priv->content) {
        priv->content = sfk_layer_new_opaque(widget, paint_content);
    }
    if (!priv->overlay && (class->paint_overlay || priv->paint_tool)) {
        priv->overlay = sfk_layer_new_sparse(widget, &bounds, paint_overlay);
    }
    if (!priv->readout) {
        bounds.size.height = SFK_LANE_EDGE_MARGIN + SFK_CHIP_MIDDLE + 0.5 * SFK_CHIP_HEIGHT;
        priv->readout = sfk_layer_new_sparse(widget, &bounds, paint_readout);
    }
}

static void sfk_lane_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    SfkLanePrivate *priv = private_of(widget);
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
    GTK_WIDGET_CLASS(sfk_lane_parent_class)->snapshot(widget, snapshot);
}

static void on_view_changed(SfkLane *self) {
    SfkLanePrivate *priv = private_of(self);
    if (is_pointed_at(priv)) {
        sfk_time_axis_set_hover_s(priv->axis, sfk_lane_x_to_time(self, priv->pointer.x));
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void sfk_lane_set_property(GObject *object, guint id, const GValue *value,
                                  GParamSpec *spec) {
    static const char *const redrawing[] = {"playhead-changed", "loop-changed", "hover-changed"};
    SfkLanePrivate *priv = private_of(object);
    priv->axis = g_value_get_object(value) ? g_value_dup_object(value) : sfk_time_axis_new();
    g_signal_connect_object(priv->axis, "view-changed", G_CALLBACK(on_view_changed), object,
                            G_CONNECT_SWAPPED);
    for (gsize i = 0; i < G_N_ELEMENTS(redrawing); i++) {
        g_signal_connect_object(priv->axis, redrawing[i], G_CALLBACK(gtk_widget_queue_draw), object,
                                G_CONNECT_SWAPPED);
    }
}

static void sfk_lane_finalize(GObject *object) {
    SfkLanePrivate *priv = private_of(object);
    drop_layers(priv);
    g_object_unref(priv->axis);
    g_free(priv->title);
    G_OBJECT_CLASS(sfk_lane_parent_class)->finalize(object);
}

static void sfk_lane_class_init(SfkLaneClass *class) {
    G_OBJECT_CLASS(class)->set_property = sfk_lane_set_property;
    G_OBJECT_CLASS(class)->finalize = sfk_lane_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = sfk_lane_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "lane");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    scale_changed_signal = g_signal_new("scale-changed", SFK_TYPE_LANE, G_SIGNAL_RUN_LAST, 0, NULL,
                                        NULL, NULL, G_TYPE_NONE, 0);
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_TIME_AXIS,
        g_param_spec_object("time-axis", NULL, NULL, SFK_TYPE_TIME_AXIS,
                            G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void sfk_lane_init(SfkLane *self) {
    SfkLanePrivate *priv = private_of(self);
    priv->scale = (SfkScale){SFK_SCALE_NONE, 0.0, 1.0};
    priv->pointer = GRAPHENE_POINT_INIT(NAN, NAN);
    gtk_widget_set_hexpand(GTK_WIDGET(self), TRUE);
    sfk_theme_follow(GTK_WIDGET(self));
    sfk_lane_add_view_gestures(self);
}

SfkTimeAxis *sfk_lane_get_time_axis(SfkLane *self) {
    return private_of(self)->axis;
}

void sfk_lane_set_title(SfkLane *self, const char *title) {
    SfkLanePrivate *priv = private_of(self);
    if (g_strcmp0(title, priv->title) != 0) {
        g_free(priv->title);
        priv->title = g_strdup(title);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       title ? title : "", -1);
        sfk_lane_queue_content(self);
    }
}

void sfk_lane_put_title_at_end(SfkLane *self) {
    private_of(self)->title_at_end = TRUE;
    sfk_lane_queue_content(self);
}

void sfk_lane_set_scale(SfkLane *self, const SfkScale *scale) {
    if (!sfk_scale_equal(scale, &private_of(self)->scale)) {
        private_of(self)->scale = *scale;
        gtk_widget_queue_draw(GTK_WIDGET(self));
        g_signal_emit(self, scale_changed_signal, 0);
    }
}

void sfk_lane_set_scale_limits(SfkLane *self, const SfkScale *limits, const SfkScale *home) {
    SfkLanePrivate *priv = private_of(self);
    gboolean moved =
        sfk_scale_equal(home, &priv->home) && !sfk_scale_equal(&priv->scale, &priv->home);
    priv->limits = *limits;
    priv->home = *home;
    SfkScale scale = moved ? sfk_scale_confine(&priv->scale, limits) : *home;
    sfk_lane_set_scale(self, &scale);
}

void sfk_lane_reset_scale(SfkLane *self) {
    SfkLanePrivate *priv = private_of(self);
    if (priv->limits.kind != SFK_SCALE_NONE) {
        sfk_lane_set_scale(self, &priv->home);
    }
}

gboolean sfk_lane_move_scale(SfkLane *self, double factor, double about, double fraction) {
    SfkLanePrivate *priv = private_of(self);
    if (priv->limits.kind == SFK_SCALE_NONE) {
        return FALSE;
    }
    double share = sfk_scale_to_fraction(&priv->limits, priv->scale.high) -
                   sfk_scale_to_fraction(&priv->limits, priv->scale.low);
    SfkScale scale = sfk_scale_zoom(&priv->scale, MIN(factor, share * MOST_VALUE_ZOOM), about);
    scale = sfk_scale_pan(&scale, fraction);
    scale = sfk_scale_confine(&scale, &priv->limits);
    sfk_lane_set_scale(self, &scale);
    return TRUE;
}

SfkPlotFrame sfk_lane_get_frame(SfkLane *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    return (SfkPlotFrame){
        .x = sfk_time_axis_get_scale(private_of(self)->axis),
        .y = private_of(self)->scale,
        .width = fmax(1.0, gtk_widget_get_width(widget) - SFK_Y_AXIS_WIDTH - SFK_LANE_END_MARGIN),
        .height = fmax(1.0, gtk_widget_get_height(widget) - 2 * SFK_LANE_EDGE_MARGIN),
        .pixel_ratio = gtk_widget_get_scale_factor(widget),
        .theme = sfk_theme_get_current(),
    };
}

double sfk_lane_time_to_x(SfkLane *self, double time_s) {
    SfkPlotFrame frame = sfk_lane_get_frame(self);
    return SFK_Y_AXIS_WIDTH + sfk_frame_to_x(&frame, time_s);
}

double sfk_lane_x_to_time(SfkLane *self, double x) {
    SfkPlotFrame frame = sfk_lane_get_frame(self);
    return sfk_frame_from_x(&frame, x - SFK_Y_AXIS_WIDTH);
}

double sfk_lane_value_to_y(SfkLane *self, double value) {
    SfkPlotFrame frame = sfk_lane_get_frame(self);
    return SFK_LANE_EDGE_MARGIN + sfk_frame_to_y(&frame, value);
}

double sfk_lane_y_to_value(SfkLane *self, double y) {
    SfkPlotFrame frame = sfk_lane_get_frame(self);
    return sfk_frame_from_y(&frame, y - SFK_LANE_EDGE_MARGIN);
}

void sfk_lane_set_pointer(SfkLane *self, double x, double y) {
    SfkLanePrivate *priv = private_of(self);
    priv->pointer = GRAPHENE_POINT_INIT(x, y);
    g_clear_pointer(&priv->readout, gsk_render_node_unref);
    sfk_time_axis_set_hover_s(priv->axis, is_pointed_at(priv) ? sfk_lane_x_to_time(self, x) : NAN);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

graphene_point_t sfk_lane_get_pointer(SfkLane *self) {
    return private_of(self)->pointer;
}

void sfk_lane_set_tool_painter(SfkLane *self, SfkLanePainter paint) {
    private_of(self)->paint_tool = paint;
    sfk_lane_queue_overlay(self);
}

void sfk_lane_queue_content(SfkLane *self) {
    drop_layers(private_of(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void sfk_lane_queue_overlay(SfkLane *self) {
    g_clear_pointer(&private_of(self)->overlay, gsk_render_node_unref);
    g_clear_pointer(&private_of(self)->readout, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
