#include "model/units.h"
#include "tests/support/check.h"
#include "ui/plot/format.h"
#include "ui/plot/ticks.h"

static void assert_text(char *text, const char *wanted) {
    g_assert_cmpstr(text, ==, wanted);
    g_free(text);
}

static char *join_labels(SfkScale scale, double length, double spacing) {
    g_autoptr(GArray) ticks = sfk_ticks_new(&scale, length, spacing);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < ticks->len; i++) {
        const char *label = g_array_index(ticks, SfkTick, i).label;
        if (label) {
            g_string_append_printf(text, "%s%s", text->len > 0 ? "|" : "", label);
        }
    }
    return g_string_free(text, FALSE);
}

static void test_labels(void) {
    assert_text(join_labels((SfkScale){SFK_SCALE_SECONDS, 0.05, 0.7}, 300, 72),
                "0.2 s|0.4 s|0.6 s");
    assert_text(join_labels((SfkScale){SFK_SCALE_SECONDS, 0, 3700}, 200, 72), "0:00|30:00|1:00:00");
    assert_text(join_labels((SfkScale){SFK_SCALE_HZ, 0, 1600}, 120, 30),
                "0 Hz|500 Hz|1 kHz|1.5 kHz");
    assert_text(join_labels((SfkScale){SFK_SCALE_LOG_HZ, 90, 2100}, 150, 30),
                "100 Hz|200 Hz|500 Hz|1 kHz|2 kHz");
    assert_text(join_labels((SfkScale){SFK_SCALE_NOTES, 100, 600}, 100, 30), "C3|C4|C5");
    assert_text(join_labels((SfkScale){SFK_SCALE_DB, -45, 0}, 70, 30), "−40 dB|−20 dB|0 dB");
    assert_text(join_labels((SfkScale){SFK_SCALE_PERCENT, 0, 1}, 70, 30), "0%|50%|100%");
    assert_text(join_labels((SfkScale){SFK_SCALE_SIGNAL, -0.76, 0.76}, 70, 20), "−0.7|0|0.7");
}

static SfkScale random_scale(GRand *random) {
    static const SfkScaleKind kinds[] = {SFK_SCALE_SECONDS, SFK_SCALE_HZ, SFK_SCALE_LOG_HZ,
                                         SFK_SCALE_NOTES, SFK_SCALE_DB};
    double low = pow(10.0, g_rand_double_range(random, 0.7, 4.0));
    double ratio = 1.0 + pow(10.0, g_rand_double_range(random, -4.0, 3.0));
    return (SfkScale){kinds[g_rand_int_range(random, 0, G_N_ELEMENTS(kinds))], low, low * ratio};
}

static void test_labels_are_apart_and_distinct(void) {
    const double spacing = 30.0;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 2000; trial++) {
        SfkScale scale = random_scale(random);
        double length = g_rand_double_range(random, 300.0, 2000.0);
        g_autoptr(GArray) ticks = sfk_ticks_new(&scale, length, spacing);
        const char *last_label = NULL;
        double last = -INFINITY;
        for (guint i = 0; i < ticks->len; i++) {
            const SfkTick *tick = &g_array_index(ticks, SfkTick, i);
            double position = length * sfk_scale_to_fraction(&scale, tick->value);
            assert_between(position, -0.01, length + 0.01);
            if (tick->label) {
                assert_between(position - last, spacing - 0.01, INFINITY);
                g_assert_cmpstr(tick->label, !=, last_label);
                last = position;
                last_label = tick->label;
            }
        }
        g_assert_nonnull(last_label);
    }
}

static void test_zoom_holds_its_anchor(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 200; trial++) {
        SfkScale scale = random_scale(random);
        double fraction = g_rand_double(random);
        double anchor = sfk_scale_from_fraction(&scale, fraction);
        SfkScale zoomed = sfk_scale_zoom(&scale, 4.0, anchor);
        assert_near(sfk_scale_to_fraction(&zoomed, anchor), fraction, 1e-6);
        SfkScale beyond = sfk_scale_pan(&zoomed, 4.0);
        SfkScale confined = sfk_scale_confine(&beyond, &scale);
        assert_near(sfk_scale_to_fraction(&scale, confined.low), 0.75, 1e-6);
        assert_near(sfk_scale_to_fraction(&scale, confined.high), 1.0, 1e-6);
    }
}

static void test_formats(void) {
    assert_text(sfk_format_number(-0.04, 1), "0.0");
    assert_text(sfk_format_db(-23.46), "−23.5 dB");
    assert_text(sfk_format_clock(119.9996, 3), "2:00.000");
    assert_text(sfk_format_time(1.25, 3), "1.250 s");
    assert_text(sfk_format_pitch(440.0 * sfk_cents_to_ratio(-12.0)), "A4 −12¢");
    assert_text(sfk_format_pitch(277.18), "C♯4 +0¢");
    assert_text(sfk_format_note(0), "C−1");
}

static double decode_srgb(double value) {
    return value < 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* CIE L*, which is a measure independent of the OKLab that the maps are made in. */
static double lightness(SfkColor color) {
    double luminance = 0.2126 * decode_srgb(color.red) + 0.7152 * decode_srgb(color.green) +
                       0.0722 * decode_srgb(color.blue);
    return luminance > 0.008856 ? 116.0 * cbrt(luminance) - 16.0 : 903.3 * luminance;
}

static void test_maps_are_even(void) {
    const int steps = 8;
    for (int dark = 0; dark <= 1; dark++) {
        const SfkTheme *theme = sfk_theme_get(dark);
        const SfkColormap *maps[] = {&theme->levels, &theme->backdrop_levels, &theme->line_levels};
        for (gsize i = 0; i < G_N_ELEMENTS(maps); i++) {
            double whole =
                lightness(sfk_colormap_at(maps[i], 1.0)) - lightness(sfk_colormap_at(maps[i], 0.0));
            assert_between(dark ? whole : -whole, 40.0, 100.0);
            for (int step = 0; step < steps; step++) {
                double rise = lightness(sfk_colormap_at(maps[i], (step + 1.0) / steps)) -
                              lightness(sfk_colormap_at(maps[i], (double)step / steps));
                assert_near(rise / whole * steps, 1.0, 0.25);
            }
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ticks/labels", test_labels);
    g_test_add_func("/ticks/apart", test_labels_are_apart_and_distinct);
    g_test_add_func("/scale/zoom", test_zoom_holds_its_anchor);
    g_test_add_func("/format", test_formats);
    g_test_add_func("/colors/even", test_maps_are_even);
    return g_test_run();
}
