#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/render.h>

static const double RATE_HZ = 44100.0;

static SfkAudio *render_with(const SfkSound *sound, const char *name, const char *value) {
    g_autoptr(SfkOptions) options = make_options(sfk_render_params(), name, value, NULL);
    g_autoptr(GError) error = NULL;
    SfkAudio *audio = sfk_render(sound, options, NULL, &error);
    g_assert_no_error(error);
    return audio;
}

static double level_db(const SfkSound *sound, const char *name, const char *value) {
    g_autoptr(SfkAudio) audio = render_with(sound, name, value);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    return sfk_amplitude_to_db(G_SQRT2 * measure_rms(samples, frames));
}

/* The error against a cosine, over the second that starts at `from_s`. */
static double error_db(const SfkAudio *audio, double hz, double from_s) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double rate_hz = sfk_audio_get_rate_hz(audio);
    double error = 0.0;
    for (gsize i = (gsize)(from_s * rate_hz); i < (gsize)((from_s + 1.0) * rate_hz); i++) {
        error += pow(samples[i] - cos(SFK_TAU * hz * (double)i / rate_hz), 2.0);
    }
    return sfk_power_to_db(2.0 * error / rate_hz);
}

static void test_sine_is_pure(void) {
    const double frequencies_hz[] = {20.25, 440.0, 9973.5, 20000.5};
    for (gsize i = 0; i < G_N_ELEMENTS(frequencies_hz); i++) {
        g_autoptr(SfkSound) sound =
            make_sound_of(make_steady_partial(0, frequencies_hz[i], 1, 0, 0, 1));
        g_autoptr(SfkAudio) audio = render_with(sound, NULL, NULL);
        assert_between(error_db(audio, frequencies_hz[i], 0.0), -200, -110);
    }
}

static void test_phase_holds_for_ten_minutes(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 997.25, 1, 0, 0, 600));
    g_autoptr(SfkOptions) options =
        make_options(sfk_render_params(), "rate", "8000", "phase", "linear", NULL);
    g_autoptr(SfkAudio) audio = sfk_render(sound, options, NULL, NULL);
    assert_between(error_db(audio, 997.25, 599.0), -200, -100);
}

static void test_samples_follow_the_model(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    SfkBreakpoint points[200];
    double time_s = 0.0123;
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        points[i] = (SfkBreakpoint){time_s, g_rand_double_range(random, 900, 1100),
                                    g_rand_double(random), 0, g_rand_double_range(random, -3, 3)};
        /* Repeated times and segments shorter than a sample are legal. */
        time_s += i % 10 == 3 ? 0.0 : i % 10 == 6 ? 1e-13 : g_rand_double_range(random, 1e-5, 0.01);
    }
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, points, G_N_ELEMENTS(points)));
    g_autoptr(SfkAudio) audio = render_with(sound, NULL, NULL);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    for (gsize i = 0; i < frames; i++) {
        SfkBreakpoint point = sfk_partial_at(sfk_sound_get_partial(sound, 0), (double)i / RATE_HZ);
        assert_near(samples[i], point.amplitude * cosf(point.phase_rad), 2e-5);
    }
}

static void test_noisiness_keeps_the_level(void) {
    for (int quarters = 0; quarters <= 4; quarters++) {
        double noisiness = quarters / 4.0;
        g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 4000, 1, noisiness, 0, 6));
        assert_near(level_db(sound, NULL, NULL), 0.0, 0.1);
        assert_near(level_db(sound, "noise", "0"), sfk_power_to_db(1.0 - noisiness), 0.1);
        assert_near(level_db(sound, "sines", "0"), sfk_power_to_db(noisiness), 0.1);
    }
}

static double band_db(const SfkAudio *audio, double centre_hz) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double power = 0.0;
    for (int i = -10; i <= 10; i++) {
        power += pow(measure_amplitude(samples, frames, RATE_HZ, centre_hz + 2.0 * i), 2.0);
    }
    return sfk_power_to_db(power);
}

static void test_noise_has_the_sounds_width(void) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, make_steady_partial(0, 4000, 1, 1, 0, 1));
    sfk_sound_builder_set_noise_width_hz(builder, 200);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkAudio) audio = render_with(sound, NULL, NULL);
    assert_near(band_db(audio, 4120) - band_db(audio, 3950), 0, 4);
    assert_between(band_db(audio, 4500) - band_db(audio, 3950), -200, -40);
}

static void test_partials_have_their_own_noise(void) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int i = 0; i < 10; i++) {
        sfk_sound_builder_take(builder, make_steady_partial(0, 4000, 0.1, 1, 0, 3));
    }
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    assert_near(level_db(sound, NULL, NULL), -10.0, 0.5);
}

static void test_nothing_aliases(void) {
    const SfkBreakpoint points[] = {{0, 20000, 1, 0, 0}, {1, 30000, 1, 0, 0}};
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, points, 2));
    g_autoptr(SfkAudio) audio = render_with(sound, NULL, NULL);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    assert_near(measure_rms(samples, 4410), G_SQRT2 / 2, 0.01);
    assert_near(measure_rms(samples + 9300, frames - 9300), 0, 0);
}

static void test_untrusted_phases_are_ignored(void) {
    SfkBreakpoint points[101];
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        points[i] = (SfkBreakpoint){0.01 * (double)i, 430, 1, 0, 0};
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, sfk_partial_new(0, points, G_N_ELEMENTS(points)));
    sfk_sound_builder_set_phases_trusted(builder, FALSE);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkAudio) automatic = render_with(sound, NULL, NULL);
    g_autoptr(SfkAudio) cubic = render_with(sound, "phase", "cubic");
    assert_between(error_db(automatic, 430, 0), -200, -100);
    assert_between(error_db(cubic, 430, 0), -10, 10);
}

static void test_threads_change_nothing(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 700, 0.5, 0.5, 0.1, 2));
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_set_threads(job, 1);
    g_autoptr(SfkAudio) alone = sfk_render(sound, NULL, job, NULL);
    sfk_job_set_threads(job, 5);
    g_autoptr(SfkAudio) shared = sfk_render(sound, NULL, job, NULL);
    gsize frames[2];
    const float *first = sfk_audio_get_samples(alone, &frames[0]);
    const float *second = sfk_audio_get_samples(shared, &frames[1]);
    g_assert_cmpmem(first, frames[0] * sizeof(float), second, frames[1] * sizeof(float));
}

static void test_too_long_is_refused(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 440, 1, 0, 80000, 80001));
    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_render(sound, NULL, NULL, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_LIMIT);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/render/sine-is-pure", test_sine_is_pure);
    g_test_add_func("/render/phase-holds-for-ten-minutes", test_phase_holds_for_ten_minutes);
    g_test_add_func("/render/samples-follow-the-model", test_samples_follow_the_model);
    g_test_add_func("/render/noisiness-keeps-the-level", test_noisiness_keeps_the_level);
    g_test_add_func("/render/noise-has-the-sounds-width", test_noise_has_the_sounds_width);
    g_test_add_func("/render/partials-have-their-own-noise", test_partials_have_their_own_noise);
    g_test_add_func("/render/nothing-aliases", test_nothing_aliases);
    g_test_add_func("/render/untrusted-phases-are-ignored", test_untrusted_phases_are_ignored);
    g_test_add_func("/render/threads-change-nothing", test_threads_change_nothing);
    g_test_add_func("/render/too-long-is-refused", test_too_long_is_refused);
    return g_test_run();
}
