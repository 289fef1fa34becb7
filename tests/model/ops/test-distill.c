#include "tests/model/ops/support.h"

static void test_rejected_energy_is_noise(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_steady_partial(1, 500, 0.1, 0, 0.3, 0.6),
                                                make_steady_partial(1, 400, 0.3, 0, 0.0, 1.0),
                                                make_steady_partial(0, 90, 0.1, 0, 0.0, 1.0), NULL);
    g_autoptr(SfkSound) distilled = apply(sound, "distill", NULL);
    g_assert_cmpuint(sfk_sound_count_partials(distilled), ==, 2);
    g_assert_true(sfk_sound_get_partial(distilled, 1) == sfk_sound_get_partial(sound, 2));
    SfkBreakpoint alone = point_at(distilled, 0, 0.1);
    SfkBreakpoint joined = point_at(distilled, 0, 0.45);
    assert_near(alone.noisiness, 0.0, 1e-6);
    assert_near(joined.frequency_hz, 400.0, 1e-3);
    assert_near(sfk_breakpoint_tone(&joined), 0.3, 0.001);
    assert_near(sfk_breakpoint_noise(&joined), 0.1, 0.001);
    assert_between(sfk_sound_get_noise_width_hz(distilled), 100.0, 200.0);
}

static void test_strongest_at_each_moment_wins(void) {
    g_autoptr(SfkSound) sound =
        make_sound_from(make_steady_partial(1, 400, 0.1, 0, 0.0, 2.0),
                        make_steady_partial(1, 500, 0.3, 0, 1.003, 1.1), NULL);
    g_autoptr(SfkSound) distilled = apply(sound, "distill", NULL);
    assert_near(point_at(distilled, 0, 0.99).frequency_hz, 400.0, 1e-3);
    assert_near(point_at(distilled, 0, 1.005).frequency_hz, 500.0, 1e-3);
    assert_near(point_at(distilled, 0, 1.12).frequency_hz, 400.0, 1e-3);
}

static void test_gaps_stay_silent(void) {
    g_autoptr(SfkSound) sound =
        make_sound_from(make_steady_partial(3, 610, 0.2, 0, 0.5, 0.8),
                        make_steady_partial(3, 590, 0.3, 0, 0.1, 0.3), NULL);
    g_autoptr(SfkSound) distilled = apply(sound, "distill", NULL);
    g_assert_cmpfloat(sfk_partial_at(find_label(distilled, 3), 0.4).amplitude, ==, 0.0);
    assert_between(largest_difference(sound, distilled, 0.8), 0.0, 1e-3);
    g_assert_cmpfloat(sfk_sound_get_noise_width_hz(distilled), ==, SFK_DEFAULT_NOISE_WIDTH_HZ);
}

static SfkSound *make_scatter(guint32 seed, int count, int labels) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    add_scatter(builder, seed, count, 0.05, labels);
    return sfk_sound_builder_build(builder);
}

static void test_any_partials_keep_their_energy(void) {
    for (guint32 seed = 0; seed < 40; seed++) {
        g_autoptr(SfkSound) sound = make_scatter(seed, 100 + 30 * (int)seed, 6);
        g_autoptr(SfkSound) distilled = apply(sound, "distill", NULL);
        g_autoptr(SfkSound) again = apply(distilled, "distill", NULL);
        assert_near(sfk_power_to_db(sfk_sound_energy(distilled) / sfk_sound_energy(sound)), 0,
                    0.01);
        for (int label = 1; label < 6; label++) {
            const SfkPartial *partial = find_label(distilled, label);
            g_assert_true(sfk_breakpoints_check(partial->points, partial->count, NULL));
            g_assert_true(find_label(again, label) == partial);
        }
    }
}

static void test_sifting_leaves_nothing_to_reject(void) {
    g_autoptr(SfkSound) pair = make_sound_from(make_steady_partial(1, 500, 0.1, 0, 0.3, 0.6),
                                               make_steady_partial(1, 400, 0.3, 0, 0.0, 1.0), NULL);
    g_autoptr(SfkSound) stronger = apply(pair, "sift", NULL);
    g_assert_true(find_label(stronger, 1) == sfk_sound_get_partial(pair, 1));

    g_autoptr(SfkSound) sound = make_scatter(5, 400, 4);
    g_autoptr(SfkSound) sifted = apply(sound, "sift", NULL);
    g_autoptr(SfkSound) distilled = apply(sifted, "distill", NULL);
    g_assert_cmpuint(sfk_sound_count_partials(distilled), <, 350);
    assert_between(largest_difference(sound, distilled, 1.0), 0.0, 1e-3);
}

static void test_collating(void) {
    g_autoptr(SfkSound) sound = make_scatter(6, 600, 1);
    g_autoptr(SfkSound) collated = apply(sound, "collate", NULL);
    g_assert_cmpuint(sfk_sound_count_partials(collated), <, 35);
    assert_between(largest_difference(sound, collated, 1.0), 0.0, 1e-3);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/distill/rejected-energy-is-noise", test_rejected_energy_is_noise);
    g_test_add_func("/distill/strongest-at-each-moment", test_strongest_at_each_moment_wins);
    g_test_add_func("/distill/gaps-stay-silent", test_gaps_stay_silent);
    g_test_add_func("/distill/any-partials-keep-energy", test_any_partials_keep_their_energy);
    g_test_add_func("/distill/sifting", test_sifting_leaves_nothing_to_reject);
    g_test_add_func("/distill/collating", test_collating);
    return g_test_run();
}
