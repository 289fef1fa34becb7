/* The vector forms of the usual functions, against the C library's. */
#include "model/lanes.h"
#include "model/units.h"
#include "tests/support/check.h"

enum {
    ROUNDS = 5000
};

static SfkFloats draw(GRand *random, double most) {
    SfkFloats values = {0};
    for (int lane = 0; lane < SFK_LANES; lane++) {
        values[lane] = (float)g_rand_double_range(random, -most, most);
    }
    return values;
}

static void test_angles(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < ROUNDS; round++) {
        SfkFloats cycles = draw(random, 20.0);
        SfkComplexes turn = sfk_lanes_turn(cycles);
        SfkComplexes z = {draw(random, 1e-9), draw(random, 1e-9)};
        SfkFloats angle_rad = sfk_lanes_angle_rad(z);
        for (int lane = 0; lane < SFK_LANES; lane++) {
            assert_near(turn.real[lane], cos(SFK_TAU * cycles[lane]), 4e-6);
            assert_near(turn.imaginary[lane], sin(SFK_TAU * cycles[lane]), 4e-6);
            assert_near(angle_rad[lane], atan2f(z.imaginary[lane], z.real[lane]), 2e-6);
        }
    }
    assert_near(sfk_lanes_angle_rad((SfkComplexes){0})[0], 0.0, 0.0);
}

static void test_powers(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < ROUNDS; round++) {
        SfkFloats octaves = draw(random, 125.0);
        SfkFloats powers = sfk_lanes_exp2(octaves);
        SfkFloats logarithms = sfk_lanes_log2(powers);
        for (int lane = 0; lane < SFK_LANES; lane++) {
            assert_near(powers[lane] / exp2f(octaves[lane]), 1.0, 1e-6);
            assert_near(logarithms[lane], octaves[lane], 2e-5);
        }
    }
    assert_near(sfk_lanes_log2((SfkFloats){0})[0], -127.0, 0.0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lanes/angles", test_angles);
    g_test_add_func("/lanes/powers", test_powers);
    return g_test_run();
}
