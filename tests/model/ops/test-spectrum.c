#include "tests/model/ops/support.h"

static double formant_db(double hz, double formant_hz) {
    double octaves = log2(hz / formant_hz);
    return -40.0 + 24.0 * exp(-2.0 * octaves * octaves);
}

static SfkSound *make_vowel(double fundamental_hz, double formant_hz, double duration_s) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int n = 1; n * fundamental_hz < 8000.0; n++) {
        double amplitude = sfk_db_to_amplitude(formant_db(n * fundamental_hz, formant_hz));
        sfk_sound_builder_take(
            builder, make_steady_partial(n, n * fundamental_hz, amplitude, 0.0, 0.0, duration_s));
    }
    return sfk_sound_builder_build(builder);
}

static void assert_vowel(const SfkSound *sound, double fundamental_hz, double formant_hz) {
    double offset_db = NAN;
    for (int n = 1; n * fundamental_hz < 3500.0; n++) {
        SfkBreakpoint point = sfk_partial_at(find_label(sound, n), 0.25);
        double miss_db =
            sfk_amplitude_to_db(point.amplitude) - formant_db(n * fundamental_hz, formant_hz);
        offset_db = n == 1 ? miss_db : offset_db;
        assert_near(point.frequency_hz, n * fundamental_hz, 0.01);
        assert_near(miss_db, offset_db, 1.0);
    }
}

static void assert_same_energy(const SfkSound *first, const SfkSound *second) {
    assert_near(sfk_power_to_db(sfk_sound_energy(first) / sfk_sound_energy(second)), 0.0, 0.1);
}

static void test_shifts_give_pure_tones(void) {
    g_autoptr(SfkSound) tone = make_sound_of(make_steady_partial(0, 443.0, 0.3, 0.0, 0.0, 1.0));
    g_autoptr(SfkSound) truth = make_sound_of(make_steady_partial(0, 221.5, 0.3, 0.0, 0.0, 1.0));
    g_autoptr(SfkSound) by_cents = apply_amount(tone, "shift", "-1200");
    g_autoptr(SfkSound) by_hz = apply_amount(tone, "frequency-shift", "-221.5");
    g_autoptr(SfkSound) below_zero = apply_amount(tone, "frequency-shift", "-500");
    assert_between(largest_difference(by_cents, truth, 1.0), 0.0, 1e-3);
    assert_between(largest_difference(by_hz, truth, 1.0), 0.0, 1e-3);
    assert_near(sfk_sound_get_noise_width_hz(by_cents), 250.0, 1e-9);
    g_assert_cmpfloat(sfk_sound_energy(below_zero), ==, 0.0);
}

static void test_waveform_holds_until_a_change(void) {
    g_autoptr(SfkPartial) steady = make_steady_partial(0, 443.0, 0.3, 0.0, 0.0, 1.0);
    SfkPartial *wobbling = sfk_partial_new(0, steady->points, steady->count);
    for (gsize i = 0; i < wobbling->count; i++) {
        wobbling->points[i].phase_rad += sinf((float)i);
    }
    g_autoptr(SfkSound) sound = make_sound_of(wobbling);
    g_autoptr(SfkSound) bent = apply_amount(sound, "shift", "0.5:0,1:700");
    assert_between(largest_difference(sound, bent, 0.5), 0.0, 1e-3);
}

static void test_envelopes_reach_sparse_partials(void) {
    g_autoptr(SfkSound) sparse =
        make_sound_of(sfk_partial_new(0, (SfkBreakpoint[]){{0, 200, 0.5}, {2, 200, 0.5}}, 2));
    g_autoptr(SfkSound) bent = apply_amount(sparse, "shift", "0:0,1:2400,2:0");
    g_autoptr(SfkSound) stepped = apply_amount(sparse, "gain", "1:0,1:-20");
    assert_near(point_at(bent, 0, 0.5).frequency_hz, 400.0, 0.1);
    assert_near(point_at(stepped, 0, 0.998).amplitude, 0.5, 1e-6);
    assert_near(point_at(stepped, 0, 1.0).amplitude, 0.05, 1e-6);
}

static void test_noisiness(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 443.0, 0.3, 0.2, 0.0, 1.0));
    g_autoptr(SfkSound) swept = apply_amount(sound, "noisiness", "0:-1,1:1");
    const double wanted[] = {0.0, 0.1, 0.2, 0.6, 1.0};
    for (int i = 0; i < 5; i++) {
        assert_near(point_at(swept, 0, 0.25 * i).noisiness, wanted[i], 1e-3);
    }
    assert_same_energy(swept, sound);
}

static void test_formants(void) {
    g_autoptr(SfkSound) vowel = make_vowel(125.0, 1000.0, 0.5);
    g_autoptr(SfkSound) plain = apply_amount(vowel, "shift", "1200");
    g_autoptr(SfkSound) kept = apply(vowel, "shift", "shift", "1200", "keep-formants", "on", NULL);
    g_autoptr(SfkSound) moved = apply_amount(vowel, "formant-shift", "1200");
    assert_vowel(plain, 250.0, 2000.0);
    assert_vowel(kept, 250.0, 1000.0);
    assert_vowel(moved, 125.0, 2000.0);
    assert_same_energy(kept, vowel);
    assert_same_energy(moved, vowel);
}

static void test_cross_synthesis(void) {
    const SfkOperation *cross = sfk_operation_find("cross");
    g_autoptr(SfkSound) sound = make_vowel(210.0, 600.0, 0.5);
    g_autoptr(SfkSound) source = make_vowel(130.0, 1800.0, 0.1);
    g_autoptr(SfkSound) crossed = sfk_operation_apply(cross, sound, source, NULL, NULL, NULL, NULL);
    assert_vowel(crossed, 210.0, 1800.0);
    assert_near(sfk_power_to_db(sfk_sound_energy(crossed) / (5.0 * sfk_sound_energy(source))), 0,
                0.5);

    g_autoptr(SfkOptions) options =
        make_options(sfk_operation_get_params(cross), "cross-level", "off", NULL);
    g_autoptr(SfkSound) level =
        sfk_operation_apply(cross, sound, source, NULL, options, NULL, NULL);
    assert_same_energy(level, sound);

    g_autoptr(SfkSound) empty = make_sound_of(NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_operation_apply(cross, sound, empty, NULL, NULL, NULL, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
    assert_refused(sound, "cross", "other.wav", SFK_ERROR_ARGUMENT, "second sound");
}

static void test_limits(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 9000.0, 2.0, 0.0, 0.0, 0.1));
    assert_refused(sound, "shift", "9600", SFK_ERROR_LIMIT, "frequency");
    assert_refused(sound, "gain", "120", SFK_ERROR_LIMIT, "amplitude");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spectrum/shifts-give-pure-tones", test_shifts_give_pure_tones);
    g_test_add_func("/spectrum/waveform-holds", test_waveform_holds_until_a_change);
    g_test_add_func("/spectrum/sparse-partials", test_envelopes_reach_sparse_partials);
    g_test_add_func("/spectrum/noisiness", test_noisiness);
    g_test_add_func("/spectrum/formants", test_formants);
    g_test_add_func("/spectrum/cross-synthesis", test_cross_synthesis);
    g_test_add_func("/spectrum/limits", test_limits);
    return g_test_run();
}
