/* Dragging a space view's sounds, and playing on the rest of it. */
#include "ui/controls/listen.h"
#include "ui/perform/space-private.h"

static const double REACH = 3.0;
/* A drag changes a coordinate only after going this far along it. */
static const double SLACK = 4.0;

/* Where discs overlap: the selected one, or else the smallest. -1 for none. */
static int find_sound(SfkSpaceView *self, double x, double y) {
    guint count;
    const SfkPlaced *placed = sfk_placing_list(self->context.placing, &count);
    const SfkPlaced *selected = sfk_placing_get_selected(self->context.placing);
    int found = -1;
    double best = INFINITY;
    for (guint i = 0; i < count; i++) {
        graphene_point_t point = sfk_space_view_to_point(self, placed[i].position);
        double radius = sfk_space_view_get_radius(self, &placed[i]);
        double rank = &placed[i] == selected ? 0.0 : radius;
        if (hypot(x - self->left - point.x, y - self->top - point.y) <= radius + REACH &&
            rank < best) {
            found = (int)i;
            best = rank;
        }
    }
    return found;
}

static gboolean is_note_held(SfkSpaceView *self) {
    const SfkPerformerStatus *status =
        sfk_performance_get_status(self->context.workspace.performance);
    gboolean is_held = FALSE;
    for (guint i = 0; i < status->voice_count; i++) {
        is_held |= status->voices[i].is_held;
    }
    for (guint finger = 0; finger < SFK_KEY_FINGERS; finger++) {
        is_held |= !isnan(sfk_hands_get_note(self->context.hands, finger));
    }
    return is_held;
}

static SfkPosition find_touch(SfkSpaceView *self, double x, double y) {
    return sfk_space_view_to_position(self, x - self->left, y - self->top,
                                      sfk_hands_get_touch(self->context.hands));
}

static void on_begin(SfkSpaceView *self, double x, double y) {
    gtk_widget_grab_focus(GTK_WIDGET(self));
    int index = find_sound(self, x, y);
    if (index >= 0) {
        sfk_placing_select(self->context.placing, (guint)index);
        const SfkPlaced *placed = sfk_placing_get_selected(self->context.placing);
        self->grip = SFK_GRIP_SOUND;
        self->has_moved = FALSE;
        self->grip_given = placed->given;
        self->grip_start = placed->position;
        return;
    }
    if (x < self->left || y > self->top + self->frame.height) {
        return;
    }
    self->grip_start = find_touch(self, x, y);
    self->grip =
        self->across == SFK_ACROSS_DYNAMICS && is_note_held(self) ? SFK_GRIP_TOUCH : SFK_GRIP_NOTE;
    sfk_hands_set_touch(self->context.hands, self->grip_start.timbre, self->grip_start.dynamics);
    if (self->grip == SFK_GRIP_NOTE) {
        sfk_hands_press(self->context.hands, SFK_POINTER_FINGER, round(self->grip_start.note));
    }
}

static double round_share(double share) {
    return round(100.0 * share) / 100.0;
}

static void drag_sound(SfkSpaceView *self, double right, double down) {
    graphene_point_t start = sfk_space_view_to_point(self, self->grip_start);
    SfkPosition to =
        sfk_space_view_to_position(self, start.x + right, start.y + down, self->grip_start);
    self->has_moved |= MAX(fabs(right), fabs(down)) > SLACK;
    if (!self->has_moved) {
        return;
    }
    SfkPosition given = self->grip_given;
    given.timbre = fabs(down) > SLACK ? round_share(to.timbre) : self->grip_start.timbre;
    if (fabs(right) > SLACK && self->across == SFK_ACROSS_PITCH) {
        given.note = round(to.note);
    } else if (fabs(right) > SLACK) {
        given.dynamics = round_share(to.dynamics);
    }
    sfk_placing_move(self->context.placing, given, self);
}

/* A note starts in tune, and glides from there by as much as the pointer moves. */
static void drag_touch(SfkSpaceView *self, double x, double y) {
    SfkHands *hands = self->context.hands;
    SfkPosition touch = find_touch(self, x, y);
    sfk_hands_set_touch(hands, touch.timbre, touch.dynamics);
    if (self->across == SFK_ACROSS_PITCH && !isnan(sfk_hands_get_note(hands, SFK_POINTER_FINGER))) {
        sfk_hands_press(hands, SFK_POINTER_FINGER,
                        round(self->grip_start.note) + touch.note - self->grip_start.note);
    }
}

static void on_update(SfkSpaceView *self, double right, double down, GtkGestureDrag *drag) {
    double x;
    double y;
    gtk_gesture_drag_get_start_point(drag, &x, &y);
    if (self->grip == SFK_GRIP_SOUND) {
        drag_sound(self, right, down);
    } else if (self->grip != SFK_GRIP_NONE) {
        drag_touch(self, x + right, y + down);
    }
}

static void on_end(SfkSpaceView *self) {
    if (self->grip == SFK_GRIP_SOUND) {
        sfk_session_end_gesture(self->context.workspace.session);
    }
    sfk_hands_lift(self->context.hands, SFK_POINTER_FINGER);
    self->grip = SFK_GRIP_NONE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(SfkSpaceView *self, double x, double y) {
    if (self->grip == SFK_GRIP_NONE) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                        find_sound(self, x, y) >= 0 ? "move" : "crosshair");
    }
}

static gboolean on_key(SfkSpaceView *self, guint key) {
    int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    gboolean is_pitch = self->across == SFK_ACROSS_PITCH;
    sfk_placing_nudge(self->context.placing, is_pitch ? right : 0, up, is_pitch ? 0 : right);
    return right != 0 || up != 0;
}

void sfk_space_view_add_input(SfkSpaceView *self) {
    GtkGesture *drag = gtk_gesture_drag_new();
    sfk_widget_listen(self, drag, "drag-begin", G_CALLBACK(on_begin), self);
    sfk_widget_listen(self, drag, "drag-update", G_CALLBACK(on_update), self);
    sfk_widget_listen(self, drag, "drag-end", G_CALLBACK(on_end), self);
    sfk_widget_listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion),
                      self);
    sfk_widget_listen(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key),
                      self);
}
