/* Known sinusoids come back with their frequency, level, phase and timing. */
#include "dsp/analysis/closeness.h"
#include "dsp/analysis/transients.h"
#include "tests/dsp/analysis/signals.h"

static double tone(double time_s, double hz) {
    return 0.25 * cos(SFK_TAU * hz * time_s + 1.0);
}

static void check_tone(const SfkSound *sound, double hz, double most_hz, double most_db,
                       double most_rad) {
    for (int step = 0; step < 30; step++) {
        double time_s = 0.15 + 0.007 * step;
        SfkBreakpoint point = sfk_partial_at(partial_near(sound, time_s, hz), time_s);
        assert_near(point.frequency_hz, hz, most_hz);
        assert_near(sfk_amplitude_to_db(point.amplitude / 0.25), 0.0, most_db);
        assert_near(sfk_wrap_phase(point.phase_rad - SFK_TAU * hz * time_s - 1.0), 0.0, most_rad);
        assert_between(point.noisiness, 0.0, 1e-4);
    }
}

static void test_steady_tones(void) {
    const double frequencies_hz[] = {82.4, 440.0, 3333.3, 17000.0};
    for (gsize i = 0; i < G_N_ELEMENTS(frequencies_hz); i++) {
        g_autoptr(SfkAudio) audio = make_signal(tone, frequencies_hz[i], 0.5);
        g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
        check_tone(sound, frequencies_hz[i], 0.05, 0.02, 0.002);
    }
}

/* With no refinement to hide behind. A rectangular window leaks the negative frequency in. */
static void test_every_method(void) {
    g_autoptr(SfkAudio) audio = make_signal(tone, 5003.7, 0.5);
    const char *names[] = {"window", "estimator", "modulation", "tracker"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const SfkChoice *choice = sfk_params_find(sfk_analysis_params(), names[i])->choices;
        for (; choice->name; choice++) {
            g_test_message("%s", choice->name);
            g_autoptr(SfkSound) sound =
                analyse(audio, "window-width", "100", "refinements", "0", "noise-association",
                        "off", "zero-padding", "4", names[i], choice->name, NULL);
            double slack = g_str_equal(choice->name, "rectangular") ? 100.0 : 1.0;
            slack = g_str_equal(choice->name, "hamming") ? 15.0 : slack;
            check_tone(sound, 5003.7, 0.2 * slack, 0.02 * slack, 0.002 * slack);
        }
    }
}

static double swelling_chirp(double time_s, double hz_per_s) {
    return 0.01 * exp(8.0 * time_s) * cos(SFK_TAU * time_s * (1000.0 + 0.5 * hz_per_s * time_s));
}

static double chirp_snr_db(const char *modulation, const char *refinements) {
    g_autoptr(SfkAudio) audio = make_signal(swelling_chirp, 1500.0, 0.5);
    g_autoptr(SfkSound) sound = analyse(audio, "window-width", "100", "modulation", modulation,
                                        "refinements", refinements, NULL);
    g_autoptr(SfkAudio) residual = sfk_residual(audio, sound, NULL, NULL);
    return sfk_power_to_db(energy_between(audio, 0.1, 0.4) / energy_between(residual, 0.1, 0.4));
}

static void test_chirp(void) {
    double plain_db = chirp_snr_db("amplitude", "0");
    assert_between(chirp_snr_db("chirp", "0"), plain_db + 10.0, 200.0);
    assert_between(chirp_snr_db("amplitude", "2"), 30.0, 200.0);
}

static void test_attack(void) {
    const double onsets_s[] = {0.3, 0.3033, 0.3066};
    for (gsize i = 0; i < G_N_ELEMENTS(onsets_s); i++) {
        double onset_s = onsets_s[i];
        g_autoptr(SfkAudio) audio = make_signal(square_wave, onset_s, 0.7);
        g_autoptr(SfkSound) sound =
            analyse(audio, "resolution", "120", "window-width", "146", NULL);
        assert_near(sfk_partial_get_start_s(partial_near(sound, 0.5, 200.0)), onset_s, 0.0005);
        g_autoptr(SfkAudio) residual = sfk_residual(audio, sound, NULL, NULL);
        double attack = energy_between(audio, onset_s, onset_s + 0.02);
        assert_between(sfk_power_to_db(attack / energy_between(residual, onset_s, onset_s + 0.02)),
                       25.0, 200.0);
        g_autoptr(SfkAudio) copy = render(sound, 1.0);
        assert_between(sfk_power_to_db(energy_between(copy, 0.0, onset_s) / attack), -200.0, -35.0);

        gsize count;
        const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
        g_assert_cmpuint(count, ==, 2);
        g_assert_true(g_str_has_prefix(markers[0].name, "onset"));
        assert_near(markers[0].time_s, onset_s, 0.01);
        g_assert_true(g_str_has_prefix(markers[1].name, "release"));
    }
}

static double pre_echo_db(const char *reassignment, const char *cropping) {
    g_autoptr(SfkAudio) audio = make_signal(square_wave, 0.3, 0.6);
    g_autoptr(SfkSound) sound = analyse(
        audio, "window-width", "146", "crop-time", "0.008", "refinements", "0", "transients", "off",
        "frequency-floor", "120", "reassignment", reassignment, "cropping", cropping, NULL);
    g_autoptr(SfkAudio) copy = render(sound, 0.0);
    return sfk_power_to_db(energy_between(copy, 0.0, 0.295) / energy_between(audio, 0.3, 0.32));
}

static void test_reassignment_sharpens(void) {
    assert_between(pre_echo_db("on", "on"), -200.0, pre_echo_db("off", "off") - 6.0);
}

static double sawtooth(double time_s, double hz) {
    return fmod(time_s * hz, 1.0) - 0.5;
}

static void test_pulses_are_not_attacks(void) {
    g_autoptr(SfkAudio) audio = make_signal(sawtooth, 41.0, 1.0);
    g_autoptr(GArray) transients = sfk_find_transients(audio);
    for (guint i = 0; i < transients->len; i++) {
        assert_between(g_array_index(transients, gssize, i) / RATE_HZ, 0.0, 0.03);
    }
}

static double tone_over_rumble(double time_s, double level) {
    return tone(time_s, 700.0) +
           level * (1.0 + sin(SFK_TAU * 7.0 * time_s) + sin(SFK_TAU * 13.0 * time_s));
}

static void test_rumble_stays_low(void) {
    g_autoptr(SfkAudio) audio = make_signal(tone_over_rumble, 0.02, 1.5);
    g_autoptr(SfkSound) sound = analyse(audio, "window-width", "300", NULL);
    g_autoptr(SfkAudio) copy = render(sound, 1.0);
    gsize frames;
    const float *samples = sfk_audio_get_samples(copy, &frames);
    for (int hz = 80; hz <= 400; hz += 40) {
        double amplitude = measure_amplitude(samples + frames / 3, frames / 3, RATE_HZ, hz);
        assert_between(sfk_amplitude_to_db(amplitude / 0.25), -200.0, -70.0);
    }
}

static double faint_over_loud(double time_s, double level) {
    return 0.01 * tone(time_s, 3000.0) + level * cos(SFK_TAU * 880.0 * time_s) +
           level * cos(SFK_TAU * 1160.0 * time_s);
}

static void test_sound_under_the_floor_is_ignored(void) {
    g_autoptr(SfkAudio) audio = make_signal(faint_over_loud, 0.1, 0.5);
    g_autoptr(SfkSound) sound =
        analyse(audio, "window-width", "150", "frequency-floor", "2500", NULL);
    g_autoptr(SfkAudio) faint = make_signal(faint_over_loud, 0.0, 0.5);
    g_autoptr(SfkAudio) residual = sfk_residual(faint, sound, NULL, NULL);
    assert_between(
        sfk_power_to_db(energy_between(faint, 0.1, 0.4) / energy_between(residual, 0.1, 0.4)), 30.0,
        200.0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sines/steady-tones", test_steady_tones);
    g_test_add_func("/sines/every-method", test_every_method);
    g_test_add_func("/sines/chirp", test_chirp);
    g_test_add_func("/sines/attack", test_attack);
    g_test_add_func("/sines/reassignment-sharpens", test_reassignment_sharpens);
    g_test_add_func("/sines/pulses-are-not-attacks", test_pulses_are_not_attacks);
    g_test_add_func("/sines/rumble-stays-low", test_rumble_stays_low);
    g_test_add_func("/sines/sound-under-the-floor-is-ignored",
                    test_sound_under_the_floor_is_ignored);
    return g_test_run();
}
