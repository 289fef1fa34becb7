#include "model/options-private.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <math.h>

static const SfkChoice shapes[] = {{"round"}, {"square"}, {NULL}};
static const SfkParam params[] = {
    {"width", .kind = SFK_PARAM_NUMBER, .unit = "Hz", .minimum = 1, .maximum = 100},
    {"count", .kind = SFK_PARAM_INTEGER, .minimum = 0, .maximum = 9, .fallback = "3"},
    {"loud", .kind = SFK_PARAM_SWITCH, .fallback = "on"},
    {"shape", .kind = SFK_PARAM_CHOICE, .fallback = "round", .choices = shapes},
    {"gain", .kind = SFK_PARAM_ENVELOPE, .minimum = -6, .maximum = 6, .fallback = "0"},
    {NULL},
};

static void test_set_and_unset(void) {
    g_autoptr(SfkOptions) options = make_options(params, "width", " 2.50", "count", "7", "loud",
                                                 "off", "shape", "SQUARE", "gain", "0:0,2:6", NULL);
    g_assert_cmpstr(sfk_options_get_text(options, "width"), ==, "2.5");
    g_assert_false(sfk_options_get_switch(options, "loud"));
    g_assert_cmpint(sfk_options_get_choice(options, "shape"), ==, 1);
    assert_near(sfk_envelope_at(sfk_options_get_envelope(options, "gain"), 1.0), 3, 0);

    g_autoptr(SfkOptions) copy = sfk_options_copy(options);
    g_assert_true(sfk_options_equal(copy, options));
    g_assert_true(sfk_options_set(copy, "width", "auto", NULL));
    g_assert_true(sfk_options_set(copy, "count", NULL, NULL));
    g_assert_true(isnan(sfk_options_get_number(copy, "width")));
    assert_near(sfk_options_get_number(copy, "count"), 3, 0);
    g_assert_false(sfk_options_is_set(copy, "count"));
    g_assert_false(sfk_options_equal(copy, options));
}

static void test_refusals_change_nothing(void) {
    const char *cases[][3] = {
        {"width", "0.001", "width: 0.001 is not between 1 and 100 Hz"},
        {"width", "nan", "width: “nan” is not a number"},
        {"count", "1.5", "count: 1.5 is not a whole number"},
        {"count", "auto", "count: “auto” is not a number"},
        {"shape", "oval", "shape: “oval” is not one of round, square"},
        {"gain", "0:0,1:7", "gain: 7 is not between -6 and 6"},
        {"depth", "1", "depth: there is no such option"},
    };
    g_autoptr(SfkOptions) options = make_options(params, "width", "5", NULL);
    g_autoptr(SfkOptions) before = sfk_options_copy(options);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(sfk_options_set(options, cases[i][0], cases[i][1], &error));
        g_assert_cmpstr(error->message, ==, cases[i][2]);
        g_assert_true(sfk_options_equal(options, before));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/options/set-and-unset", test_set_and_unset);
    g_test_add_func("/options/refusals-change-nothing", test_refusals_change_nothing);
    return g_test_run();
}
