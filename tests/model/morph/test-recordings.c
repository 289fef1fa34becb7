/* The promises of every morph, on real recordings. */
#include "model/units.h"
#include "tests/model/morph/promises.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/analysis.h>
#include <sifaka/files.h>

typedef enum {
    CELLO,
    CLARINET,
    FLUTE,
    OBOE,
    SOPRANO,
    VIOLIN,
    VIBRAPHONE,
    PIANO,
    MRIDANGAM,
    SPEECH,
    RECORDINGS,
} Recording;

static const char *const files[RECORDINGS] = {
    "cello.source.aiff", "clarinet.source.aiff", "flute.source.aiff", "oboe-A4.wav",
    "soprano-E4.wav",    "violin-B3.wav",        "vibraphone-C6.wav", "piano.wav",
    "mridangam.wav",     "speech-male.wav",
};

static SfkSound *sounds[RECORDINGS];

/* NULL, and the test is skipped, when there are no recordings. */
static const SfkSound *get_sound(Recording recording) {
    g_autoptr(SfkAudio) audio = sounds[recording] ? NULL : read_recording(files[recording]);
    if (audio) {
        g_autoptr(GError) error = NULL;
        sounds[recording] = sfk_analyze(audio, NULL, NULL, &error);
        g_assert_no_error(error);
    }
    return sounds[recording];
}

static void test_pair(gconstpointer data) {
    Recording first = GPOINTER_TO_INT(data) / RECORDINGS;
    Recording second = GPOINTER_TO_INT(data) % RECORDINGS;
    const SfkSound *a = get_sound(first);
    if (!a) {
        return;
    }
    if (first == second) {
        check_self_morph(a);
        return;
    }
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, get_sound(second), NULL);
    g_test_message("%.0f%% of the energy is paired", 100 * pair->paired_share);
    /* A cross-fade would pair nothing. */
    assert_between(pair->paired_share, 0.25, 1);
    if (first <= VIOLIN) {
        g_assert_cmpint(pair->correspondence, ==, SFK_CORRESPONDENCE_HARMONIC);
        check_one_fundamental(pair);
    }
    check_sweep(pair, "linear");
    check_sweep(pair, "log");
    check_energy_is_kept(a, get_sound(second));
}

/* Figure 5 of Fitz et al. (2003). */
static void test_cello_to_flute_an_octave_up(void) {
    const SfkSound *cello = get_sound(CELLO);
    if (!cello) {
        return;
    }
    g_autoptr(SfkMorphPair) offered = prepare_pair(cello, get_sound(FLUTE), NULL);
    g_assert_cmpint(offered->sides[SFK_SIDE_B].suggested_multiple, ==, 2);
    g_autoptr(SfkMorphPair) pair = prepare_pair(
        cello, get_sound(FLUTE),
        make_options(sfk_morph_prepare_params(), "multiple-b", "2", "pitch", "a", "time-points",
                     "0.15:0.4:0.15,0.8:1:1,3:2.2:2.5,4.4:2.6:3", NULL));
    g_autoptr(SfkSound) morph = blend_pair(pair, "1:0,2:1", NULL);
    for (int label = 1; label <= 6; label++) {
        const SfkPartial *partial = find_label(morph, label);
        for (int quarter = 0; quarter < 4; quarter++) {
            double hz = 0.0;
            for (int i = 0; i < 25; i++) {
                hz += sfk_partial_at(partial, 1.0 + 0.25 * quarter + 0.01 * i).frequency_hz / 25;
            }
            assert_near(sfk_ratio_to_cents(hz / label / pair->sides[SFK_SIDE_A].pitch_hz), 0, 30);
        }
        g_assert_cmpint(sfk_partial_at(partial, 2.1).amplitude > 0, ==, label % 2 == 0);
    }
}

static void test_morph_of_a_morph(void) {
    if (!get_sound(OBOE)) {
        return;
    }
    g_autoptr(SfkMorphPair) first = prepare_pair(get_sound(OBOE), get_sound(CELLO), NULL);
    g_autoptr(SfkSound) hybrid = blend_pair(first, "0.5", NULL);
    g_autoptr(SfkMorphPair) second = prepare_pair(hybrid, get_sound(SOPRANO), NULL);
    g_assert_cmpint(second->correspondence, ==, SFK_CORRESPONDENCE_HARMONIC);
    check_one_fundamental(second);
    check_sweep(second, "linear");
}

static void add_pair(Recording first, Recording second) {
    g_autofree char *path = g_strdup_printf("/recordings/%s+%s", files[first], files[second]);
    g_test_add_data_func(path, GINT_TO_POINTER(first * RECORDINGS + second), test_pair);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (int first = 0; first < RECORDINGS; first++) {
        add_pair(first, first);
        for (int second = first + 1; second <= VIOLIN; second++) {
            add_pair(first, second);
        }
    }
    add_pair(VIBRAPHONE, PIANO);
    add_pair(MRIDANGAM, CELLO);
    add_pair(SPEECH, FLUTE);
    g_test_add_func("/recordings/cellute", test_cello_to_flute_an_octave_up);
    g_test_add_func("/recordings/chained", test_morph_of_a_morph);
    int status = g_test_run();
    for (int i = 0; i < RECORDINGS; i++) {
        sfk_sound_unref(sounds[i]);
    }
    return status;
}
