#include "model/morph/settings.h"
#include "model/options-private.h"
#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"
#include "ui/morph/blend-mode.h"
#include "ui/morph/link-map.h"
#include "ui/morph/prepare-edits.h"
#include "ui/morph/summary.h"
#include "ui/morph/time-points.h"

#define assert_option(options, name, wanted)                                                       \
    g_assert_cmpstr(sfk_options_get_text(options, name), ==, wanted)

static SfkOptions *make_prepare(const char *name, const char *text) {
    return make_options(sfk_morph_prepare_params(), name, text, NULL);
}

static SfkMorphPair *make_pair(double a_hz, double b_hz, const SfkOptions *prepare) {
    g_autoptr(SfkSound) a = make_harmonic_sound(a_hz, 6, 0.5);
    g_autoptr(SfkSound) b = make_harmonic_sound(b_hz, 6, 0.5);
    SfkMorphPair *pair = sfk_morph_prepare(a, b, prepare, NULL, NULL);
    g_assert_nonnull(pair);
    return pair;
}

static void move_point(SfkOptions *prepare, guint index, SfkClock clock, double time_s) {
    g_autoptr(GArray) points = sfk_time_points_read(prepare, NULL);
    sfk_time_points_move(points, index, clock, time_s, sfk_options_get_number(prepare, "timing"));
    sfk_time_points_write(points, prepare);
}

static void test_points_do_not_cross(void) {
    g_autoptr(SfkOptions) prepare = make_prepare("time-points", "0.1:0.2,1:2,3:4");
    move_point(prepare, 1, SFK_CLOCK_A, 9.0);
    assert_option(prepare, "time-points", "0.1:0.2,2.999:2,3:4");
    move_point(prepare, 1, SFK_CLOCK_B, -9.0);
    move_point(prepare, 0, SFK_CLOCK_A, -9.0);
    assert_option(prepare, "time-points", "0:0.2,2.999:0.201,3:4");
}

static void test_pinned_result(void) {
    g_autoptr(SfkOptions) prepare = make_prepare("time-points", "1:1,3:3");
    move_point(prepare, 0, SFK_CLOCK_RESULT, 2.5);
    move_point(prepare, 0, SFK_CLOCK_A, 0.5);
    assert_option(prepare, "time-points", "0.5:1:2.5,3:3");
    move_point(prepare, 1, SFK_CLOCK_B, 1.5);
    assert_option(prepare, "time-points", "0.5:1,3:1.5");
}

static void test_new_point_keeps_the_alignment(void) {
    g_autoptr(GArray) points = sfk_time_points_parse("1:2,3:3:4", 0.5, NULL);
    g_assert_cmpint(sfk_time_points_add(points, SFK_CLOCK_B, 2.5), ==, 1);
    assert_near(sfk_time_points_get_s(points, 1, SFK_CLOCK_A), 2.0, 1e-12);
    assert_near(sfk_time_points_get_s(points, 1, SFK_CLOCK_RESULT), 2.75, 1e-12);
    g_assert_cmpint(sfk_time_points_add(points, SFK_CLOCK_A, 3.0), ==, -1);
    assert_near(sfk_time_points_convert(points, SFK_CLOCK_RESULT, SFK_CLOCK_A, 5.0), 4.0, 1e-12);
}

static void test_no_points_means_no_alignment(void) {
    g_autoptr(SfkOptions) prepare = make_prepare("time-points", "0.1:0.2");
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkTimePoint));
    sfk_time_points_write(points, prepare);
    g_autoptr(SfkMorphPair) pair = make_pair(200.0, 300.0, prepare);
    g_assert_cmpuint(pair->time_points->len, ==, 0);
}

/* The library must take whatever the pointer can do, and find it as it was left. */
static void test_random_point_edits(void) {
    static const char *const timings[] = {"0", "0.2", "0.5", "1"};
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    for (gsize t = 0; t < G_N_ELEMENTS(timings); t++) {
        g_autoptr(SfkOptions) prepare = make_prepare("timing", timings[t]);
        for (int i = 0; i < 400; i++) {
            g_autoptr(GArray) points = sfk_time_points_read(prepare, NULL);
            SfkClock clock = g_rand_int_range(random, 0, SFK_CLOCK_COUNT);
            double time_s = g_rand_double_range(random, -0.2, 2.0);
            if (points->len < 6) {
                sfk_time_points_add(points, clock, time_s);
            } else if (i % 10 == 0) {
                g_array_remove_index(points, g_rand_int_range(random, 0, 6));
            } else {
                sfk_time_points_move(points, g_rand_int_range(random, 0, 6), clock, time_s,
                                     sfk_options_get_number(prepare, "timing"));
            }
            sfk_time_points_write(points, prepare);
            g_autoptr(GArray) read = sfk_time_points_read(prepare, NULL);
            g_assert_cmpuint(read->len, ==, points->len);
            for (guint k = 0; k < SFK_CLOCK_COUNT * read->len; k++) {
                assert_near(sfk_time_points_get_s(read, k / 3, k % 3),
                            sfk_time_points_get_s(points, k / 3, k % 3), 3e-6);
            }
        }
    }
}

static void test_changes_are_not_masked(void) {
    g_autoptr(SfkOptions) prepare = make_prepare("time-points", "1:1:2.9,2:4");
    sfk_options_set(prepare, "timing", "0", NULL);
    sfk_prepare_follow_change(prepare, "timing");
    assert_option(prepare, "time-points", "1:1,2:4");
    sfk_prepare_follow_change(prepare, "align");
    assert_option(prepare, "time-points", NULL);
}

static void test_mirror(void) {
    g_autoptr(SfkOptions) prepare =
        make_options(sfk_morph_prepare_params(), "time-points", "1:2,3:5:6", "timing", "0.3",
                     "pitch", "a", "multiple-b", "2", NULL);
    g_autoptr(SfkOptions) mirrored = sfk_prepare_mirror(prepare);
    assert_option(mirrored, "time-points", "2:1,5:3:6");
    assert_option(mirrored, "timing", "0.7");
    assert_option(mirrored, "pitch", "b");
    assert_option(mirrored, "multiple-a", "2");
    g_autoptr(SfkOptions) again = sfk_prepare_mirror(mirrored);
    g_assert_true(sfk_options_equal(again, prepare));
}

static void assert_mode(SfkOptions *options, SfkBlendMode mode, double frequency,
                        double noisiness) {
    sfk_blend_mode_enter(options, mode, NULL);
    g_assert_cmpint(sfk_blend_mode_of(options), ==, mode);
    g_autoptr(SfkBlend) blend = sfk_blend_new(options, NULL);
    assert_near(sfk_blend_weights_at(blend, 0.0).frequency, frequency, 0);
    assert_near(sfk_blend_weights_at(blend, 0.0).noisiness, noisiness, 0);
}

/* The options alone hold them, so they are saved with the project. */
static void test_modes_keep_envelopes(void) {
    g_autoptr(SfkOptions) blend = make_options(sfk_steered_blend_params(), "envelope", "0.3", NULL);
    g_assert_cmpint(sfk_blend_mode_of(blend), ==, SFK_BLEND_TOGETHER);
    assert_mode(blend, SFK_BLEND_SEPARATE, 0.3, 0.3);
    sfk_options_set(blend, "noisiness", "0:1,1:0", NULL);
    sfk_options_set(blend, "slider", "0.8", NULL);
    assert_mode(blend, SFK_BLEND_SLIDER, 0.8, 0.8);
    assert_mode(blend, SFK_BLEND_TOGETHER, 0.3, 0.3);
    sfk_options_set(blend, "envelope", "0.1", NULL);
    assert_mode(blend, SFK_BLEND_SEPARATE, 0.1, 1.0);
}

static const SfkMorphLink *find_link(const SfkLinkMap *map, SfkSide side, double hz) {
    const SfkMorphLink *link = sfk_link_map_find(map, side, sfk_frame_to_x(&map->frame, hz));
    g_assert_nonnull(link);
    return link;
}

static void test_pairing_by_hand(void) {
    g_autoptr(SfkOptions) prepare = make_prepare("align", "none");
    sfk_prepare_swap_labels(prepare, SFK_SIDE_A, 2, 3);
    sfk_prepare_swap_labels(prepare, SFK_SIDE_A, 3, 4);
    sfk_prepare_unlabel(prepare, SFK_SIDE_A, 2);
    assert_option(prepare, "relabel-a", "2:4,3:0,4:3");

    g_autoptr(SfkMorphPair) pair = make_pair(200.0, 310.0, prepare);
    SfkLinkMap map;
    sfk_link_map_init(&map, pair->links);
    map.frame.width = 240.0;
    assert_near(find_link(&map, SFK_SIDE_A, 400.0)->mean_hz[SFK_SIDE_B], 1240.0, 1.0);
    g_assert_false(sfk_link_map_shows(&map, find_link(&map, SFK_SIDE_B, 620.0), SFK_SIDE_A));
    sfk_link_map_clear(&map);

    sfk_prepare_swap_labels(prepare, SFK_SIDE_B, 1, 5);
    sfk_prepare_swap_labels(prepare, SFK_SIDE_B, 5, 1);
    assert_option(prepare, "relabel-b", NULL);
}

static void test_suggestion(void) {
    g_autoptr(SfkOptions) prepare = make_prepare("align", "none");
    g_autoptr(SfkMorphPair) pair = make_pair(200.0, 390.0, prepare);
    g_autofree char *offer = sfk_summarize_suggestion(pair, prepare);
    g_assert_nonnull(offer);
    sfk_accept_suggestion(pair, prepare);
    assert_option(prepare, "multiple-b", "2");
    g_autofree char *repeated = sfk_summarize_suggestion(pair, prepare);
    g_assert_null(repeated);
}

static void test_drawn_reference(void) {
    SfkEnvelopePoint points[500];
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        points[i] = (SfkEnvelopePoint){0.01 * i, 200.0 * exp2(0.3 * sin(0.03 * i))};
    }
    g_autoptr(SfkEnvelope) hz = sfk_envelope_new(points, G_N_ELEMENTS(points));
    g_autoptr(SfkEnvelope) simple = sfk_reference_simplify(hz, 2.0, 20.0, 40);
    gsize count;
    sfk_envelope_get_points(simple, &count);
    assert_between(count, 10, 39);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        double ratio = sfk_envelope_at(simple, points[i].time_s) / points[i].value;
        assert_near(sfk_ratio_to_cents(ratio), 1200.0, 20.1);
    }

    g_autoptr(SfkOptions) prepare = make_prepare("align", "none");
    g_autoptr(SfkEnvelope) lone = sfk_envelope_parse("1.5:220", NULL);
    g_assert_true(sfk_prepare_set_reference(prepare, SFK_SIDE_B, lone, NULL));
    assert_option(prepare, "reference-b", "220");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/morph-page/points-do-not-cross", test_points_do_not_cross);
    g_test_add_func("/morph-page/pinned-result", test_pinned_result);
    g_test_add_func("/morph-page/new-point-keeps-the-alignment",
                    test_new_point_keeps_the_alignment);
    g_test_add_func("/morph-page/no-points-means-no-alignment", test_no_points_means_no_alignment);
    g_test_add_func("/morph-page/random-point-edits", test_random_point_edits);
    g_test_add_func("/morph-page/changes-are-not-masked", test_changes_are_not_masked);
    g_test_add_func("/morph-page/mirror", test_mirror);
    g_test_add_func("/morph-page/modes-keep-envelopes", test_modes_keep_envelopes);
    g_test_add_func("/morph-page/pairing-by-hand", test_pairing_by_hand);
    g_test_add_func("/morph-page/suggestion", test_suggestion);
    g_test_add_func("/morph-page/drawn-reference", test_drawn_reference);
    return g_test_run();
}
