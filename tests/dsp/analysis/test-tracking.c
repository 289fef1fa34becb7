/* What prediction buys. */
#include "tests/dsp/analysis/signals.h"

#define VIBRATO_RATE_HZ 6.0

/* Two glides that cross at 2 kHz after half a second. */
static double crossing(double time_s, double hz_per_s) {
    double from_middle_s = time_s - 0.5;
    double sweep = 0.5 * hz_per_s * from_middle_s * from_middle_s;
    return 0.2 * (cos(SFK_TAU * (2000.0 * time_s + sweep)) +
                  cos(SFK_TAU * (2000.0 * time_s - sweep) + 1.0));
}

/* The frequency, at 0.9 s, of the partial that was rising at 0.1 s. 0 if that has ended. */
static double follow_rising_hz(const char *tracker) {
    g_autoptr(SfkAudio) audio = make_signal(crossing, 2000.0, 1.0);
    g_autoptr(SfkSound) sound = analyse(audio, "window-width", "200", "drift", "15", "track-gap",
                                        "12", "refinements", "0", "tracker", tracker, NULL);
    SfkBreakpoint point = sfk_partial_at(partial_near(sound, 0.1, 1200.0), 0.9);
    return point.amplitude > 0.1F ? point.frequency_hz : 0.0;
}

static void test_crossing(void) {
    g_assert_cmpfloat(follow_rising_hz("nearest"), <, 2000.0);
    assert_near(follow_rising_hz("linear"), 2800.0, 2.0);
    assert_near(follow_rising_hz("burg"), 2800.0, 2.0);
}

/* The vibrato deepens over the first half second, as a player's does. */
static double vibrato(double time_s, double depth_hz) {
    double depth = depth_hz * (0.5 - 0.5 * cos(G_PI * MIN(time_s / 0.5, 1.0))) / VIBRATO_RATE_HZ;
    return 0.3 * cos(SFK_TAU * 3000.0 * time_s + depth * sin(SFK_TAU * VIBRATO_RATE_HZ * time_s));
}

/* The least drift, in steps of 1.26, at which the tone is still one partial. */
static double least_drift_hz(const char *tracker) {
    g_autoptr(SfkAudio) audio = make_signal(vibrato, 150.0, 1.2);
    for (int step = 0; step < 20; step++) {
        g_autofree char *drift = g_strdup_printf("%d", (int)round(4.0 * exp2(step / 3.0)));
        g_autoptr(SfkSound) sound =
            analyse(audio, "window-width", "250", "hop", "0.01", "drift", drift, "track-gap", "0",
                    "refinements", "0", "amplitude-floor", "-30", "noise-association", "off",
                    "reassignment", "off", "tracker", tracker, NULL);
        if (sfk_partial_get_end_s(partial_near(sound, 0.05, 3000.0)) > 1.1) {
            g_test_message("%s holds from a drift of %s Hz", tracker, drift);
            return g_ascii_strtod(drift, NULL);
        }
    }
    return INFINITY;
}

static void test_vibrato(void) {
    double nearest_hz = least_drift_hz("nearest");
    double linear_hz = least_drift_hz("linear");
    assert_between(nearest_hz, 40.0, 70.0);
    assert_between(linear_hz, 0.0, 0.8 * nearest_hz);
    assert_between(least_drift_hz("burg"), 0.0, 0.5 * linear_hz);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracking/crossing", test_crossing);
    g_test_add_func("/tracking/vibrato", test_vibrato);
    return g_test_run();
}
