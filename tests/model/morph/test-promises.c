/* The promises of every morph, on made sounds. */
#include "tests/model/morph/instruments.h"
#include "tests/model/morph/promises.h"

enum {
    PITCHED_SOUNDS = 4,
    SOUNDS = 6
};

static const char *const names[SOUNDS] = {"reed", "bow", "string", "slide", "bell", "patter"};

static SfkSound *make_sound(int index) {
    switch (index) {
    case 0:
        return make_note(.hz = 415, .partials = 15, .step = 2, .start_s = 0.1, .attack_s = 0.04,
                         .length_s = 1.2, .noisiness = 0.01);
    case 1:
        return make_note(.hz = 147, .partials = 40, .start_s = 0.02, .attack_s = 0.2,
                         .length_s = 1.8, .vibrato_cents = 30, .noisiness = 0.03, .gain_db = -9);
    case 2:
        return make_note(.hz = 262, .partials = 20, .inharmonicity = 0.0002, .length_s = 1.5,
                         .decay_db_per_s = 20);
    case 3:
        return make_note(.hz = 300, .partials = 6, .start_s = 0.3, .attack_s = 0.08, .length_s = 1,
                         .glide_cents = 200);
    case 4:
        return make_bell(520, 1.6);
    default:
        return make_patter(1.2, 1);
    }
}

static void test_pair(gconstpointer data) {
    int first = GPOINTER_TO_INT(data) / SOUNDS;
    int second = GPOINTER_TO_INT(data) % SOUNDS;
    g_autoptr(SfkSound) a = make_sound(first);
    if (first == second) {
        check_self_morph(a);
        return;
    }
    g_autoptr(SfkSound) b = make_sound(second);
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, NULL);
    gboolean is_pitched = second < PITCHED_SOUNDS;
    g_assert_cmpint(pair->correspondence, ==,
                    is_pitched ? SFK_CORRESPONDENCE_HARMONIC : SFK_CORRESPONDENCE_MATCH);
    if (is_pitched) {
        check_one_fundamental(pair);
    }
    check_ends(pair);
    check_sweep(pair, "linear");
    check_sweep(pair, "log");
    check_energy_is_kept(a, b);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (int first = 0; first < SOUNDS; first++) {
        for (int second = first; second < SOUNDS; second++) {
            g_autofree char *path = g_strdup_printf("/made/%s-%s", names[first], names[second]);
            g_test_add_data_func(path, GINT_TO_POINTER(first * SOUNDS + second), test_pair);
        }
    }
    return g_test_run();
}
