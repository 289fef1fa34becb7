/* The analyser as a whole: settings, jobs and awkward input. */
#include "dsp/analysis/closeness.h"
#include "tests/dsp/analysis/signals.h"

static void test_repeatable(void) {
    g_autoptr(SfkAudio) audio = make_white_noise(0.1, 1.5, 16000.0);
    g_autoptr(SfkJob) job = sfk_job_new(NULL);
    sfk_job_set_threads(job, 1);
    g_autoptr(SfkSound) alone = sfk_analyze(audio, NULL, job, NULL);
    sfk_job_set_threads(job, 5);
    g_autoptr(SfkSound) shared = sfk_analyze(audio, NULL, job, NULL);
    assert_same_partials(alone, shared);
    g_autoptr(SfkSound) again = analyse_taking(audio, sfk_analysis_get_settings(alone));
    assert_same_partials(alone, again);
}

static void test_settings_follow(void) {
    g_autoptr(SfkAudio) audio = make_signal(square_wave, 0.0, 0.2);
    g_autoptr(SfkSound) sound = analyse(audio, "resolution", "60", "drift", "7", NULL);
    g_autoptr(SfkOptions) settings = sfk_analysis_get_settings(sound);
    assert_near(sfk_options_get_number(settings, "window-width"), 120.0, 0.0);
    assert_near(sfk_options_get_number(settings, "hop"), 0.01, 1e-9);
    assert_near(sfk_options_get_number(settings, "drift"), 7.0, 0.0);
    g_autoptr(SfkSound) made = make_harmonic_sound(100.0, 1, 0.1);
    g_assert_null(sfk_analysis_get_settings(made));
}

static void test_pitch_picks_the_window(void) {
    const double fundamentals_hz[] = {65.0, 150.0, 310.0};
    for (gsize i = 0; i < G_N_ELEMENTS(fundamentals_hz); i++) {
        g_autoptr(SfkSound) source = make_harmonic_sound(fundamentals_hz[i], 12, 1.0);
        g_autoptr(SfkAudio) audio = render(source, 0.0);
        g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
        g_autoptr(SfkOptions) settings = sfk_analysis_get_settings(sound);
        assert_between(sfk_options_get_number(settings, "window-width") / fundamentals_hz[i], 0.65,
                       1.45);
    }
}

static double silence(G_GNUC_UNUSED double time_s, double level) {
    return level;
}

static void test_silence(void) {
    const double levels[] = {0.0, 0.5};
    for (gsize i = 0; i < G_N_ELEMENTS(levels); i++) {
        g_autoptr(SfkAudio) audio = make_signal(silence, levels[i], 0.3);
        g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
        g_assert_cmpuint(sfk_sound_count_partials(sound), ==, 0);
    }
}

static void test_too_loud(void) {
    g_autoptr(SfkAudio) audio = make_white_noise(1e20, 0.1, RATE_HZ);
    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_analyze(audio, NULL, NULL, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
}

/* Partials then glide far between breakpoints. */
static void test_long_hop_keeps_the_level(void) {
    g_autoptr(SfkAudio) audio = make_white_noise(0.1, 1.0, RATE_HZ);
    g_autoptr(SfkSound) sound = analyse(audio, "window-width", "5000", "hop", "0.1", NULL);
    g_autoptr(SfkAudio) copy = render(sound, 1.0);
    assert_near(sfk_power_to_db(energy_between(copy, 0.1, 0.9) / energy_between(audio, 0.1, 0.9)),
                0.0, 1.0);
}

static void test_awkward_lengths_and_rates(void) {
    const double rates_hz[] = {SFK_MIN_RATE_HZ, 11025.0, 192000.0};
    const double lengths[] = {0, 1, 2, 17, 300, 3000};
    for (gsize rate = 0; rate < G_N_ELEMENTS(rates_hz); rate++) {
        for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++) {
            double duration_s = lengths[i] / rates_hz[rate];
            g_autoptr(SfkAudio) audio = make_white_noise(0.1, duration_s, rates_hz[rate]);
            g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
            assert_between(sfk_sound_get_duration_s(sound), 0.0, duration_s + 1e-9);
        }
    }
}

static void set_at_random(SfkOptions *options, const SfkParam *param, GRand *random) {
    if (param->kind == SFK_PARAM_SWITCH) {
        sfk_options_set(options, param->name, g_rand_boolean(random) ? "on" : "off", NULL);
    } else if (param->kind == SFK_PARAM_CHOICE) {
        int count = 1;
        while (param->choices[count].name) {
            count++;
        }
        const char *name = param->choices[g_rand_int_range(random, 0, count)].name;
        sfk_options_set(options, param->name, name, NULL);
    } else {
        double value = sfk_lerp(param->minimum, param->maximum, pow(g_rand_double(random), 5.0));
        value = param->kind == SFK_PARAM_INTEGER ? round(value) : value;
        g_assert_true(sfk_options_set_number(options, param->name, value, NULL));
    }
}

/* analyse_taking() checks every breakpoint. */
static void test_any_settings(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(SfkAudio) audio = make_signal(square_wave, 0.05, 0.12);
    for (int round = 0; round < 60; round++) {
        SfkOptions *options = make_options(sfk_analysis_params(), "window-width", "200", NULL);
        for (const SfkParam *param = sfk_analysis_params(); param->name; param++) {
            if (g_rand_int_range(random, 0, 3) == 0) {
                set_at_random(options, param, random);
            }
        }
        g_autoptr(SfkSound) sound = analyse_taking(audio, options);
        g_autoptr(SfkAudio) copy = render(sound, 1.0);
        assert_between(energy_between(copy, 0.0, 1.0) / energy_between(audio, 0.0, 1.0), 0.0, 10.0);
    }
}

typedef struct {
    GCancellable *cancellable;
    double cancel_at;
    int late_reports;
} Watcher;

static void watch(double fraction, gpointer user_data) {
    Watcher *watcher = user_data;
    watcher->late_reports += g_cancellable_is_cancelled(watcher->cancellable);
    if (fraction >= watcher->cancel_at) {
        g_cancellable_cancel(watcher->cancellable);
    }
}

static void test_cancels_in_every_stage(void) {
    g_autoptr(SfkAudio) audio = make_signal(square_wave, 0.1, 2.0);
    for (int step = 0; step < 16; step++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        Watcher watcher = {cancellable, step / 16.0};
        g_autoptr(SfkJob) job = sfk_job_new(cancellable);
        sfk_job_set_threads(job, 1);
        sfk_job_on_progress(job, watch, &watcher);
        g_autoptr(GError) error = NULL;
        g_assert_null(sfk_analyze(audio, NULL, job, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_assert_cmpint(watcher.late_reports, <=, 2);
    }
}

static void count_warning(G_GNUC_UNUSED const char *message, gpointer user_data) {
    ++*(int *)user_data;
}

static void test_warns_when_slow(void) {
    g_autoptr(SfkAudio) audio = make_white_noise(0.1, 0.01, 8000.0);
    const char *hops[] = {"0.24", "0.0005"};
    for (int i = 0; i < 2; i++) {
        int warnings = 0;
        g_autoptr(SfkJob) job = sfk_job_new(NULL);
        sfk_job_on_warning(job, count_warning, &warnings);
        g_autoptr(SfkOptions) options =
            make_options(sfk_analysis_params(), "window-width", "5", "hop", hops[i], NULL);
        g_autoptr(SfkSound) sound = sfk_analyze(audio, options, job, NULL);
        g_assert_nonnull(sound);
        g_assert_cmpint(warnings, ==, i);
    }
}

static void test_keeps_markers(void) {
    const SfkMarker own = {0.01, "mine"};
    g_autoptr(SfkMarkers) markers = sfk_markers_new(&own, 1);
    g_autoptr(SfkAudio) audio = sfk_audio_new_take(g_new0(float, 999), 999, RATE_HZ, markers);
    g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
    gsize count;
    g_assert_cmpstr(sfk_markers_get(sfk_sound_get_markers(sound), &count)->name, ==, "mine");
}

static void test_closeness(void) {
    g_autoptr(SfkAudio) full = make_white_noise(0.1, 0.5, RATE_HZ);
    g_autoptr(SfkAudio) half = make_white_noise(0.05, 0.5, RATE_HZ);
    assert_near(sfk_snr_db(full, half), 6.02, 0.01);
    assert_near(sfk_band_error_db(full, half, 1.0), 6.02, 0.01);
    assert_near(sfk_snr_db(full, full), 200.0, 0.0);
    assert_near(sfk_band_error_db(full, full, 1.0), 0.0, 0.0);
    g_autoptr(SfkAudio) early = make_signal(square_wave, 0.2, 0.5);
    g_autoptr(SfkAudio) late = make_signal(square_wave, 0.4, 1.0);
    assert_between(sfk_band_error_db(early, late, 2.0), 0.0,
                   0.3 * sfk_band_error_db(early, late, 1.0));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/analysis/repeatable", test_repeatable);
    g_test_add_func("/analysis/settings-follow", test_settings_follow);
    g_test_add_func("/analysis/pitch-picks-the-window", test_pitch_picks_the_window);
    g_test_add_func("/analysis/silence", test_silence);
    g_test_add_func("/analysis/too-loud", test_too_loud);
    g_test_add_func("/analysis/awkward-lengths-and-rates", test_awkward_lengths_and_rates);
    g_test_add_func("/analysis/long-hop-keeps-the-level", test_long_hop_keeps_the_level);
    g_test_add_func("/analysis/any-settings", test_any_settings);
    g_test_add_func("/analysis/cancels-in-every-stage", test_cancels_in_every_stage);
    g_test_add_func("/analysis/warns-when-slow", test_warns_when_slow);
    g_test_add_func("/analysis/keeps-markers", test_keeps_markers);
    g_test_add_func("/analysis/closeness", test_closeness);
    return g_test_run();
}
