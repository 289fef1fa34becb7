#include "tests/model/edit/support.h"

static void test_strongest_follows_the_level(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_shaped_partial("100", 1, "0:0.4,1:0", 0, 1),
                                                make_shaped_partial("200", 1, "0:0,1:0.4", 0, 1),
                                                make_steady_partial(0, 300, 0.5, 0, 0, 1), NULL);
    g_autoptr(SfkSound) two = apply_amount(sound, "strongest", "2");
    g_assert_cmpuint(sfk_sound_count_partials(two), ==, 3);
    /* The rising one takes over when it is 3 dB the louder. */
    assert_near(sfk_partial_get_end_s(sfk_sound_get_partial(two, 0)), 0.586, 0.01);
    assert_near(sfk_partial_get_start_s(sfk_sound_get_partial(two, 1)), 0.586, 0.01);
    g_assert_true(sfk_sound_get_partial(two, 2) == sfk_sound_get_partial(sound, 2));
    g_autoptr(SfkSound) three = apply_amount(sound, "strongest", "3");
    g_assert_true(three == sound);
}

static void test_strongest_is_a_strict_limit(void) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    add_scatter(builder, 3, 2000, 0.01, 1);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) eight = apply_amount(sound, "strongest", "8");
    guint most = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(eight); i++) {
        double time_s = sfk_partial_get_start_s(sfk_sound_get_partial(eight, i));
        guint sounding = 0;
        for (gsize k = 0; k < sfk_sound_count_partials(eight); k++) {
            const SfkPartial *other = sfk_sound_get_partial(eight, k);
            sounding +=
                sfk_partial_get_start_s(other) <= time_s && sfk_partial_get_end_s(other) >= time_s;
        }
        most = MAX(most, sounding);
    }
    g_assert_cmpuint(most, ==, 8);
}

static void test_dropping(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_steady_partial(1, 100, 0.0009, 0, 0, 1),
                                                make_steady_partial(2, 200, 0.1, 0, 0, 0.04), NULL);
    g_autoptr(SfkSound) long_ones = apply_amount(sound, "drop-short", "0.05");
    g_autoptr(SfkSound) loud_ones = apply_amount(sound, "drop-quiet", "-60");
    g_assert_cmpuint(sfk_sound_count_partials(long_ones), ==, 1);
    g_assert_cmpuint(sfk_sound_count_partials(loud_ones), ==, 1);
    g_assert_nonnull(find_label(long_ones, 1));
    g_assert_nonnull(find_label(loud_ones, 2));
}

static void test_thinning_keeps_its_tolerances(void) {
    SfkBreakpoint points[2000];
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        double time_s = 0.001 * (double)i;
        double cents = 30.0 * sin(SFK_TAU * 5.0 * time_s) + g_rand_double(random);
        double level_db = -10.0 - 20.0 * time_s + 0.2 * g_rand_double(random);
        points[i] = (SfkBreakpoint){time_s, 440 * sfk_cents_to_ratio(cents),
                                    sfk_db_to_amplitude(level_db), 0.2 * time_s};
    }
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, points, G_N_ELEMENTS(points)));
    g_autoptr(SfkSound) thin = apply(sound, "thin", "thin", "5", "thin-level", "0.5", NULL);
    assert_between(sfk_sound_count_breakpoints(thin), 20, 100);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        SfkBreakpoint found = point_at(thin, 0, points[i].time_s);
        assert_near(sfk_ratio_to_cents(found.frequency_hz / points[i].frequency_hz), 0, 5.001);
        assert_near(sfk_amplitude_to_db(found.amplitude / points[i].amplitude), 0, 0.5);
    }
    g_autoptr(SfkSound) steady = make_harmonic_sound(203, 3, 1.0);
    g_autoptr(SfkSound) ends = apply_amount(steady, "thin", "1");
    g_assert_cmpuint(sfk_sound_count_breakpoints(ends), ==, 6);
    assert_near(largest_difference(steady, ends, 1.0), 0, 1e-3);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reduce/strongest-follows-the-level", test_strongest_follows_the_level);
    g_test_add_func("/reduce/strongest-is-a-strict-limit", test_strongest_is_a_strict_limit);
    g_test_add_func("/reduce/dropping", test_dropping);
    g_test_add_func("/reduce/thinning-keeps-its-tolerances", test_thinning_keeps_its_tolerances);
    return g_test_run();
}
