/* What programs that are already compiled rely on. No figure here may ever change. */
#include <sifaka/sifaka.h>

#define ASSERT_FIELD(type, field, offset, size)                                                    \
    g_assert_true(offsetof(type, field) == (offset) && sizeof((type){0}.field) == (size))

static void test_structures(void) {
    if (sizeof(gpointer) != 8) {
        g_test_skip("the figures are those of 64-bit processors");
        return;
    }
    g_assert_cmpuint(sizeof(SfkBreakpoint), ==, 24);
    ASSERT_FIELD(SfkBreakpoint, time_s, 0, 8);
    ASSERT_FIELD(SfkBreakpoint, frequency_hz, 8, 4);
    ASSERT_FIELD(SfkBreakpoint, amplitude, 12, 4);
    ASSERT_FIELD(SfkBreakpoint, noisiness, 16, 4);
    ASSERT_FIELD(SfkBreakpoint, phase_rad, 20, 4);

    g_assert_cmpuint(sizeof(SfkEnvelopePoint), ==, 24);
    ASSERT_FIELD(SfkEnvelopePoint, value, 8, 8);
    ASSERT_FIELD(SfkEnvelopePoint, curve, 16, 8);
    g_assert_cmpuint(sizeof(SfkMarker), ==, 16);
    ASSERT_FIELD(SfkMarker, name, 8, 8);

    g_assert_cmpuint(sizeof(SfkChoice), ==, 32);
    ASSERT_FIELD(SfkChoice, name, 0, 8);
    ASSERT_FIELD(SfkChoice, label, 8, 8);
    g_assert_cmpuint(sizeof(SfkParam), ==, 120);
    ASSERT_FIELD(SfkParam, name, 0, 8);
    ASSERT_FIELD(SfkParam, label, 8, 8);
    ASSERT_FIELD(SfkParam, help, 16, 8);
    ASSERT_FIELD(SfkParam, kind, 24, 4);
    ASSERT_FIELD(SfkParam, unit, 32, 8);
    ASSERT_FIELD(SfkParam, minimum, 40, 8);
    ASSERT_FIELD(SfkParam, maximum, 48, 8);
    ASSERT_FIELD(SfkParam, fallback, 56, 8);
    ASSERT_FIELD(SfkParam, choices, 64, 8);
    ASSERT_FIELD(SfkParam, check, 72, 8);
    ASSERT_FIELD(SfkParam, advanced, 80, 4);
}

static void assert_counts_from_zero(const int *values, gsize count) {
    for (gsize i = 0; i < count; i++) {
        g_assert_cmpint(values[i], ==, i);
    }
}

static void test_enumerations(void) {
    assert_counts_from_zero(
        (int[]){SFK_ERROR_ARGUMENT, SFK_ERROR_FORMAT, SFK_ERROR_UNSUITABLE, SFK_ERROR_LIMIT}, 4);
    assert_counts_from_zero((int[]){SFK_PARAM_NUMBER, SFK_PARAM_INTEGER, SFK_PARAM_SWITCH,
                                    SFK_PARAM_CHOICE, SFK_PARAM_ENVELOPE, SFK_PARAM_TEXT},
                            6);
    assert_counts_from_zero((int[]){SFK_FILE_AUDIO, SFK_FILE_PARTIALS}, 2);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layout/structures", test_structures);
    g_test_add_func("/layout/enumerations", test_enumerations);
    return g_test_run();
}
