#include "model/morph/settings.h"
#include "model/ops/events.h"
#include "model/sound-private.h"
#include "tests/model/morph/instruments.h"
#include "tests/model/morph/promises.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <math.h>
#include <string.h>

#define prepare_options(...) make_options(sfk_morph_prepare_params(), __VA_ARGS__, NULL)

static double amplitude_at(const SfkMorphPair *pair, SfkSide side, double time_s) {
    return sfk_partial_at(find_label(pair->sources[side], 1), time_s).amplitude;
}

static void test_notes_start_and_end_together(void) {
    g_autoptr(SfkSound) a =
        make_note(.hz = 200, .partials = 5, .start_s = 0.1, .attack_s = 0.05, .length_s = 1);
    g_autoptr(SfkSound) b =
        make_note(.hz = 300, .partials = 5, .start_s = 0.5, .attack_s = 0.2, .length_s = 2);
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, NULL);
    g_assert_cmpuint(pair->time_points->len, ==, 4);
    for (int side = 0; side < 2; side++) {
        assert_between(amplitude_at(pair, side, 0.28), 0, 0.01);
        assert_between(amplitude_at(pair, side, 0.35), 0.1, 0.2);
        assert_near(amplitude_at(pair, side, 0.43), 0.3, 0.02);
        assert_near(amplitude_at(pair, side, 1.68), 0.3, 0.02);
        assert_between(amplitude_at(pair, side, 1.81), 0, 0.01);
    }
}

static SfkSound *make_strokes(double hz, const double *onsets_s, gsize count) {
    g_autofree Note *notes = g_new(Note, count);
    for (gsize i = 0; i < count; i++) {
        notes[i] = (Note){hz, 6, .start_s = onsets_s[i], .length_s = 0.25, .decay_db_per_s = 100};
    }
    return make_notes(notes, count);
}

static void check_onsets(const SfkSound *sound, const double *onsets_s, guint count) {
    g_autoptr(GArray) events = sfk_find_events(sound);
    g_assert_cmpuint(events->len, ==, count);
    for (guint i = 0; i < count; i++) {
        assert_near(g_array_index(events, SfkEvent, i).onset_s, onsets_s[i], 0.015);
    }
}

static void test_phrases_align_by_onsets(void) {
    g_autoptr(SfkSound) a = make_strokes(200, (double[]){0.1, 0.5, 1.5}, 3);
    g_autoptr(SfkSound) b = make_strokes(300, (double[]){0.3, 1.1, 1.5}, 3);
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, NULL);
    check_onsets(pair->sources[SFK_SIDE_A], (double[]){0.2, 0.8, 1.5}, 3);
    check_onsets(pair->sources[SFK_SIDE_B], (double[]){0.2, 0.8, 1.5}, 3);
}

static void test_extra_strokes_fall_between(void) {
    g_autoptr(SfkSound) a = make_strokes(200, (double[]){0.1, 1.2, 2.1}, 3);
    g_autoptr(SfkSound) b = make_strokes(300, (double[]){0.1, 0.6, 1.1, 1.6, 2.1}, 5);
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, prepare_options("timing", "1"));
    check_onsets(pair->sources[SFK_SIDE_A], (double[]){0.1, 1.1, 2.1}, 3);
    check_onsets(pair->sources[SFK_SIDE_B], (double[]){0.1, 0.6, 1.1, 1.6, 2.1}, 5);
}

static SfkSound *make_marked(const SfkMarker *list, gsize count) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(200, 4, 2);
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, count);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    sfk_sound_builder_add_all(builder, sound);
    sfk_sound_builder_set_markers(builder, markers);
    return sfk_sound_builder_build(builder);
}

/* `wanted` is the time points, or part of the message. */
static void check_markers(const SfkSound *a, const SfkMarker *in_b, gsize count,
                          const char *wanted) {
    g_autoptr(SfkSound) b = make_marked(in_b, count);
    g_autoptr(SfkOptions) options = prepare_options("align", "markers");
    g_autoptr(GError) error = NULL;
    g_autoptr(SfkMorphPair) pair = sfk_morph_prepare(a, b, options, NULL, &error);
    if (!g_ascii_isdigit(*wanted)) {
        g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
        g_assert_nonnull(strstr(error->message, wanted));
        return;
    }
    const SfkTimePoint *points = sfk_morph_pair_get_time_points(pair, &count);
    g_autofree char *text = sfk_time_points_to_text(points, count);
    g_assert_cmpstr(text, ==, wanted);
}

static void test_markers(void) {
    g_autoptr(SfkSound) a = make_marked((SfkMarker[]){{0.25, "onset 1"}, {0.5, "x"}, {1, "y"}}, 3);
    check_markers(a, (SfkMarker[]){{0.5, "onset 1"}, {0.75, "z"}, {1.5, "y"}}, 3,
                  "0.25:0.5:0.375,1:1.5:1.25");
    check_markers(a, (SfkMarker[]){{0.5, "p"}, {1, "onset 1"}, {1.5, "q"}}, 3,
                  "0.5:0.5:0.5,1:1.5:1.25");
    check_markers(a, (SfkMarker[]){{0.5, "y"}, {1, "x"}}, 2, "out of order");
    check_markers(a, NULL, 0, "no markers");
}

static void test_given_time_points(void) {
    g_autoptr(SfkSound) a = make_note(.hz = 200, .partials = 4, .attack_s = 0.5, .length_s = 1);
    g_autoptr(SfkSound) b = make_note(.hz = 300, .partials = 4, .attack_s = 1.0, .length_s = 2);
    g_autoptr(SfkMorphPair) pair =
        prepare_pair(a, b, prepare_options("time-points", "0.25:0.5,1:2:3"));
    assert_near(pair->duration_s, 3, 1e-6);
    assert_near(amplitude_at(pair, SFK_SIDE_A, 0.375), 0.15, 1e-4);
    assert_near(amplitude_at(pair, SFK_SIDE_B, 0.375), 0.15, 1e-4);

    const SfkTimePoint points[] = {{{0.1, 0.2}, NAN}, {{1, 2}, 3}};
    g_autofree char *text = sfk_time_points_to_text(points, 2);
    g_assert_cmpstr(text, ==, "0.1:0.2,1:2:3");
}

static void test_bad_time_points(void) {
    const char *const cases[][2] = {
        {"1:1,0.5:2", "out of order"},
        {"1:1,2:1", "out of order"},
        {"1:1:2,2:2:1", "out of order"},
        {"1", "A:B"},
        {"1:2:3:4", "A:B"},
        {"-1:2", "between"},
    };
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_morph_prepare_params());
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(sfk_options_set(options, "time-points", cases[i][0], &error));
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/align/notes", test_notes_start_and_end_together);
    g_test_add_func("/align/phrases", test_phrases_align_by_onsets);
    g_test_add_func("/align/extra-strokes", test_extra_strokes_fall_between);
    g_test_add_func("/align/markers", test_markers);
    g_test_add_func("/align/given", test_given_time_points);
    g_test_add_func("/align/bad", test_bad_time_points);
    return g_test_run();
}
