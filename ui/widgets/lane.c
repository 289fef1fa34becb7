#include "ui/widgets/lane-private.h"

#include "ui/plot/axes.h"
#include "ui/signals.h"
#include "ui/widgets/layer.h"

#define MOST_VALUE_ZOOM 2000.0

G_DEFINE_TYPE_WITH_PRIVATE(SfkLane, sfk_lane, GTK_TYPE_WIDGET)

enum {
    PROP_TIME_AXIS = 1
};

static guint scale_changed_signal;

SfkLanePrivate *sfk_lane_private(gpointer self) {
    return sfk_lane_get_instance_private(self);
}

static void sfk_lane_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    sfk_lane_snapshot_layers(widget, snapshot);
    GTK_WIDGET_CLASS(sfk_lane_parent_class)->snapshot(widget, snapshot);
}

static void on_view_changed(SfkLane *self) {
    SfkLanePrivate *priv = sfk_lane_private(self);
    if (sfk_lane_is_pointed_at(priv)) {
        sfk_time_axis_set_hover_s(priv->axis, sfk_lane_x_to_time(self, priv->pointer.x));
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void sfk_lane_set_property(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                                  GParamSpec *spec G_GNUC_UNUSED) {
    static const char *const redrawing[] = {"playhead-changed", "loop-changed", "hover-changed"};
    SfkLanePrivate *priv = sfk_lane_private(object);
    priv->axis = g_value_get_object(value) ? g_value_dup_object(value) : sfk_time_axis_new();
    g_signal_connect_object(priv->axis, "view-changed", G_CALLBACK(on_view_changed), object,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(priv->axis, "fitted", G_CALLBACK(sfk_lane_reset_scale), object,
                            G_CONNECT_SWAPPED);
    for (gsize i = 0; i < G_N_ELEMENTS(redrawing); i++) {
        g_signal_connect_object(priv->axis, redrawing[i], G_CALLBACK(gtk_widget_queue_draw), object,
                                G_CONNECT_SWAPPED);
    }
}

static void sfk_lane_finalize(GObject *object) {
    SfkLanePrivate *priv = sfk_lane_private(object);
    sfk_lane_drop_layers(priv);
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
    scale_changed_signal = sfk_signal_new(class, "scale-changed");
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_TIME_AXIS,
        g_param_spec_object("time-axis", NULL, NULL, SFK_TYPE_TIME_AXIS,
                            G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void sfk_lane_init(SfkLane *self) {
    SfkLanePrivate *priv = sfk_lane_private(self);
    priv->scale = (SfkScale){SFK_SCALE_NONE, 0.0, 1.0};
    priv->pointer = GRAPHENE_POINT_INIT(NAN, NAN);
    gtk_widget_set_hexpand(GTK_WIDGET(self), TRUE);
    sfk_theme_follow(GTK_WIDGET(self));
    sfk_lane_add_view_gestures(self);
}

SfkTimeAxis *sfk_lane_get_time_axis(SfkLane *self) {
    return sfk_lane_private(self)->axis;
}

void sfk_lane_set_title(SfkLane *self, const char *title) {
    SfkLanePrivate *priv = sfk_lane_private(self);
    if (g_strcmp0(title, priv->title) != 0) {
        g_free(priv->title);
        priv->title = g_strdup(title);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       title ? title : "", -1);
        sfk_lane_queue_content(self);
    }
}

void sfk_lane_put_title_at_end(SfkLane *self) {
    sfk_lane_private(self)->title_at_end = TRUE;
    sfk_lane_queue_content(self);
}

void sfk_lane_set_scale(SfkLane *self, const SfkScale *scale) {
    if (!sfk_scale_equal(scale, &sfk_lane_private(self)->scale)) {
        sfk_lane_private(self)->scale = *scale;
        gtk_widget_queue_draw(GTK_WIDGET(self));
        g_signal_emit(self, scale_changed_signal, 0);
    }
}

void sfk_lane_set_scale_limits(SfkLane *self, const SfkScale *limits, const SfkScale *home) {
    SfkLanePrivate *priv = sfk_lane_private(self);
    gboolean moved =
        sfk_scale_equal(home, &priv->home) && !sfk_scale_equal(&priv->scale, &priv->home);
    priv->limits = *limits;
    priv->home = *home;
    SfkScale scale = moved ? sfk_scale_confine(&priv->scale, limits) : *home;
    sfk_lane_set_scale(self, &scale);
}

void sfk_lane_reset_scale(SfkLane *self) {
    SfkLanePrivate *priv = sfk_lane_private(self);
    if (priv->limits.kind != SFK_SCALE_NONE) {
        sfk_lane_set_scale(self, &priv->home);
    }
}

gboolean sfk_lane_move_scale(SfkLane *self, double factor, double about, double fraction) {
    SfkLanePrivate *priv = sfk_lane_private(self);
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
        .x = sfk_time_axis_get_scale(sfk_lane_private(self)->axis),
        .y = sfk_lane_private(self)->scale,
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
    SfkLanePrivate *priv = sfk_lane_private(self);
    priv->pointer = GRAPHENE_POINT_INIT(x, y);
    g_clear_pointer(&priv->readout, gsk_render_node_unref);
    sfk_time_axis_set_hover_s(priv->axis,
                              sfk_lane_is_pointed_at(priv) ? sfk_lane_x_to_time(self, x) : NAN);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

graphene_point_t sfk_lane_get_pointer(SfkLane *self) {
    return sfk_lane_private(self)->pointer;
}

void sfk_lane_set_tool_painters(SfkLane *self, SfkLanePainter content, SfkLanePainter overlay) {
    sfk_lane_private(self)->paint_tool_content = content;
    sfk_lane_private(self)->paint_tool_overlay = overlay;
    sfk_lane_queue_content(self);
}

void sfk_lane_queue_content(SfkLane *self) {
    sfk_lane_drop_layers(sfk_lane_private(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void sfk_lane_queue_overlay(SfkLane *self) {
    g_clear_pointer(&sfk_lane_private(self)->overlay, gsk_render_node_unref);
    g_clear_pointer(&sfk_lane_private(self)->readout, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
