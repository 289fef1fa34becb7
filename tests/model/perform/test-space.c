#include "model/perform/space.h"
#include "tests/support/check.h"

#include <math.h>

enum {
    MOST = 24
};

typedef struct {
    double of[MOST];
    guint count;
} Weights;

static Weights weigh(const SfkSpace *space, SfkPosition position) {
    SfkShare shares[SFK_SPACE_MAX_SHARES];
    Weights weights = {.count = sfk_space_weigh(space, position, shares)};
    double total = 0.0;
    for (guint i = 0; i < weights.count; i++) {
        assert_between(shares[i].weight, 0.0, 1.0);
        total += weights.of[shares[i].index] = shares[i].weight;
    }
    assert_near(total, 1.0, 1e-12);
    return weights;
}

static void test_two_sounds(void) {
    g_autoptr(SfkSpace) space = sfk_space_new((SfkPosition[]){{50, 0, 0.5}, {74, 1, 0.5}}, 2);
    for (int i = 0; i <= 10; i++) {
        assert_near(weigh(space, (SfkPosition){12.0 * i, i / 10.0, 0.1}).of[1], i / 10.0, 1e-3);
    }
}

/* Six pitches, two timbres and two dynamics, as in Fitz et al. (2003). */
static void test_grid(void) {
    const double notes[] = {37, 49, 58, 68, 76, 88};
    SfkPosition positions[MOST];
    for (guint i = 0; i < MOST; i++) {
        positions[i] = (SfkPosition){notes[i >> 2], i & 1, i >> 1 & 1};
    }
    g_autoptr(SfkSpace) space = sfk_space_new(positions, MOST);
    Weights centre = weigh(space, (SfkPosition){63, 0.5, 0.5});
    for (guint i = 0; i < MOST; i++) {
        assert_near(centre.of[i], i >= 8 && i < 16 ? 0.125 : 0.0, 1e-9);
        assert_near(weigh(space, positions[i]).of[i], 1.0, 0.0);
    }
    assert_near(weigh(space, (SfkPosition){40, 1, 0}).of[5], 0.25, 1e-3);
    assert_near(weigh(space, (SfkPosition){120, 1, 1}).of[MOST - 1], 1.0, 0.0);
}

static void test_one_spot(void) {
    SfkPosition positions[MOST];
    for (guint i = 0; i < MOST; i++) {
        positions[i] = (SfkPosition){60, 0.5, 0.5};
    }
    g_autoptr(SfkSpace) two = sfk_space_new(positions, 2);
    assert_near(weigh(two, (SfkPosition){30, 0, 1}).of[0], 0.5, 1e-9);
    g_autoptr(SfkSpace) crowd = sfk_space_new(positions, MOST);
    g_assert_cmpuint(weigh(crowd, positions[0]).count, ==, SFK_SPACE_MAX_SHARES);
}

static SfkPosition pick_position(GRand *random, int steps) {
    double note = g_rand_int_range(random, 30, 90);
    double timbre = g_rand_int_range(random, 0, steps + 1);
    return (SfkPosition){note, timbre / steps, (double)g_rand_int_range(random, 0, steps) / steps};
}

static void test_scattered_is_continuous(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint count = 1; count <= MOST; count++) {
        SfkPosition positions[MOST];
        for (guint i = 0; i < count; i++) {
            positions[i] = pick_position(random, count % 2 ? 3 : 10);
        }
        g_autoptr(SfkSpace) space = sfk_space_new(positions, count);
        Weights last;
        for (int step = 0; step < 10000; step++) {
            double angle = step * 3e-4;
            Weights now = weigh(space, (SfkPosition){50 + 10 * angle, 0.5 + 0.5 * sin(2 * angle),
                                                     0.5 + 0.5 * cos(3 * angle)});
            for (guint i = 0; step > 0 && i < count; i++) {
                assert_near(now.of[i], last.of[i], 0.01);
            }
            last = now;
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/space/two-sounds", test_two_sounds);
    g_test_add_func("/space/grid", test_grid);
    g_test_add_func("/space/one-spot", test_one_spot);
    g_test_add_func("/space/scattered-is-continuous", test_scattered_is_continuous);
    return g_test_run();
}
