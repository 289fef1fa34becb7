#include "model/partial-private.h"
#include "model/phase.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

static void test_values_between_and_beyond(void) {
    const SfkBreakpoint points[] = {{1, 100, 0.8F, 0, 0}, {2, 200, 0.6F, 1, 0}};
    g_autoptr(SfkPartial) partial = sfk_partial_new(3, points, 2);
    SfkBreakpoint middle = sfk_partial_at(partial, 1.5);
    assert_near(middle.frequency_hz, 150, 0);
    assert_near(middle.amplitude, 0.5, 1e-6);
    assert_near(middle.noisiness, 0.36, 1e-6);
    assert_near(fabsf(middle.phase_rad), G_PI, 1e-5);
    assert_near(sfk_partial_at(partial, 1 - SFK_PARTIAL_FADE_S / 2).amplitude, 0.4, 1e-6);
    assert_near(sfk_partial_at(partial, 3).amplitude, 0, 0);
    assert_near(sfk_partial_at(partial, 3).frequency_hz, 200, 0);
}

static void test_energy(void) {
    const SfkBreakpoint points[] = {{0, 100, 0, 0.5F}, {3, 300, 1, 0.5F}, {6, 500, 0, 0.5F}};
    g_autoptr(SfkPartial) partial = sfk_partial_new(0, points, 3);
    assert_near(sfk_partial_get_energy(partial), 2, 1e-6);
    assert_near(sfk_partial_get_mean_hz(partial), 300, 1e-3);
}

static void test_any_hint_finds_the_point(void) {
    g_autoptr(SfkPartial) partial = make_steady_partial(0, 100, 1, 0, 0, 0.2);
    for (gsize hint = 0; hint < 25; hint++) {
        for (int i = -1; i < 23; i++) {
            g_assert_cmpuint(sfk_partial_find(partial, 0.01 * i + 0.005, hint), ==,
                             CLAMP(i, 0, 20));
        }
    }
}

static void test_derived_phases_keep_onsets(void) {
    SfkBreakpoint points[] = {{0, 1, 1, 0, 1},    {0.25, 1, 1, 0, 0}, {0.5, 1, 0, 0, 0},
                              {0.75, 1, 0, 0, 0}, {1, 1, 1, 0, 2},    {1.25, 3, 1, 0, 0}};
    sfk_breakpoints_derive_phases(points, G_N_ELEMENTS(points));
    const double wanted_rad[] = {1, 1 + G_PI_2, 1 - G_PI, 2 - G_PI_2, 2, 2 - G_PI};
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        assert_near(points[i].phase_rad, wanted_rad[i], 1e-6);
    }
}

static void test_bad_points_are_refused(void) {
    const SfkBreakpoint bad[] = {
        {NAN, 1, 1}, {1e9, 1, 1},      {0.5, 1, 1},  {1, -1, 1},
        {1, 1, -1},  {1, 1, INFINITY}, {1, 1, 1, 2}, {1, 1, 1, 0, NAN},
    };
    SfkBreakpoint points[] = {{1, 0, 0}, {1, 1, 1, 1, -9}};
    g_assert_true(sfk_breakpoints_check(points, 2, NULL));
    g_assert_false(sfk_breakpoints_check(points, 0, NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        points[1] = bad[i];
        g_assert_false(sfk_breakpoints_check(points, 2, NULL));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/partial/values-between-and-beyond", test_values_between_and_beyond);
    g_test_add_func("/partial/energy", test_energy);
    g_test_add_func("/partial/any-hint-finds-the-point", test_any_hint_finds_the_point);
    g_test_add_func("/partial/derived-phases-keep-onsets", test_derived_phases_keep_onsets);
    g_test_add_func("/partial/bad-points-are-refused", test_bad_points_are_refused);
    return g_test_run();
}
