#include "ui/widgets/sound-view.h"

#include "ui/widgets/sound-panel.h"
#include "ui/widgets/time-ruler.h"
#include "ui/widgets/time-scrollbar.h"

#include <glib/gi18n-lib.h>

#define LEAST_WIDTH 280
#define LEAST_HEIGHT 300

struct _SfkSoundView {
    GtkWidget parent_instance;
    SfkScene *scene;
    GtkWidget *ruler;
    GtkWidget *panes[SFK_PANE_COUNT];
    GtkWidget *scrollbar;
};

G_DEFINE_FINAL_TYPE(SfkSoundView, sfk_sound_view, GTK_TYPE_WIDGET)

static SfkTimeAxis *axis_of(SfkSoundView *self) {
    return sfk_lane_get_time_axis(SFK_LANE(self->ruler));
}

static int measure_height(GtkWidget *child) {
    int height;
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, -1, NULL, &height, NULL, NULL);
    return height;
}

static void place(GtkWidget *child, int width, int height, int *top) {
    gtk_widget_size_allocate(child, &(GtkAllocation){0, *top, width, height}, -1);
    *top += height;
}

static void sfk_sound_view_size_allocate(GtkWidget *widget, int width, int height,
                                         int baseline G_GNUC_UNUSED) {
    SfkSoundView *self = SFK_SOUND_VIEW(widget);
    double weights = 0.0;
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        weights += sfk_pane_get_weight(pane, self->scene);
    }
    int top = 0;
    place(self->ruler, width, measure_height(self->ruler), &top);
    int room = MAX(0, height - top - measure_height(self->scrollbar));
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        /* The scrollbar goes under the last pane that it moves. */
        if (pane == SFK_PANE_SPECTRUM) {
            place(self->scrollbar, width, measure_height(self->scrollbar), &top);
        }
        double weight = sfk_pane_get_weight(pane, self->scene);
        if (weight > 0.0) {
            int share = (int)round(room * weight / weights);
            measure_height(self->panes[pane]);
            place(self->panes[pane], width, share, &top);
            room -= share;
            weights -= weight;
        }
    }
}

static void update_panels(SfkSoundView *self) {
    SfkScale frequencies = sfk_lane_get_frame(SFK_LANE(self->panes[SFK_PANE_FREQUENCY])).y;
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        if (!sfk_pane_is_lane(pane)) {
            sfk_sound_panel_set_scene(SFK_SOUND_PANEL(self->panes[pane]), self->scene,
                                      &frequencies);
        }
    }
}

static void take_scene(SfkSoundView *self, SfkScene *scene) {
    sfk_scene_unref(self->scene);
    self->scene = scene;
    sfk_time_ruler_set_markers(SFK_TIME_RULER(self->ruler), sfk_scene_get_markers(scene));
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        gtk_widget_set_visible(self->panes[pane], sfk_pane_get_weight(pane, scene) > 0.0);
        if (sfk_pane_is_lane(pane)) {
            sfk_sound_lane_set_scene(SFK_SOUND_LANE(self->panes[pane]), scene);
            sfk_lane_set_title(SFK_LANE(self->panes[pane]), sfk_pane_get_title(pane, scene));
        }
    }
    update_panels(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static void sfk_sound_view_dispose(GObject *object) {
    GtkWidget *child;
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(object)))) {
        gtk_widget_unparent(child);
    }
    g_clear_pointer(&SFK_SOUND_VIEW(object)->scene, sfk_scene_unref);
    G_OBJECT_CLASS(sfk_sound_view_parent_class)->dispose(object);
}

static void sfk_sound_view_class_init(SfkSoundViewClass *class) {
    G_OBJECT_CLASS(class)->dispose = sfk_sound_view_dispose;
    GTK_WIDGET_CLASS(class)->size_allocate = sfk_sound_view_size_allocate;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "soundview");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void sfk_sound_view_init(SfkSoundView *self) {
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_set_size_request(widget, LEAST_WIDTH, LEAST_HEIGHT);
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_widget_set_vexpand(widget, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Plots of the sound"), -1);
}

static GtkWidget *adopt(SfkSoundView *self, GtkWidget *child) {
    gtk_widget_set_parent(child, GTK_WIDGET(self));
    return child;
}

GtkWidget *sfk_sound_view_new(SfkTimeAxis *axis) {
    SfkSoundView *self = g_object_new(SFK_TYPE_SOUND_VIEW, NULL);
    self->ruler = adopt(self, sfk_time_ruler_new(axis));
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        if (sfk_pane_is_lane(pane)) {
            self->panes[pane] = adopt(self, sfk_sound_lane_new(axis, pane));
            sfk_lane_add_seek_gesture(SFK_LANE(self->panes[pane]));
            sfk_lane_put_title_at_end(SFK_LANE(self->panes[pane]));
        } else {
            self->panes[pane] = adopt(self, sfk_sound_panel_new(axis, pane));
        }
    }
    self->scrollbar = adopt(self, sfk_time_scrollbar_new(axis));
    sfk_sound_lane_set_shows_key(SFK_SOUND_LANE(self->panes[SFK_PANE_FREQUENCY]), TRUE);
    take_scene(self, sfk_scene_new(NULL, NULL, NULL, NULL));
    g_signal_connect_swapped(self->panes[SFK_PANE_FREQUENCY], "scale-changed",
                             G_CALLBACK(update_panels), self);
    return GTK_WIDGET(self);
}

void sfk_sound_view_set_content(SfkSoundView *self, const SfkAudio *recording,
                                const SfkSound *sound) {
    if (recording != self->scene->recording || sound != self->scene->sound) {
        take_scene(self, sfk_scene_new(recording, sound, self->scene->options, self->scene));
        sfk_time_axis_set_duration_s(axis_of(self), sfk_scene_get_duration_s(self->scene));
    }
}

void sfk_sound_view_set_options(SfkSoundView *self, const SfkOptions *options) {
    const SfkScene *scene = self->scene;
    take_scene(self, sfk_scene_new(scene->recording, scene->sound, options, scene));
}

SfkSoundLane *sfk_sound_view_get_lane(SfkSoundView *self, SfkPane pane) {
    return SFK_SOUND_LANE(self->panes[pane]);
}

SfkLane *sfk_sound_view_get_ruler(SfkSoundView *self) {
    return SFK_LANE(self->ruler);
}
