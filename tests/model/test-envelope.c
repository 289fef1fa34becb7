#include "tests/support/check.h"

#include <sifaka/envelope.h>

static void test_values(void) {
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse("1:0, 2:1, 2:-1, 4:1", NULL);
    const double cases[][2] = {{-5, 0}, {1.25, 0.25}, {1.999, 0.999}, {2, -1}, {3, 0}, {9, 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_near(sfk_envelope_at(envelope, cases[i][0]), cases[i][1], 1e-12);
    }
}

static void test_curves(void) {
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse("0:0:2,1:1:-2,2:2", NULL);
    const double halfway = 1.0 / (1.0 + G_E);
    assert_near(sfk_envelope_at(envelope, 0.5), halfway, 1e-12);
    assert_near(sfk_envelope_at(envelope, 1.0), 1.0, 0);
    assert_near(sfk_envelope_at(envelope, 1.5), 2.0 - halfway, 1e-12);
}

static void test_text_round_trip(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (gsize count = 1; count < 20; count++) {
        g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, count);
        for (gsize i = 0; i < count; i++) {
            points[i] = (SfkEnvelopePoint){(double)i + g_rand_double(random),
                                           g_rand_double_range(random, -1e3, 1e3),
                                           i % 2 ? g_rand_double_range(random, -20, 20) : 0.0};
        }
        g_autoptr(SfkEnvelope) envelope = sfk_envelope_new(points, count);
        g_autofree char *text = sfk_envelope_to_text(envelope);
        g_autoptr(SfkEnvelope) copy = sfk_envelope_parse(text, NULL);
        gsize copied;
        const SfkEnvelopePoint *copies = sfk_envelope_get_points(copy, &copied);
        g_assert_cmpmem(copies, copied * sizeof *copies, points, count * sizeof *points);
    }
}

static void test_bad_text_is_refused(void) {
    const char *texts[] = {"",        "one",   "nan",     "1e999",  "0:1,",  "0:1,2",
                           "2:0,1:1", "0:inf", "0:1:2:3", "0:1:99", "1e9:0", "\xff:1"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(sfk_envelope_parse(texts[i], &error));
        g_assert_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT);
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/envelope/values", test_values);
    g_test_add_func("/envelope/curves", test_curves);
    g_test_add_func("/envelope/text-round-trip", test_text_round_trip);
    g_test_add_func("/envelope/bad-text-is-refused", test_bad_text_is_refused);
    return g_test_run();
}
