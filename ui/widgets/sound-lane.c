#include "ui/widgets/sound-lane.h"

#include "model/units.h"
#include "ui/plot/readout.h"
#include "ui/widgets/picture.h"

static const SfkScale level_limits = {SFK_SCALE_DB, -320.0, 24.0};

struct _SfkSoundLane {
    SfkLane parent_instance;
    SfkPane pane;
    SfkScene *scene;
    SfkPicture *pictures[SFK_PANE_LAYERS];
    gboolean shows_key;
};

G_DEFINE_FINAL_TYPE(SfkSoundLane, sfk_sound_lane, SFK_TYPE_LANE)

/* The scene on the screen, which may lag behind the lane's. NULL if there is none yet. */
static const SfkScene *find_shown_scene(SfkSoundLane *self) {
    for (int layer = SFK_PANE_LAYERS - 1; layer >= 0; layer--) {
        const SfkPaintRequest *shown = sfk_picture_get_request(self->pictures[layer]);
        if (shown) {
            return shown->scene;
        }
    }
    return NULL;
}

static void paint_content(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame) {
    SfkSoundLane *self = SFK_SOUND_LANE(lane);
    SfkPaintRequest request = {.scene = self->scene, .frame = *frame};
    for (int layer = 0; layer < SFK_PANE_LAYERS; layer++) {
        sfk_picture_show(self->pictures[layer], cr,
                         sfk_pane_get_painter(self->pane, self->scene, layer), &request);
    }
    const SfkScene *shown = find_shown_scene(self);
    if (self->shows_key && shown) {
        SfkColorKey key = sfk_pane_get_key(self->pane, shown, frame->theme);
        sfk_paint_key_chip(cr, frame, &key);
    }
}

static char *describe(SfkLane *lane, double time_s, double value) {
    SfkSoundLane *self = SFK_SOUND_LANE(lane);
    SfkPaintRequest request = {.scene = find_shown_scene(self), .frame = sfk_lane_get_frame(lane)};
    return request.scene ? sfk_describe_point(self->pane, &request, time_s, value) : NULL;
}

static void on_picture_ready(gpointer data) {
    SfkSoundLane *self = data;
    if (self->pane == SFK_PANE_WAVEFORM) {
        SfkScale scale = sfk_pane_get_scale(self->pane, find_shown_scene(self));
        sfk_lane_set_scale(SFK_LANE(self), &scale);
    }
    sfk_lane_queue_content(SFK_LANE(self));
}

static void sfk_sound_lane_finalize(GObject *object) {
    SfkSoundLane *self = SFK_SOUND_LANE(object);
    for (int layer = 0; layer < SFK_PANE_LAYERS; layer++) {
        sfk_picture_free(self->pictures[layer]);
    }
    sfk_scene_unref(self->scene);
    G_OBJECT_CLASS(sfk_sound_lane_parent_class)->finalize(object);
}

static void sfk_sound_lane_class_init(SfkSoundLaneClass *class) {
    G_OBJECT_CLASS(class)->finalize = sfk_sound_lane_finalize;
    SFK_LANE_CLASS(class)->paint_content = paint_content;
    SFK_LANE_CLASS(class)->describe = describe;
}

static void sfk_sound_lane_init(SfkSoundLane *self) {
    for (int layer = 0; layer < SFK_PANE_LAYERS; layer++) {
        self->pictures[layer] = sfk_picture_new(on_picture_ready, self);
    }
}

GtkWidget *sfk_sound_lane_new(SfkTimeAxis *axis, SfkPane pane) {
    g_return_val_if_fail(sfk_pane_is_lane(pane), NULL);
    SfkSoundLane *self = g_object_new(SFK_TYPE_SOUND_LANE, "time-axis", axis, NULL);
    self->pane = pane;
    g_autoptr(SfkScene) empty = sfk_scene_new(NULL, NULL, NULL, NULL);
    sfk_sound_lane_set_scene(self, empty);
    return GTK_WIDGET(self);
}

void sfk_sound_lane_set_scene(SfkSoundLane *self, const SfkScene *scene) {
    SfkScene *old = self->scene;
    self->scene = sfk_scene_ref(scene);
    sfk_scene_unref(old);
    /* The waveform's scale needs a survey, and so comes with its picture. */
    if (self->pane != SFK_PANE_WAVEFORM) {
        SfkScale home = sfk_pane_get_scale(self->pane, scene);
        SfkScale limits = self->pane == SFK_PANE_FREQUENCY   ? sfk_scene_get_frequency_limits(scene)
                          : self->pane == SFK_PANE_AMPLITUDE ? level_limits
                                                             : home;
        sfk_lane_set_scale_limits(SFK_LANE(self), &limits, &home);
    }
    sfk_lane_queue_content(SFK_LANE(self));
}

void sfk_sound_lane_set_shows_key(SfkSoundLane *self, gboolean shows_key) {
    self->shows_key = shows_key;
    sfk_lane_queue_content(SFK_LANE(self));
}

double sfk_sound_lane_get_least_amplitude(SfkSoundLane *self) {
    const SfkScene *shown = find_shown_scene(self);
    gboolean hides = shown && self->pane != SFK_PANE_AMPLITUDE;
    return hides ? sfk_db_to_amplitude(sfk_scene_get_survey(shown)->levels.low) : 0.0;
}
