#include "ui/perform/computer-keys.h"

#include <glib/gi18n.h>
#include <linux/input-event-codes.h>
#include <math.h>

enum {
    /* X11 and Wayland both number keys as Linux does, plus this. */
    CODE_OFFSET = 8,
    COMMAND_MODIFIERS = GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK | GDK_META_MASK
};

static const double DYNAMICS_STEP = 0.1;

/* The home row has the white keys, and the row above it the black. */
static const guint note_codes[SFK_KEY_FINGERS] = {
    KEY_A, KEY_W, KEY_S, KEY_E, KEY_D, KEY_F, KEY_T, KEY_G,         KEY_Y,
    KEY_H, KEY_U, KEY_J, KEY_K, KEY_O, KEY_L, KEY_P, KEY_SEMICOLON, KEY_APOSTROPHE,
};

typedef struct {
    SfkHands *hands;
    /* A key that is down repeats, and must not sound again after a panic. */
    gboolean is_down[SFK_KEY_FINGERS];
} Keys;

static Keys *get_keys(GtkWidget *page) {
    return g_object_get_data(G_OBJECT(page), "computer-keys");
}

static int find_finger(guint code) {
    for (int finger = 0; finger < SFK_KEY_FINGERS; finger++) {
        if (note_codes[finger] + CODE_OFFSET == code) {
            return finger;
        }
    }
    return -1;
}

static gboolean is_listening(GtkWidget *page) {
    if (!gtk_widget_get_mapped(page)) {
        return FALSE;
    }
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(page));
    return !focus || !(GTK_IS_TEXT(focus) || gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER));
}

static gboolean press_other_key(SfkHands *hands, guint code) {
    switch (code - CODE_OFFSET) {
    case KEY_Z:
    case KEY_X:
        sfk_hands_shift_octave(hands, code - CODE_OFFSET == KEY_X ? 1 : -1);
        return TRUE;
    case KEY_C:
    case KEY_V:
        sfk_hands_set_touch(hands, NAN,
                            sfk_hands_get_touch(hands).dynamics +
                                (code - CODE_OFFSET == KEY_V ? DYNAMICS_STEP : -DYNAMICS_STEP));
        return TRUE;
    case KEY_SPACE:
        sfk_hands_set_pedal(hands, TRUE);
        return TRUE;
    default:
        return FALSE;
    }
}

static gboolean on_pressed(GtkWidget *page, guint key, guint code, GdkModifierType modifiers) {
    Keys *keys = get_keys(page);
    int finger = find_finger(code);
    /* Ctrl, pressed while a note is held, must not turn its repeats into a command. */
    if (finger >= 0 && keys->is_down[finger]) {
        return TRUE;
    }
    if (modifiers & COMMAND_MODIFIERS || !is_listening(page)) {
        return FALSE;
    }
    if (finger < 0) {
        return press_other_key(keys->hands, code);
    }
    keys->is_down[finger] = TRUE;
    sfk_hands_press(keys->hands, (guint)finger, sfk_hands_get_base_note(keys->hands) + finger);
    return TRUE;
}

static void on_released(GtkWidget *page, guint key, guint code) {
    Keys *keys = get_keys(page);
    int finger = find_finger(code);
    if (finger >= 0) {
        keys->is_down[finger] = FALSE;
        sfk_hands_lift(keys->hands, (guint)finger);
    } else if (code == KEY_SPACE + CODE_OFFSET) {
        sfk_hands_set_pedal(keys->hands, FALSE);
    }
}

static void let_go(GtkWidget *page) {
    Keys *keys = get_keys(page);
    memset(keys->is_down, 0, sizeof keys->is_down);
    sfk_hands_lift_all(keys->hands);
}

/* The releases would go elsewhere. */
static void let_go_if_away(GtkWidget *page) {
    if (!is_listening(page) || !gtk_window_is_active(GTK_WINDOW(gtk_widget_get_root(page)))) {
        let_go(page);
    }
}

/* The controller that a window is given last hears a key first, and so before the shortcuts. */
static void listen_to_window(GtkWidget *page) {
    GtkRoot *window = gtk_widget_get_root(page);
    GtkEventController *controller = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(window), controller);
    const GConnectFlags swapped = G_CONNECT_SWAPPED;
    g_signal_connect_object(controller, "key-pressed", G_CALLBACK(on_pressed), page, swapped);
    g_signal_connect_object(controller, "key-released", G_CALLBACK(on_released), page, swapped);
    g_signal_connect_object(window, "notify::is-active", G_CALLBACK(let_go_if_away), page, swapped);
    g_signal_connect_object(window, "notify::focus-widget", G_CALLBACK(let_go_if_away), page,
                            swapped);
    g_signal_handlers_disconnect_by_func(page, listen_to_window, NULL);
}

void sfk_computer_keys_attach(GtkWidget *page, SfkHands *hands) {
    Keys *keys = g_new(Keys, 1);
    *keys = (Keys){hands};
    g_object_set_data_full(G_OBJECT(page), "computer-keys", keys, g_free);
    g_signal_connect(page, "map", G_CALLBACK(listen_to_window), NULL);
    g_signal_connect(page, "unmap", G_CALLBACK(let_go), NULL);
}

static char *name_key(GdkDisplay *display, guint code) {
    guint key = 0;
    gdk_display_translate_key(display, code + CODE_OFFSET, 0, 0, &key, NULL, NULL, NULL);
    gunichar letter = g_unichar_toupper(gdk_keyval_to_unicode(key));
    return g_unichar_isgraph(letter) ? g_ucs4_to_utf8(&letter, 1, NULL, NULL, NULL) : g_strdup("·");
}

char *sfk_computer_keys_name_finger(GdkDisplay *display, guint finger) {
    return name_key(display, note_codes[finger]);
}

char *sfk_computer_keys_make_hint(GdkDisplay *display) {
    g_autofree char *lower = name_key(display, KEY_Z);
    g_autofree char *higher = name_key(display, KEY_X);
    g_autofree char *softer = name_key(display, KEY_C);
    g_autofree char *louder = name_key(display, KEY_V);
    return g_strdup_printf(
        _("The lettered keys play. %s and %s change the octave, %s and %s the dynamics, and Space "
          "is the pedal."),
        lower, higher, softer, louder);
}
