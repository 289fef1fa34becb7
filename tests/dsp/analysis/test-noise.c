#include "dsp/analysis/closeness.h"
#include "dsp/spectrum.h"
#include "model/partial-private.h"
#include "tests/dsp/analysis/signals.h"

/* The level of the mean power less the mean level, over a fine spectrogram up to 19 kHz. It is
 * 2.51 dB for white noise, and ringing raises it. */
static double measure_peakiness_db(const SfkAudio *audio) {
    g_autoptr(SfkWindow) window = sfk_window_new(SFK_WINDOW_HANN, 4095, 0.0);
    g_autoptr(SfkSpectrum) spectrum = sfk_spectrum_new(window, 4096, RATE_HZ, SFK_SPECTRUM_PLAIN);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double power = 0.0;
    double levels_db = 0.0;
    double count = 0.0;
    for (gsize centre = 4096; centre + 4096 < frames; centre += 2048) {
        sfk_spectrum_compute(spectrum, samples, frames, (gssize)centre);
        for (gsize bin = 10; bin < 1800; bin++) {
            power += sfk_spectrum_power(spectrum, bin);
            levels_db += sfk_power_to_db(sfk_spectrum_power(spectrum, bin));
            count++;
        }
    }
    return sfk_power_to_db(power / count) - levels_db / count;
}

static SfkAudio *stretch_eightfold(const SfkAudio *audio, const char *noise) {
    g_autoptr(SfkSound) sound = analyse(audio, "noise-association", noise, NULL);
    g_autoptr(SfkSound) stretched = operate(sound, "stretch", "8");
    return render(stretched, 1.0);
}

static void test_white_noise_stretches(void) {
    g_autoptr(SfkAudio) audio = make_white_noise(0.1, 0.7, RATE_HZ);
    g_autoptr(SfkAudio) copy = stretch_eightfold(audio, "on");
    g_test_message("peakiness %.2f dB", measure_peakiness_db(copy));
    assert_between(measure_peakiness_db(copy), 2.4, 3.0);
    assert_near(
        sfk_power_to_db(energy_between(copy, 0.0, 5.6) / energy_between(audio, 0.0, 0.7) / 8.0),
        0.0, 0.5);
    g_autoptr(SfkAudio) ringing = stretch_eightfold(audio, "off");
    g_test_message("with sines alone %.2f dB", measure_peakiness_db(ringing));
    assert_between(measure_peakiness_db(ringing), 6.0, 100.0);
}

static void test_lasting_partial_carries_noise(void) {
    g_autoptr(SfkSound) source = make_sound_of(make_steady_partial(0, 3000.0, 0.3, 0.01, 0.0, 1.0));
    g_autoptr(SfkAudio) audio = render(source, 1.0);
    g_autoptr(SfkSound) sound =
        analyse(audio, "window-width", "100", "max-partials", "3", "noise-width", "500", NULL);
    SfkBreakpoint point = sfk_partial_at(partial_near(sound, 0.5, 3000.0), 0.5);
    assert_near(sfk_amplitude_to_db(sfk_breakpoint_tone(&point) / 0.3), 0.0, 0.5);
    assert_between(point.noisiness, 0.003, 0.03);
}

static guint count_sounding(const SfkSound *sound, double time_s) {
    guint count = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        count +=
            sfk_partial_get_start_s(partial) <= time_s && time_s <= sfk_partial_get_end_s(partial);
    }
    return count;
}

static void test_max_partials(void) {
    g_autoptr(SfkAudio) audio = make_white_noise(0.1, 0.4, RATE_HZ);
    const char *limits[] = {"1", "7", "64"};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(limits); i++) {
        g_autoptr(SfkSound) sound = analyse(audio, "window-width", "150", "max-partials",
                                            limits[i / 2], "refinements", i % 2 ? "0" : "2", NULL);
        guint most = 0;
        for (int step = 0; step < 800; step++) {
            most = MAX(most, count_sounding(sound, 0.0005 * step));
        }
        double limit = g_ascii_strtod(limits[i / 2], NULL);
        assert_between(most, 0.8 * limit, limit);
    }
}

static void test_rain_from_few_partials(void) {
    g_autoptr(SfkAudio) audio = read_recording("rain.wav");
    if (audio) {
        g_autoptr(SfkSound) sound = analyse(audio, "max-partials", "64", NULL);
        SfkCloseness closeness;
        g_assert_true(sfk_closeness_measure(audio, sound, &closeness, NULL, NULL));
        assert_between(closeness.band_error_db, 0.0, 2.0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/noise/white-noise-stretches", test_white_noise_stretches);
    g_test_add_func("/noise/lasting-partial-carries-noise", test_lasting_partial_carries_noise);
    g_test_add_func("/noise/max-partials", test_max_partials);
    g_test_add_func("/noise/rain-from-few-partials", test_rain_from_few_partials);
    return g_test_run();
}
