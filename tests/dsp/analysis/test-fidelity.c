/* Real recordings with no settings given, beside the best that Loris reaches on each. */
#include "dsp/analysis/closeness.h"
#include "tests/dsp/analysis/signals.h"

enum {
    FILE_NAME,
    FUNDAMENTAL,
    BREAKPOINTS,
    SNR,
    BAND,
    STRETCHED,
    DISTILLED,
    COLUMNS
};

typedef struct {
    double sums[COLUMNS]; /* of gains in SNR, and of the logarithms of other ratios */
    double counts[COLUMNS];
} Tally;

static double compare(Tally *tally, char **row, int column, double ours) {
    double theirs = g_ascii_strtod(row[column], NULL);
    tally->sums[column] += column == SNR ? ours - theirs : log(ours / theirs);
    tally->counts[column]++;
    return column == SNR ? ours - theirs : ours / theirs;
}

static double mean(const Tally *tally, int column) {
    double value = tally->sums[column] / tally->counts[column];
    return column == SNR ? value : exp(value);
}

static double band_error_db(const SfkAudio *audio, const SfkSound *sound, double stretch) {
    g_autoptr(SfkAudio) copy = render(sound, 1.0);
    return sfk_band_error_db(audio, copy, stretch);
}

static void judge(Tally *tally, char **row) {
    g_test_message("%s", row[FILE_NAME]);
    g_autoptr(SfkAudio) audio = read_recording(row[FILE_NAME]);
    assert_near(sfk_audio_get_rate_hz(audio), RATE_HZ, 0.0);
    g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
    compare(tally, row, BREAKPOINTS,
            (double)sfk_sound_count_breakpoints(sound) / sfk_audio_get_duration_s(audio));
    SfkCloseness closeness;
    g_assert_true(sfk_closeness_measure(audio, sound, &closeness, NULL, NULL));
    assert_between(compare(tally, row, SNR, closeness.snr_db), 0.0, 200.0);
    assert_between(compare(tally, row, BAND, closeness.band_error_db), 0.0, 0.7);
    g_autoptr(SfkSound) stretched = operate(sound, "stretch", "2");
    assert_between(compare(tally, row, STRETCHED, band_error_db(audio, stretched, 2.0)), 0.0, 1.0);
    if (*row[DISTILLED]) {
        g_autoptr(SfkSound) labelled = operate(sound, "channelize", "auto");
        g_autoptr(SfkSound) distilled = operate(labelled, "distill", NULL);
        compare(tally, row, DISTILLED, band_error_db(audio, distilled, 1.0));
    }
}

static void test_beats_loris(void) {
    g_autofree char *path = test_data_path("sounds/loris.tsv");
    if (!path) {
        return;
    }
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    Tally tally = {0};
    for (char **line = lines + 1; *line && **line; line++) {
        g_auto(GStrv) row = g_strsplit_set(*line, "\t\r", -1);
        g_assert_cmpuint(g_strv_length(row), >=, COLUMNS);
        judge(&tally, row);
    }
    assert_between(mean(&tally, SNR), 12.0, 200.0);
    assert_between(mean(&tally, BAND), 0.0, 0.3);
    assert_between(mean(&tally, STRETCHED), 0.0, 0.5);
    assert_between(mean(&tally, DISTILLED), 0.0, 0.6);
    assert_between(mean(&tally, BREAKPOINTS), 0.0, 1.25);
}

/* The time from an onset until the level, over 5 ms, is within 3 dB of the attack's peak. Asserts
 * that it is quiet before, and that the stroke never comes back above that peak. */
static double measure_rise_s(const SfkAudio *audio, double onset_s, double stretch) {
    enum {
        BEFORE_MS = 30,
        ATTACK_MS = 80
    };
    double energies[BEFORE_MS + ATTACK_MS];
    double peak = 0.0;
    for (int ms = 0; ms < BEFORE_MS + ATTACK_MS; ms++) {
        double time_s = onset_s + 0.001 * (ms - BEFORE_MS);
        energies[ms] = energy_between(audio, time_s, time_s + 0.005);
        peak = MAX(peak, energies[ms]);
    }
    for (int ms = ATTACK_MS; ms < 120 * stretch; ms++) {
        double time_s = onset_s + 0.001 * ms;
        assert_between(energy_between(audio, time_s, time_s + 0.005) / peak, 0.0, 1.0);
    }
    for (int ms = 0; ms < BEFORE_MS / 2; ms++) {
        assert_between(energies[ms] / peak, 0.0, 1.0 / 16.0);
    }
    int top = 0;
    while (energies[top] < peak / 2.0) {
        top++;
    }
    return 0.001 * (top - BEFORE_MS);
}

static void test_strokes_stay_sharp(void) {
    g_autoptr(SfkAudio) audio = read_recording("mridangam.wav");
    if (!audio) {
        return;
    }
    g_autoptr(SfkSound) sound = analyse(audio, NULL, NULL);
    g_autoptr(SfkSound) stretched = operate(sound, "stretch", "4");
    g_autoptr(SfkAudio) copy = render(stretched, 1.0);
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    guint strokes = 0;
    for (gsize i = 0; i < count; i++) {
        if (g_str_has_prefix(markers[i].name, "onset")) {
            double rise_s = measure_rise_s(audio, markers[i].time_s, 1.0);
            double stretched_s = measure_rise_s(copy, 4.0 * markers[i].time_s, 4.0);
            g_test_message("rise %.0f ms, stretched %.0f ms", 1e3 * rise_s, 1e3 * stretched_s);
            assert_near(stretched_s, rise_s, 0.005);
            strokes++;
        }
    }
    g_assert_cmpuint(strokes, ==, 7);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fidelity/strokes-stay-sharp", test_strokes_stay_sharp);
    g_test_add_func("/fidelity/beats-loris", test_beats_loris);
    return g_test_run();
}
