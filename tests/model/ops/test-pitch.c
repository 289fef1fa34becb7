#include "model/ops/pitch.h"
#include "tests/model/ops/support.h"

enum {
    MAX_RATIOS = 25
};

/* Partials at these multiples of the frequency, up to a zero, among scattered weak ones. */
static SfkPitch *track_ratios(const char *hz, const double *ratios) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (; *ratios > 0.0; ratios++) {
        sfk_sound_builder_take(builder, make_shaped_partial(hz, *ratios, "0.2", 0.0, 1.0));
    }
    add_scatter(builder, 1, 2000, 0.001, 1);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    return sfk_pitch_track(sound, NULL, NULL);
}

static void assert_follows(const char *hz, const double *ratios) {
    g_autoptr(SfkPitch) pitch = track_ratios(hz, ratios);
    g_test_message("%s Hz, from harmonic %g", hz, ratios[0]);
    g_autoptr(SfkEnvelope) truth = sfk_envelope_parse(hz, NULL);
    for (gsize i = 0; i < 100; i++) {
        const SfkPitchFrame *frame = &pitch->frames[i];
        g_assert_true(frame->voiced);
        assert_near(sfk_ratio_to_cents(frame->hz / sfk_envelope_at(truth, frame->time_s)), 0, 3);
    }
    g_assert_true(sfk_pitch_is_clear(pitch));
    g_assert_cmpfloat(pitch->inharmonicity, ==, 0.0);
}

static const double full_series[] = {1, 2, 3, 4, 5, 6, 7, 8, 0};

static void test_whole_range(void) {
    const char *const fundamentals[] = {"27.5", "55", "130", "440", "1200", "4000"};
    for (gsize i = 0; i < G_N_ELEMENTS(fundamentals); i++) {
        assert_follows(fundamentals[i], full_series);
    }
}

static void test_glides_and_leaps(void) {
    assert_follows("0:110,1:440", full_series);
    assert_follows("0:300,0.1:330,0.2:300,0.3:330,0.4:300,0.5:330", full_series);
    assert_follows("0.502:200,0.502:400", full_series);
}

static void test_incomplete_series(void) {
    assert_follows("200", (double[MAX_RATIOS]){1});
    assert_follows("200", (double[]){1, 3, 5, 7, 9, 0});
    assert_follows("200", (double[]){2, 3, 4, 5, 6, 0});
    assert_follows("110", (double[]){4, 5, 6, 7, 8, 9, 10, 0});
}

static void test_stiff_string(void) {
    double ratios[MAX_RATIOS] = {0};
    for (int n = 1; n < MAX_RATIOS; n++) {
        ratios[n - 1] = n * sqrt((1.0 + 0.0006 * n * n) / 1.0006);
    }
    g_autoptr(SfkPitch) pitch = track_ratios("220", ratios);
    assert_near(pitch->typical_hz, 220.0, 0.3);
    assert_near(pitch->inharmonicity, 0.0006, 0.00003);
    assert_near(sfk_harmonic_number(ratios[19], 0.0006), 20.0, 1e-9);
    g_assert_true(sfk_pitch_is_clear(pitch));
}

static void test_unclear(void) {
    static const double sounds[][13] = {
        {1, 2, 2.4, 3, 4, 5.04, 5.33, 6.1, 8.3, 0},                      /* a church bell */
        {1, 1.59, 2.14, 2.3, 2.65, 2.92, 3.16, 3.5, 0},                  /* a drum skin */
        {1, 1.26, 1.498, 2, 2.52, 2.997, 3, 3.78, 4.495, 4, 5.04, 6, 0}, /* a major chord */
        {1, 1.189, 1.498, 2, 2.378, 2.997, 3, 3.568, 4.495, 0},          /* a minor chord */
    };
    for (gsize i = 0; i < G_N_ELEMENTS(sounds); i++) {
        g_autoptr(SfkPitch) pitch = track_ratios("260", sounds[i]);
        g_test_message("clarity %.2f", pitch->clarity);
        g_assert_false(sfk_pitch_is_clear(pitch));
    }
}

static void test_noise_and_silence(void) {
    static const double none[MAX_RATIOS] = {0};
    g_autoptr(SfkPitch) noise = track_ratios("100", none);
    g_autoptr(SfkSound) empty = make_sound_of(NULL);
    g_autoptr(SfkPitch) silence = sfk_pitch_track(empty, NULL, NULL);
    for (gsize i = 5; i < 100; i++) {
        g_assert_false(noise->frames[i].voiced);
    }
    assert_between(noise->clarity, 0.0, 0.05);
    g_assert_null(sfk_pitch_to_envelope(silence));
    g_assert_cmpfloat(silence->typical_hz, ==, 0.0);
}

static void test_rumble_in_a_tail(void) {
    g_autoptr(SfkSound) sound =
        make_sound_from(make_shaped_partial("160", 1, "0:0.3:-4,1:0.003", 0, 1),
                        make_steady_partial(0, 80, 0.03, 0, 0.7, 0.78), NULL);
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(sound, NULL, NULL);
    g_autoptr(SfkEnvelope) envelope = sfk_pitch_to_envelope(pitch);
    assert_near(sfk_envelope_at(envelope, 0.74), 160.0, 1.0);
}

static void test_gaps_are_bridged(void) {
    g_autoptr(SfkSound) sound =
        make_sound_from(make_steady_partial(0, 200, 0.2, 0, 0.2, 0.4),
                        make_steady_partial(0, 300, 0.2, 0, 0.6, 0.8), NULL);
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(sound, NULL, NULL);
    g_autoptr(SfkEnvelope) envelope = sfk_pitch_to_envelope(pitch);
    g_assert_false(pitch->frames[50].voiced);
    assert_near(sfk_envelope_at(envelope, 0.0), 200.0, 0.1);
    assert_near(sfk_envelope_at(envelope, 0.5), 250.0, 5.0);
    assert_near(sfk_envelope_at(envelope, 2.0), 300.0, 0.1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pitch/whole-range", test_whole_range);
    g_test_add_func("/pitch/glides-and-leaps", test_glides_and_leaps);
    g_test_add_func("/pitch/incomplete-series", test_incomplete_series);
    g_test_add_func("/pitch/stiff-string", test_stiff_string);
    g_test_add_func("/pitch/unclear", test_unclear);
    g_test_add_func("/pitch/noise-and-silence", test_noise_and_silence);
    g_test_add_func("/pitch/rumble-in-a-tail", test_rumble_in_a_tail);
    g_test_add_func("/pitch/gaps-are-bridged", test_gaps_are_bridged);
    return g_test_run();
}
