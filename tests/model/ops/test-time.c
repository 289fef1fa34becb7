#include "tests/model/ops/support.h"

static SfkSound *make_glide(void) {
    return with_markers(make_sound_of(make_shaped_partial("0:200,1:300", 1, "0.3", 0.0, 1.0)), 0.25,
                        0.5);
}

static void test_stretch(void) {
    g_autoptr(SfkSound) glide = make_glide();
    g_autoptr(SfkSound) slow = apply_amount(glide, "stretch", "3");
    assert_near(sfk_sound_get_duration_s(slow), 3.0, 1e-9);
    assert_near(point_at(slow, 0, 1.5).frequency_hz, 250.0, 0.01);
    assert_near(marker_time_s(slow, 0), 0.75, 1e-9);

    g_autoptr(SfkSound) slowing = apply_amount(glide, "stretch", "0:1,1:3");
    assert_near(sfk_sound_get_duration_s(slowing), 2.0, 1e-6);
    assert_near(marker_time_s(slowing, 1), 0.75, 1e-3);
}

static void test_stretched_tone_stays_pure(void) {
    g_autoptr(SfkSound) tone = make_sound_of(make_steady_partial(0, 443.0, 0.3, 0.0, 0.0, 0.5));
    g_autoptr(SfkSound) slow = apply_amount(tone, "stretch", "2.37");
    g_autoptr(SfkSound) truth = make_sound_of(make_steady_partial(0, 443.0, 0.3, 0.0, 0.0, 1.2));
    assert_between(largest_difference(slow, truth, 1.1), 0.0, 1e-3);
}

static void test_attacks_keep_their_speed(void) {
    g_autoptr(SfkSound) stroke =
        make_sound_of(make_shaped_partial("900", 1, "0.2:0,0.205:0.3:-4,1:0", 0.0, 1.0));
    g_autoptr(SfkSound) kept = apply_amount(stroke, "stretch", "8");
    g_autoptr(SfkSound) even =
        apply(stroke, "stretch", "stretch", "8", "keep-attacks", "off", NULL);
    assert_near(point_at(even, 0, 1.62).amplitude, 0.15, 0.001);
    g_autoptr(SfkLevels) levels = sfk_levels_measure(kept, 0.001, 1);
    int rising_ms = 0;
    for (gsize i = 1500; i < 1700; i++) {
        rising_ms += levels->power[i] > 1e-4 && levels->power[i] < 0.07 &&
                     levels->power[i] > levels->power[i - 1];
    }
    assert_between(rising_ms, 3, 5);
    assert_near(point_at(kept, 0, 4.0).amplitude, point_at(stroke, 0, 0.5).amplitude, 1e-5);
}

static void test_dilate(void) {
    g_autoptr(SfkSound) sparse = with_markers(
        make_sound_of(sfk_partial_new(0, (SfkBreakpoint[]){{0, 200, 0.3}, {1, 300, 0.3}}, 2)), 0.25,
        0.5);
    g_autoptr(SfkSound) by_time = apply_amount(sparse, "dilate", "0.25:1,0.5:1.1");
    g_autoptr(SfkSound) by_marker = apply_amount(sparse, "dilate-markers", "two:1.1,1:1");
    assert_near(point_at(by_time, 0, 0.5).frequency_hz, 212.5, 0.01);
    assert_near(point_at(by_time, 0, 1.05).frequency_hz, 237.5, 0.01);
    assert_near(sfk_sound_get_duration_s(by_time), 1.6, 1e-9);
    assert_near(marker_time_s(by_marker, 1), 1.1, 1e-9);
    g_assert_cmpfloat(largest_difference(by_time, by_marker, 1.6), ==, 0.0);
}

static void test_crop(void) {
    g_autoptr(SfkSound) glide = make_glide();
    g_autoptr(SfkSound) cut = apply_amount(glide, "crop", "0.402:0.703");
    assert_near(sfk_sound_get_duration_s(cut), 0.301, 1e-9);
    assert_near(marker_time_s(cut, 0), 0.098, 1e-9);
    g_assert_true(isnan(marker_time_s(cut, 1)));
    assert_near(point_at(cut, 0, 0.001).phase_rad, point_at(glide, 0, 0.403).phase_rad, 1e-3);
}

static void test_reverse(void) {
    g_autoptr(SfkSound) glide = make_glide();
    g_autoptr(SfkSound) back = apply(glide, "reverse", NULL);
    assert_near(marker_time_s(back, 1), 0.75, 1e-9);
    g_autoptr(SfkAudio) forwards = render(glide);
    g_autoptr(SfkAudio) backwards = render(back);
    gsize frames;
    const float *a = sfk_audio_get_samples(forwards, &frames);
    const float *b = sfk_audio_get_samples(backwards, &frames);
    gsize second = (gsize)sfk_audio_get_rate_hz(forwards);
    for (gsize i = 0; i <= second; i++) {
        assert_near(b[i], a[second - i], 1e-3);
    }
}

static void test_resample(void) {
    g_autoptr(SfkSound) sound =
        make_sound_from(make_shaped_partial("0:200,1:300", 1, "0.3", 0.0, 1.0),
                        make_steady_partial(0, 900.0, 0.2, 0.5, 0.503, 0.511), NULL);
    g_autoptr(SfkSound) even = apply_amount(sound, "resample", "0.04");
    for (gsize i = 0; i < 2; i++) {
        const SfkPartial *partial = sfk_sound_get_partial(even, i);
        for (gsize k = 0; k < partial->count; k++) {
            assert_near(remainder(partial->points[k].time_s, 0.04), 0.0, 1e-12);
        }
        double kept = sfk_partial_get_energy(partial) /
                      sfk_partial_get_energy(sfk_sound_get_partial(sound, i));
        assert_near(sfk_power_to_db(kept), 0.0, i == 0 ? 0.1 : 1.8);
    }
    assert_between(largest_difference(sound, even, 0.45), 0.0, 1e-3);
}

static void test_refusals(void) {
    g_autoptr(SfkSound) glide = make_glide();
    g_autoptr(SfkSound) slow = apply_amount(glide, "dilate", "1:50000");
    assert_refused(slow, "stretch", "2", SFK_ERROR_LIMIT, "24 hours");
    assert_refused(slow, "resample", "0.0001", SFK_ERROR_LIMIT, "million");
    assert_refused(glide, "stretch", "0", SFK_ERROR_ARGUMENT, "not between");
    assert_refused(glide, "dilate", "0.5:1,0.7:0.9", SFK_ERROR_ARGUMENT, "out of order");
    assert_refused(glide, "dilate", "0.5", SFK_ERROR_ARGUMENT, "FROM:TO");
    assert_refused(glide, "dilate-markers", "one:1,two:0.5", SFK_ERROR_ARGUMENT, "out of order");
    assert_refused(glide, "dilate-markers", "3:1", SFK_ERROR_UNSUITABLE, "no marker");
    assert_refused(glide, "crop", "0.5:0.5", SFK_ERROR_ARGUMENT, "above the first");
    assert_refused(glide, "crop", "2:3", SFK_ERROR_UNSUITABLE, "ends at");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/time/stretch", test_stretch);
    g_test_add_func("/time/stretched-tone-stays-pure", test_stretched_tone_stays_pure);
    g_test_add_func("/time/attacks-keep-their-speed", test_attacks_keep_their_speed);
    g_test_add_func("/time/dilate", test_dilate);
    g_test_add_func("/time/crop", test_crop);
    g_test_add_func("/time/reverse", test_reverse);
    g_test_add_func("/time/resample", test_resample);
    g_test_add_func("/time/refusals", test_refusals);
    return g_test_run();
}
