#include "ui/widgets/sound-panel.h"

#include "ui/plot/axes.h"
#include "ui/plot/spectrum.h"
#include "ui/plot/surface.h"
#include "ui/plot/text.h"
#include "ui/widgets/lane.h"
#include "ui/widgets/layer.h"
#include "ui/widgets/picture.h"

#define DRAG_PER_UNIT 300.0

struct _SfkSoundPanel {
    GtkWidget parent_instance;
    SfkTimeAxis *axis;
    SfkPane pane;
    SfkScene *scene;
    SfkScale frequencies;
    SfkViewpoint viewpoint;
    SfkViewpoint before_drag;
    SfkPicture *picture;
};

G_DEFINE_FINAL_TYPE(SfkSoundPanel, sfk_sound_panel, GTK_TYPE_WIDGET)

static SfkPaintRequest make_request(SfkSoundPanel *self, double width, double height) {
    return (SfkPaintRequest){
        .scene = self->scene,
        .frame.width = fmax(width, 1.0),
        .frame.height = fmax(height, 1.0),
        .frame.pixel_ratio = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
        .frame.theme = sfk_theme_get_current(),
    };
}

static void show_picture(SfkSoundPanel *self, cairo_t *cr, const SfkPaintRequest *request) {
    cairo_rectangle(cr, 0.0, 0.0, request->frame.width, request->frame.height);
    cairo_clip(cr);
    sfk_picture_show(self->picture, cr, sfk_pane_get_painter(self->pane, self->scene, 0), request);
}

static void paint_spectrum(GtkWidget *widget, cairo_t *cr) {
    SfkSoundPanel *self = SFK_SOUND_PANEL(widget);
    SfkPaintRequest request =
        make_request(self, gtk_widget_get_width(widget) - SFK_Y_AXIS_WIDTH - SFK_LANE_END_MARGIN,
                     gtk_widget_get_height(widget) - SFK_LANE_EDGE_MARGIN - SFK_X_AXIS_HEIGHT);
    request.frame.x = self->frequencies;
    request.frame.y = sfk_pane_get_scale(self->pane, self->scene);
    request.time_s = sfk_time_axis_get_playhead_s(self->axis);
    const SfkPlotFrame *frame = &request.frame;
    cairo_translate(cr, SFK_Y_AXIS_WIDTH, SFK_LANE_EDGE_MARGIN);
    sfk_paint_grid(cr, frame);
    sfk_paint_border(cr, frame);
    sfk_paint_y_axis(cr, frame, FALSE);
    sfk_paint_x_axis(cr, frame, SFK_LANE_END_MARGIN);
    show_picture(self, cr, &request);
    g_autofree char *title = sfk_spectrum_make_title(request.time_s);
    sfk_text_paint_chip(cr, frame->theme, title, SFK_CHIP_MARGIN, SFK_CHIP_MIDDLE, 0.0,
                        frame->theme->dim_text);
    sfk_paint_spectrum_legend(cr, &request);
}

static void paint_surface(GtkWidget *widget, cairo_t *cr) {
    SfkSoundPanel *self = SFK_SOUND_PANEL(widget);
    SfkPaintRequest request =
        make_request(self, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    request.frame.x = sfk_time_axis_get_scale(self->axis);
    request.frame.y = self->frequencies;
    request.viewpoint = self->viewpoint;
    /* The axes wait for the picture, so that the two move together. */
    const SfkPaintRequest *shown = sfk_picture_get_request(self->picture);
    if (shown && sfk_pane_get_painter(self->pane, self->scene, 0)) {
        sfk_paint_surface_axes(cr, shown);
    }
    show_picture(self, cr, &request);
}

static void sfk_sound_panel_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    SfkSoundPanel *self = SFK_SOUND_PANEL(widget);
    if (self->scene && gtk_widget_get_width(widget) > 0 && gtk_widget_get_height(widget) > 0) {
        g_autoptr(GskRenderNode) node = sfk_layer_new_opaque(
            widget, self->pane == SFK_PANE_SURFACE ? paint_surface : paint_spectrum);
        gtk_snapshot_append_node(snapshot, node);
    }
}

static void on_drag_begin(SfkSoundPanel *self) {
    self->before_drag = self->viewpoint;
}

static void on_drag_update(SfkSoundPanel *self, double offset_x, double offset_y) {
    self->viewpoint.turn = CLAMP(self->before_drag.turn - offset_x / DRAG_PER_UNIT, -1.0, 1.0);
    self->viewpoint.tilt = CLAMP(self->before_drag.tilt + offset_y / DRAG_PER_UNIT, 0.0, 1.0);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_picture_ready(gpointer self) {
    gtk_widget_queue_draw(self);
}

static void sfk_sound_panel_finalize(GObject *object) {
    SfkSoundPanel *self = SFK_SOUND_PANEL(object);
    sfk_picture_free(self->picture);
    sfk_scene_unref(self->scene);
    g_clear_object(&self->axis);
    G_OBJECT_CLASS(sfk_sound_panel_parent_class)->finalize(object);
}

static void sfk_sound_panel_class_init(SfkSoundPanelClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_sound_panel_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = sfk_sound_panel_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void sfk_sound_panel_init(SfkSoundPanel *self) {
    self->picture = sfk_picture_new(on_picture_ready, self);
    sfk_theme_follow(GTK_WIDGET(self));
}

GtkWidget *sfk_sound_panel_new(SfkTimeAxis *axis, SfkPane pane) {
    g_return_val_if_fail(!sfk_pane_is_lane(pane), NULL);
    SfkSoundPanel *self = g_object_new(SFK_TYPE_SOUND_PANEL, NULL);
    self->axis = g_object_ref(axis);
    self->pane = pane;
    g_signal_connect_object(axis, pane == SFK_PANE_SURFACE ? "view-changed" : "playhead-changed",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
    if (pane == SFK_PANE_SURFACE) {
        GtkGesture *drag = gtk_gesture_drag_new();
        g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
        g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
        gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grab");
    }
    return GTK_WIDGET(self);
}

void sfk_sound_panel_set_scene(SfkSoundPanel *self, const SfkScene *scene,
                               const SfkScale *frequencies) {
    g_autoptr(SfkScene) old = self->scene;
    self->scene = sfk_scene_ref(scene);
    self->frequencies = *frequencies;
    if (!old || !sfk_viewpoint_equal(old->style.viewpoint, scene->style.viewpoint)) {
        self->viewpoint = scene->style.viewpoint;
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   sfk_pane_get_title(self->pane, scene), -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
