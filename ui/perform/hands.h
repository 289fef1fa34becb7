/* The notes that are held with the pointer and the computer's keys, and the touch that they share.
 * Signal: "changed". */
#pragma once

#include "ui/session/performance.h"

enum {
    /* The computer's keys have a finger each, in order of pitch. */
    SFK_KEY_FINGERS = 18,
    SFK_POINTER_FINGER = SFK_KEY_FINGERS,
    SFK_FINGERS
};

#define SFK_TYPE_HANDS (sfk_hands_get_type())
G_DECLARE_FINAL_TYPE(SfkHands, sfk_hands, SFK, HANDS, GObject)

SfkHands *sfk_hands_new(SfkPerformance *performance);

/* A finger that is down slides to the note. */
void sfk_hands_press(SfkHands *self, guint finger, double note);
void sfk_hands_lift(SfkHands *self, guint finger);
void sfk_hands_set_pedal(SfkHands *self, gboolean is_down);
/* The pedal too. */
void sfk_hands_lift_all(SfkHands *self);
/* NAN while the finger is up. */
double sfk_hands_get_note(SfkHands *self, guint finger);

/* Moves the notes that are held, and sets where the next will start. NAN leaves either alone. */
void sfk_hands_set_touch(SfkHands *self, double timbre, double dynamics);
/* With the note that was pressed last. */
SfkPosition sfk_hands_get_touch(SfkHands *self);

/* The note of the first of the computer's keys, which is a C. */
int sfk_hands_get_base_note(SfkHands *self);
void sfk_hands_shift_octave(SfkHands *self, int octaves);
