/* The on-screen keyboard. It shows every note that is held, and where the computer's keys are. */
#include "ui/controls/controls.h"
#include "ui/controls/listen.h"
#include "ui/perform/computer-keys.h"
#include "ui/perform/parts.h"
#include "ui/plot/format.h"
#include "ui/plot/text.h"
#include "ui/widgets/layer.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    HEIGHT = 92,
    OCTAVES = 5,
    KEYS = 12 * OCTAVES + 1,
    WHITE_KEYS = 7 * OCTAVES + 1,
    USUAL_FIRST_NOTE = 36
};

static const double BLACK_WIDTH = 0.62;
static const double BLACK_LENGTH = 0.58;
static const double KEY_RADIUS = 3.0;

#define SFK_TYPE_PIANO (sfk_piano_get_type())
G_DECLARE_FINAL_TYPE(SfkPiano, sfk_piano, SFK, PIANO, GtkDrawingArea)

struct _SfkPiano {
    GtkDrawingArea parent_instance;
    SfkPerformContext context;
    int base_note;
    int first_note;
    guint64 held; /* a bit for each key */
};

G_DEFINE_FINAL_TYPE(SfkPiano, sfk_piano, GTK_TYPE_DRAWING_AREA)

static cairo_rectangle_t place_key(SfkPiano *self, int key) {
    /* In white keys from the left edge of the C. */
    static const double middles[] = {0.5, 0.92, 1.5, 2.08, 2.5, 3.5, 3.88, 4.5, 5, 5.5, 6.12, 6.5};
    double unit = (gtk_widget_get_width(GTK_WIDGET(self)) - 1.0) / WHITE_KEYS;
    double height = gtk_widget_get_height(GTK_WIDGET(self));
    int octave = key / 12;
    double middle = unit * (7.0 * octave + middles[key % 12]);
    double half = 0.5 * unit * (sfk_note_is_black(key) ? BLACK_WIDTH : 1.0);
    double left = round(middle - half);
    return (cairo_rectangle_t){left, 0.0, round(middle + half) - left,
                               sfk_note_is_black(key) ? round(BLACK_LENGTH * height) : height};
}

/* -1 for none. */
static int find_key(SfkPiano *self, double x, double y) {
    int found = -1;
    for (int key = 0; key < KEYS; key++) {
        cairo_rectangle_t place = place_key(self, key);
        if (x >= place.x && x < place.x + place.width &&
            (sfk_note_is_black(key) ? y < place.height : found < 0)) {
            found = key;
        }
    }
    return found;
}

static SfkColor grey(float lightness) {
    return (SfkColor){lightness, lightness, lightness + 0.015F, 1.0F};
}

static void paint_key(SfkPiano *self, cairo_t *cr, int key) {
    const SfkTheme *theme = sfk_theme_get_current();
    int note = self->first_note + key;
    int finger = note - self->base_note;
    gboolean is_lettered = finger >= 0 && finger < SFK_KEY_FINGERS;
    gboolean is_held = (self->held >> key & 1) != 0;
    float white = (theme->dark ? 0.72F : 0.9F) + (is_lettered ? (theme->dark ? 0.16F : 0.08F) : 0);
    cairo_rectangle_t place = place_key(self, key);
    sfk_add_rounded_rectangle(cr, place.x + 0.5, -KEY_RADIUS, place.width,
                              place.height + KEY_RADIUS - 0.5, KEY_RADIUS);
    sfk_color_use(cr, is_held ? sfk_theme_get(TRUE)->accent
                              : grey(sfk_note_is_black(key) ? 0.12F : white));
    cairo_fill_preserve(cr);
    sfk_color_use(cr, grey(theme->dark || sfk_note_is_black(key) ? 0.1F : 0.62F));
    cairo_set_line_width(cr, 1.0);
    cairo_stroke(cr);

    double middle = place.x + 0.5 * place.width + 0.5;
    double y = place.height - 0.5 * SFK_TEXT_HEIGHT - 3.0;
    if (key % 12 == 0) {
        g_autofree char *name = sfk_format_note(note);
        sfk_text_paint(cr, name, middle, y, 0.5, grey(0.3F));
    }
    if (is_lettered) {
        g_autofree char *letter =
            sfk_computer_keys_name_finger(gtk_widget_get_display(GTK_WIDGET(self)), (guint)finger);
        sfk_text_paint(cr, letter, middle, sfk_note_is_black(key) ? y : y - SFK_TEXT_HEIGHT - 1.0,
                       0.5, grey(sfk_note_is_black(key) && !is_held ? 0.88F : 0.1F));
    }
}

static void paint(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
    for (int black = FALSE; black <= TRUE; black++) {
        for (int key = 0; key < KEYS; key++) {
            if (sfk_note_is_black(key) == black) {
                paint_key(SFK_PIANO(area), cr, key);
            }
        }
    }
}

static guint64 mark_note(double note, int first_note) {
    double key = round(note) - first_note;
    return key >= 0.0 && key < KEYS ? G_GUINT64_CONSTANT(1) << (int)key : 0;
}

static void refresh(SfkPiano *self) {
    const SfkPerformerStatus *status =
        sfk_performance_get_status(self->context.workspace.performance);
    int base_note = sfk_hands_get_base_note(self->context.hands);
    self->first_note = CLAMP(USUAL_FIRST_NOTE, base_note - 12 * (OCTAVES - 2), base_note);
    guint64 held = 0;
    for (guint i = 0; i < status->voice_count; i++) {
        const SfkVoiceStatus *voice = &status->voices[i];
        held |= voice->is_held ? mark_note(voice->position.note, self->first_note) : 0;
    }
    for (guint finger = 0; finger < SFK_FINGERS; finger++) {
        held |= mark_note(sfk_hands_get_note(self->context.hands, finger), self->first_note);
    }
    if (held != self->held || base_note != self->base_note) {
        self->held = held;
        self->base_note = base_note;
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

/* Dragging over the keys strikes each in turn. */
static void strike(SfkPiano *self, double x, double y) {
    SfkHands *hands = self->context.hands;
    int key = find_key(self, x, y);
    if (key >= 0 && sfk_hands_get_note(hands, SFK_POINTER_FINGER) != self->first_note + key) {
        sfk_hands_lift(hands, SFK_POINTER_FINGER);
        sfk_hands_press(hands, SFK_POINTER_FINGER, self->first_note + key);
    }
}

static void on_begin(SfkPiano *self, double x, double y) {
    gtk_widget_grab_focus(GTK_WIDGET(self));
    strike(self, x, y);
}

static void on_update(SfkPiano *self, double right, double down, GtkGestureDrag *drag) {
    double x;
    double y;
    gtk_gesture_drag_get_start_point(drag, &x, &y);
    if (!isnan(sfk_hands_get_note(self->context.hands, SFK_POINTER_FINGER))) {
        strike(self, x + right, y + down);
    }
}

static void on_end(SfkPiano *self) {
    sfk_hands_lift(self->context.hands, SFK_POINTER_FINGER);
}

static void sfk_piano_class_init(SfkPianoClass *class) {
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void sfk_piano_init(SfkPiano *self) {
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), paint, NULL, NULL);
    GtkGesture *drag = gtk_gesture_drag_new();
    sfk_widget_listen(self, drag, "drag-begin", G_CALLBACK(on_begin), self);
    sfk_widget_listen(self, drag, "drag-update", G_CALLBACK(on_update), self);
    sfk_widget_listen(self, drag, "drag-end", G_CALLBACK(on_end), self);
    sfk_widget_set_accessible_name(GTK_WIDGET(self), _("Keyboard"));
    sfk_theme_follow(GTK_WIDGET(self));
}

GtkWidget *sfk_piano_new(const SfkPerformContext *context) {
    SfkPiano *self =
        g_object_new(SFK_TYPE_PIANO, "content-height", HEIGHT, "focusable", TRUE, NULL);
    self->context = *context;
    g_signal_connect_object(context->hands, "changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(context->workspace.performance, "moved", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    refresh(self);
    return GTK_WIDGET(self);
}
