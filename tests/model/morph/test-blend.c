#include "model/morph/blend.h"
#include "model/partial-private.h"
#include "model/units.h"
#include "tests/model/morph/instruments.h"
#include "tests/model/morph/promises.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#define blend_options(...) make_options(sfk_morph_blend_params(), __VA_ARGS__, NULL)

/* Takes over the partials, which keep their labels and their times. */
static SfkMorphPair *pair_of(SfkPartial *a1, SfkPartial *a2, SfkPartial *b1, SfkPartial *b2) {
    SfkPartial *partials[2][2] = {{a1, a2}, {b1, b2}};
    SfkSound *sounds[2];
    for (int side = 0; side < 2; side++) {
        g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
        sfk_sound_builder_take(builder, partials[side][0]);
        sfk_sound_builder_take(builder, partials[side][1]);
        sfk_sound_builder_set_noise_width_hz(builder, side ? 400 : 100);
        sounds[side] = sfk_sound_builder_build(builder);
    }
    g_autoptr(SfkSound) a = sounds[0];
    g_autoptr(SfkSound) b = sounds[1];
    return prepare_pair(a, b, make_options(sfk_morph_prepare_params(), "align", "none", NULL));
}

static SfkPartial *steady(int label, double hz, double amplitude, double noisiness) {
    return make_steady_partial(label, hz, amplitude, noisiness, 0, 1);
}

/* Takes over the options. */
static SfkBreakpoint blend_at(const SfkMorphPair *pair, SfkOptions *options, int label,
                              double time_s) {
    g_autoptr(SfkSound) sound = sfk_morph_blend(pair, options, NULL, NULL);
    sfk_options_free(options);
    return sfk_partial_at(find_label(sound, label), time_s);
}

static void test_scales(void) {
    g_autoptr(SfkMorphPair) pair =
        pair_of(steady(1, 200, 0.4, 0), NULL, steady(1, 450, 0.1, 0.5), NULL);
    SfkBreakpoint usual = blend_at(pair, blend_options("envelope", "0.5"), 1, 0.5);
    assert_near(usual.frequency_hz, 300, 0.01);
    assert_near(usual.amplitude, 0.25, 1e-5);
    assert_near(usual.noisiness, 0.25, 1e-5);
    SfkBreakpoint other = blend_at(
        pair,
        blend_options("envelope", "0.5", "frequency-blend", "linear", "amplitude-blend", "log"), 1,
        0.5);
    assert_near(other.frequency_hz, 325, 0.01);
    assert_near(other.amplitude, 0.2, 1e-3);
}

static void test_lanes_are_separate(void) {
    g_autoptr(SfkMorphPair) pair =
        pair_of(steady(1, 200, 0.4, 0), NULL, steady(1, 450, 0.1, 0.5), NULL);
    SfkBreakpoint point = blend_at(
        pair, blend_options("envelope", "0", "frequency", "1", "noisiness", "0:0,1:1"), 1, 0.2);
    assert_near(point.frequency_hz, 450, 0.01);
    assert_near(point.amplitude, 0.4, 1e-4);
    assert_near(point.noisiness, 0.1, 1e-3);
}

static void test_default_envelope_crosses_the_body(void) {
    g_autoptr(SfkMorphPair) pair =
        pair_of(steady(1, 200, 0.4, 0), NULL, steady(1, 450, 0.1, 0), NULL);
    g_autoptr(SfkOptions) options = blend_options("noisiness", "1");
    g_autoptr(SfkBlend) blend = sfk_blend_new(options, pair);
    const SfkEnvelope *envelope = sfk_blend_get_envelope(blend, SFK_LANE_FREQUENCY);
    assert_near(sfk_envelope_at(envelope, 0.1), 0, 0);
    assert_near(sfk_envelope_at(envelope, 0.5), 0.5, 0.02);
    assert_near(sfk_envelope_at(envelope, 0.9), 1, 0);
    assert_near(sfk_blend_noise_width_hz(blend, pair), 400, 0);
    g_autoptr(SfkBlend) usual = sfk_blend_new(NULL, pair);
    assert_near(sfk_blend_noise_width_hz(usual, pair), 200, 5);
}

static void test_unlike_spectra_keep_their_level(void) {
    g_autoptr(SfkMorphPair) pair = pair_of(steady(1, 200, 0.4, 0), steady(2, 400, 0.001, 0),
                                           steady(1, 200, 0.001, 0), steady(2, 400, 0.4, 0));
    const char *const scales[] = {"linear", "log"};
    for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
        g_autoptr(SfkSound) sweep = blend_pair(pair, "0:0,1:1", scales[i]);
        for (int step = 1; step < 20; step++) {
            double level = hypotf(sfk_partial_at(find_label(sweep, 1), step * 0.05).amplitude,
                                  sfk_partial_at(find_label(sweep, 2), step * 0.05).amplitude);
            assert_near(sfk_amplitude_to_db(level / 0.4), 0, 0.05);
        }
    }
}

static void test_faint_partner_lends_no_noise_or_mistuning(void) {
    g_autoptr(SfkMorphPair) pair = pair_of(steady(1, 200, 0.3, 0), steady(2, 400, 0.3, 0),
                                           steady(1, 200, 0.4, 0), steady(2, 480, 0.001, 1));
    SfkBreakpoint middle = blend_at(pair, blend_options("envelope", "0.5"), 2, 0.5);
    assert_between(middle.noisiness, 0, 0.001);
    assert_near(middle.frequency_hz, 400, 2);
    check_ends(pair);
}

static void test_unlabelled_partials_cross_fade(void) {
    g_autoptr(SfkMorphPair) pair = pair_of(steady(1, 200, 0.3, 0), steady(0, 730, 0.1, 0),
                                           steady(1, 300, 0.3, 0), steady(0, 850, 0.1, 0));
    g_autoptr(SfkSound) middle = blend_pair(pair, "0.5", NULL);
    g_assert_cmpuint(sfk_sound_count_partials(middle), ==, 3);
    for (gsize i = 1; i < 3; i++) {
        SfkBreakpoint point = sfk_partial_at(sfk_sound_get_partial(middle, i), 0.5);
        assert_near(point.frequency_hz, i == 1 ? 730 : 850, 0);
        assert_near(point.amplitude, 0.1 * sqrt(0.5), 1e-5);
    }
}

static void test_sparse_partials_follow_the_envelope(void) {
    const SfkBreakpoint low[] = {{0, 200, 0.1F}, {10, 200, 0.1F}};
    const SfkBreakpoint high[] = {{0, 400, 0.5F}, {10, 400, 0.5F}};
    g_autoptr(SfkMorphPair) pair =
        pair_of(sfk_partial_new(1, low, 2), NULL, sfk_partial_new(1, high, 2), NULL);
    g_autoptr(SfkSound) sound = blend_pair(pair, "4:0,5:1,6:1,6:0", NULL);
    const SfkPartial *partial = find_label(sound, 1);
    assert_near(sfk_partial_at(partial, 3.99).frequency_hz, 200, 0);
    assert_near(sfk_partial_at(partial, 4.5).frequency_hz, 200 * G_SQRT2, 0.05);
    assert_near(sfk_partial_at(partial, 5.99).amplitude, 0.5, 1e-6);
    assert_near(sfk_partial_at(partial, 6.01).amplitude, 0.1, 1e-6);
    g_assert_cmpuint(partial->count, <, 100);
    /* The step is a ramp, and not a click. */
    for (gsize i = 1; i < partial->count; i++) {
        const SfkBreakpoint *point = &partial->points[i];
        assert_between(fabsf(point->amplitude - point[-1].amplitude), 0,
                       0.4 * (point->time_s - point[-1].time_s) / 0.003);
    }
}

static void test_both_ends_keep_their_phases(void) {
    g_autoptr(SfkMorphPair) pair =
        pair_of(steady(1, 203, 0.4, 0), NULL, steady(1, 317, 0.2, 0), NULL);
    for (int side = 0; side < 2; side++) {
        double time_s = side ? 0.9 : 0.1;
        SfkBreakpoint got = blend_at(pair, blend_options("envelope", "0.3:0,0.7:1"), 1, time_s);
        SfkBreakpoint wanted = sfk_partial_at(find_label(pair->sources[side], 1), time_s);
        assert_near(sfk_wrap_phase(got.phase_rad - wanted.phase_rad), 0, 1e-3);
    }
}

static void test_threads_change_nothing(void) {
    g_autoptr(SfkSound) a = make_bell(300, 1);
    g_autoptr(SfkSound) b = make_patter(1, 2);
    SfkSound *results[2];
    for (int i = 0; i < 2; i++) {
        g_autoptr(SfkJob) job = sfk_job_new(NULL);
        sfk_job_set_threads(job, i ? 5 : 1);
        g_autoptr(SfkMorphPair) pair = sfk_morph_prepare(a, b, NULL, job, NULL);
        results[i] = sfk_morph_blend(pair, NULL, job, NULL);
    }
    check_same_envelopes(results[0], results[1]);
    sfk_sound_unref(results[0]);
    sfk_sound_unref(results[1]);
}

static void test_mix_is_the_weighted_mean(void) {
    g_autoptr(SfkSound) low = make_note(.hz = 200, .partials = 8, .length_s = 1);
    g_autoptr(SfkSound) middle = make_note(.hz = 300, .partials = 8, .length_s = 2, .gain_db = -6);
    g_autoptr(SfkSound) high = make_note(.hz = 500, .partials = 8, .length_s = 1);
    const SfkSound *sounds[] = {low, middle, high};
    g_autoptr(SfkSound) mix = sfk_morph_mix(sounds, (double[]){1, 2, 1}, 3, NULL, NULL, NULL, NULL);
    g_assert_cmpuint(sfk_sound_count_partials(mix), ==, 8);
    SfkBreakpoint point = sfk_partial_at(find_label(mix, 1), 0.7);
    assert_near(point.frequency_hz, pow(200.0 * 300 * 300 * 500, 0.25), 0.1);
    assert_near(point.amplitude, 0.225, 0.002);
    assert_near(sfk_sound_get_duration_s(mix), 1.5, 0.02);

    g_autoptr(SfkSound) last =
        sfk_morph_mix(sounds, (double[]){0, 0, 3}, 3, NULL, NULL, NULL, NULL);
    assert_near(sfk_partial_at(find_label(last, 2), 0.5).frequency_hz, 1000, 0.01);

    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_morph_mix(sounds, (double[]){1, -1, 1}, 3, NULL, NULL, NULL, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_ARGUMENT);
    g_clear_error(&error);
    g_autoptr(SfkOptions) envelope = blend_options("amplitude", "0.3");
    g_assert_null(sfk_morph_mix(sounds, (double[]){1, 1, 1}, 3, NULL, envelope, NULL, &error));
    g_assert_true(g_str_has_prefix(error->message, "amplitude: "));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/blend/scales", test_scales);
    g_test_add_func("/blend/lanes", test_lanes_are_separate);
    g_test_add_func("/blend/default-envelope", test_default_envelope_crosses_the_body);
    g_test_add_func("/blend/level", test_unlike_spectra_keep_their_level);
    g_test_add_func("/blend/faint-partner", test_faint_partner_lends_no_noise_or_mistuning);
    g_test_add_func("/blend/cross-fade", test_unlabelled_partials_cross_fade);
    g_test_add_func("/blend/sparse", test_sparse_partials_follow_the_envelope);
    g_test_add_func("/blend/phases", test_both_ends_keep_their_phases);
    g_test_add_func("/blend/threads", test_threads_change_nothing);
    g_test_add_func("/blend/mix", test_mix_is_the_weighted_mean);
    return g_test_run();
}
