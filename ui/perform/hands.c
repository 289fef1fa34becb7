#include "ui/perform/hands.h"

#include "model/units.h"
#include "ui/signals.h"

#include <math.h>

enum {
    LOWEST_BASE_NOTE = 12,
    HIGHEST_BASE_NOTE = 96
};

static const double FIRST_DYNAMICS = 0.8;

struct _SfkHands {
    GObject parent_instance;
    SfkPerformance *performance;
    double notes[SFK_FINGERS];
    double latest_note;
    double dynamics;
    int base_note;
    gboolean is_pedal_down;
};

G_DEFINE_FINAL_TYPE(SfkHands, sfk_hands, G_TYPE_OBJECT)

static guint changed_signal;

static void send(SfkHands *self, guint finger) {
    sfk_performance_play(self->performance, finger,
                         (SfkPosition){self->notes[finger], NAN, self->dynamics});
}

void sfk_hands_press(SfkHands *self, guint finger, double note) {
    self->notes[finger] = self->latest_note = CLAMP(note, 0.0, SFK_PERFORM_MAX_NOTE);
    send(self, finger);
    g_signal_emit(self, changed_signal, 0);
}

void sfk_hands_lift(SfkHands *self, guint finger) {
    if (!isnan(self->notes[finger])) {
        self->notes[finger] = NAN;
        sfk_performance_release(self->performance, finger);
        g_signal_emit(self, changed_signal, 0);
    }
}

void sfk_hands_set_pedal(SfkHands *self, gboolean is_down) {
    if (is_down != self->is_pedal_down) {
        self->is_pedal_down = is_down;
        sfk_performance_set_pedal(self->performance, is_down);
    }
}

void sfk_hands_lift_all(SfkHands *self) {
    for (guint finger = 0; finger < SFK_FINGERS; finger++) {
        sfk_hands_lift(self, finger);
    }
    sfk_hands_set_pedal(self, FALSE);
}

double sfk_hands_get_note(SfkHands *self, guint finger) {
    return self->notes[finger];
}

void sfk_hands_set_touch(SfkHands *self, double timbre, double dynamics) {
    if (!isnan(timbre)) {
        sfk_performance_steer_timbre(self->performance, CLAMP(timbre, 0.0, 1.0));
    }
    if (isnan(dynamics)) {
        return;
    }
    self->dynamics = CLAMP(dynamics, 0.0, 1.0);
    for (guint finger = 0; finger < SFK_FINGERS; finger++) {
        if (!isnan(self->notes[finger])) {
            send(self, finger);
        }
    }
    g_signal_emit(self, changed_signal, 0);
}

SfkPosition sfk_hands_get_touch(SfkHands *self) {
    return (SfkPosition){self->latest_note, sfk_performance_get_status(self->performance)->timbre,
                         self->dynamics};
}

int sfk_hands_get_base_note(SfkHands *self) {
    return self->base_note;
}

void sfk_hands_shift_octave(SfkHands *self, int octaves) {
    self->base_note = CLAMP(self->base_note + 12 * octaves, LOWEST_BASE_NOTE, HIGHEST_BASE_NOTE);
    g_signal_emit(self, changed_signal, 0);
}

static void sfk_hands_class_init(SfkHandsClass *class) {
    changed_signal = sfk_signal_new(class, "changed");
}

static void sfk_hands_init(SfkHands *self) {
    for (guint finger = 0; finger < SFK_FINGERS; finger++) {
        self->notes[finger] = NAN;
    }
    self->latest_note = self->base_note = SFK_MIDDLE_C_NOTE;
    self->dynamics = FIRST_DYNAMICS;
}

SfkHands *sfk_hands_new(SfkPerformance *performance) {
    SfkHands *self = g_object_new(SFK_TYPE_HANDS, NULL);
    self->performance = performance;
    return self;
}
