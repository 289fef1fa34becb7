#include "model/units.h"
#include "ui/controls/controls.h"
#include "ui/perform/space-private.h"
#include "ui/plot/axes.h"
#include "ui/widgets/layer.h"

#include <glib/gi18n.h>

enum {
    PAD_WIDTH = 236,
    LEAST_HEIGHT = 150,
    AXIS_WIDTH = 48,
    MARGIN = 10,
    CAPTION_HEIGHT = 20,
    /* Sounds on the edge of the space are this far inside the frame. */
    INSET = 18,
    USUAL_LOW_NOTE = 36,
    USUAL_HIGH_NOTE = 96
};

static const double LEAST_RADIUS = 5.0;
static const double RADIUS_RANGE = 6.0;

G_DEFINE_FINAL_TYPE(SfkSpaceView, sfk_space_view, GTK_TYPE_WIDGET)

graphene_point_t sfk_space_view_to_point(const SfkSpaceView *self, SfkPosition position) {
    double across =
        self->across == SFK_ACROSS_PITCH ? sfk_note_to_hz(position.note) : position.dynamics;
    return GRAPHENE_POINT_INIT(CLAMP(sfk_frame_to_x(&self->frame, across), 0.0, self->frame.width),
                               sfk_frame_to_y(&self->frame, position.timbre));
}

SfkPosition sfk_space_view_to_position(const SfkSpaceView *self, double x, double y,
                                       SfkPosition rest) {
    double across = sfk_frame_from_x(&self->frame, CLAMP(x, 0.0, self->frame.width));
    rest.timbre = CLAMP(sfk_frame_from_y(&self->frame, y), 0.0, 1.0);
    if (self->across == SFK_ACROSS_PITCH) {
        rest.note = CLAMP(sfk_hz_to_note(across), 0.0, SFK_PERFORM_MAX_NOTE);
    } else {
        rest.dynamics = CLAMP(across, 0.0, 1.0);
    }
    return rest;
}

/* Loud sounds are larger, so that one can be seen behind a soft one at the same pitch. */
double sfk_space_view_get_radius(const SfkSpaceView *self, const SfkPlaced *placed) {
    return LEAST_RADIUS +
           RADIUS_RANGE * (self->across == SFK_ACROSS_PITCH ? placed->position.dynamics : 0.5);
}

static SfkScale make_share_scale(double length) {
    double beyond = INSET / MAX(length - 2.0 * INSET, 1.0);
    return (SfkScale){SFK_SCALE_PLAIN, -beyond, 1.0 + beyond};
}

/* Whole octaves, which hold every sound. */
static SfkScale make_pitch_scale(SfkSpaceView *self) {
    const double overhang = 2.0;
    double low = USUAL_LOW_NOTE;
    double high = USUAL_HIGH_NOTE;
    guint count;
    const SfkPlaced *placed = sfk_placing_list(self->context.placing, &count);
    for (guint i = 0; i < count; i++) {
        low = MIN(low, 12.0 * floor(round(placed[i].position.note) / 12.0));
        high = MAX(high, 12.0 * ceil(round(placed[i].position.note) / 12.0));
    }
    return (SfkScale){SFK_SCALE_NOTES, sfk_note_to_hz(low - overhang),
                      sfk_note_to_hz(high + overhang)};
}

static void lay_out(SfkSpaceView *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean is_pitch = self->across == SFK_ACROSS_PITCH;
    self->left = is_pitch ? AXIS_WIDTH : 1.0;
    self->top = CAPTION_HEIGHT;
    SfkPlotFrame frame = {
        .width = MAX(gtk_widget_get_width(widget) - self->left - MARGIN, 1.0),
        .height = MAX(gtk_widget_get_height(widget) - self->top - SFK_X_AXIS_HEIGHT, 1.0),
        .pixel_ratio = gtk_widget_get_scale_factor(widget),
        .theme = sfk_theme_get_current(),
    };
    frame.y = make_share_scale(frame.height);
    frame.x = is_pitch ? make_pitch_scale(self) : make_share_scale(frame.width);
    /* The axis must not run away from a sound that is being dragged. */
    if (self->grip == SFK_GRIP_SOUND) {
        frame.x = self->frame.x;
    }
    if (!sfk_frame_equal(&frame, &self->frame)) {
        self->frame = frame;
        g_clear_pointer(&self->backdrop, gsk_render_node_unref);
    }
}

static void sfk_space_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    SfkSpaceView *self = SFK_SPACE_VIEW(widget);
    lay_out(self);
    self->shown_touch = sfk_hands_get_touch(self->context.hands);
    /* In steps, since each new depth repaints the backdrop. */
    double depth = self->across == SFK_ACROSS_PITCH
                       ? round(10.0 * self->shown_touch.dynamics) / 10.0
                       : round(self->shown_touch.note);
    if (!self->backdrop || depth != self->backdrop_depth) {
        g_clear_pointer(&self->backdrop, gsk_render_node_unref);
        self->backdrop_depth = depth;
        self->backdrop = sfk_layer_new_opaque(widget, sfk_space_view_paint_backdrop);
    }
    gtk_snapshot_append_node(snapshot, self->backdrop);
    sfk_space_view_snapshot_playing(self, snapshot);
}

static void repaint(SfkSpaceView *self) {
    g_clear_pointer(&self->backdrop, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_moved(SfkSpaceView *self) {
    const SfkPerformerStatus *status =
        sfk_performance_get_status(self->context.workspace.performance);
    if (status->voice_count > 0 || self->shows_voices ||
        status->timbre != self->shown_touch.timbre) {
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
    self->shows_voices = status->voice_count > 0;
}

static void sfk_space_view_finalize(GObject *object) {
    g_clear_pointer(&SFK_SPACE_VIEW(object)->backdrop, gsk_render_node_unref);
    G_OBJECT_CLASS(sfk_space_view_parent_class)->finalize(object);
}

static void sfk_space_view_class_init(SfkSpaceViewClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_space_view_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = sfk_space_view_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void sfk_space_view_init(SfkSpaceView *self) {
    sfk_theme_follow(GTK_WIDGET(self));
    sfk_space_view_add_input(self);
}

GtkWidget *sfk_space_view_new(const SfkPerformContext *context, SfkAcross across) {
    gboolean is_pitch = across == SFK_ACROSS_PITCH;
    SfkSpaceView *self =
        g_object_new(SFK_TYPE_SPACE_VIEW, "hexpand", is_pitch, "vexpand", TRUE, "focusable", TRUE,
                     "width-request", PAD_WIDTH, "height-request", LEAST_HEIGHT, NULL);
    self->context = *context;
    self->across = across;
    sfk_widget_set_accessible_name(GTK_WIDGET(self), is_pitch ? _("Timbre space") : _("XY pad"));
    g_signal_connect_object(context->placing, "changed", G_CALLBACK(repaint), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(context->hands, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(context->workspace.performance, "moved", G_CALLBACK(on_moved), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
