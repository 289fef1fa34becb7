/* No result depends on the number of threads. */
#include "dsp/spectrogram/spectrogram.h"
#include "tests/dsp/analysis/signals.h"

static const guint thread_counts[] = {1, 2, 3, 7};

typedef void (*WorkFunc)(GChecksum *sum, SfkJob *job);

/* Two noisy notes with vibrato, so that every stage has something to do. */
static double phrase(double time_s, double fundamental_hz) {
    gboolean is_second = time_s >= 0.7;
    double since_s = time_s - (is_second ? 0.7 : 0.05);
    double cycles = fundamental_hz * (is_second ? 1.25 : 1.0) * time_s + 0.3 * sin(30.0 * time_s);
    double sum = 0.01 * sin(1e9 * time_s * time_s);
    for (int n = 1; since_s >= 0.0 && n <= 8; n++) {
        sum += 0.3 / n * exp(-2.0 * since_s) * sin(SFK_TAU * n * cycles);
    }
    return sum;
}

static SfkAudio *recordings[3];
static SfkSound *sounds[G_N_ELEMENTS(recordings)];

static void add_sound(GChecksum *sum, SfkSound *taken) {
    g_autoptr(SfkSound) sound = taken;
    g_assert_nonnull(sound);
    g_assert_cmpuint(sfk_sound_count_partials(sound), >, 0);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        int label = sfk_partial_get_label(partial);
        gsize count;
        const SfkBreakpoint *points = sfk_partial_get_points(partial, &count);
        g_checksum_update(sum, (const guchar *)&label, sizeof label);
        g_checksum_update(sum, (const guchar *)points, (gssize)(count * sizeof *points));
    }
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(sound), &count);
    for (gsize i = 0; i < count; i++) {
        g_checksum_update(sum, (const guchar *)&markers[i].time_s, sizeof(double));
    }
    double width_hz = sfk_sound_get_noise_width_hz(sound);
    g_checksum_update(sum, (const guchar *)&width_hz, sizeof width_hz);
}

static void do_analysis(GChecksum *sum, SfkJob *job) {
    add_sound(sum, sfk_analyze(recordings[0], NULL, job, NULL));
}

static void do_render(GChecksum *sum, SfkJob *job) {
    const char *phases[] = {"cubic", "linear"};
    for (gsize i = 0; i < G_N_ELEMENTS(phases); i++) {
        g_autoptr(SfkOptions) options = make_options(sfk_render_params(), "phase", phases[i], NULL);
        g_autoptr(SfkAudio) audio = sfk_render(sounds[2], options, job, NULL);
        gsize frames;
        const float *samples = sfk_audio_get_samples(audio, &frames);
        g_checksum_update(sum, (const guchar *)samples, (gssize)(frames * sizeof *samples));
    }
}

/* A pair of tones is paired by harmonics, and a tone and a noise by nearness. */
static void do_morph(GChecksum *sum, SfkJob *job) {
    for (gsize i = 1; i < G_N_ELEMENTS(sounds); i++) {
        g_autoptr(SfkMorphPair) pair = sfk_morph_prepare(sounds[0], sounds[i], NULL, job, NULL);
        g_assert_nonnull(pair);
        add_sound(sum, sfk_morph_blend(pair, NULL, job, NULL));
    }
}

static void do_transform(GChecksum *sum, SfkJob *job) {
    const char *steps[][2] = {
        {"stretch", "1.3"}, {"shift", "0:0,1:300"}, {"channelize", "auto"}, {"sift"}, {"distill"},
        {"collate"},        {"resample", "0.01"}};
    g_autoptr(SfkSound) sound = sfk_sound_ref(sounds[0]);
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        const SfkOperation *operation = sfk_operation_find(steps[i][0]);
        g_autoptr(SfkOptions) options =
            make_options(sfk_operation_get_params(operation), steps[i][1] ? steps[i][0] : NULL,
                         steps[i][1], NULL);
        g_autoptr(SfkSound) before = g_steal_pointer(&sound);
        sound = sfk_operation_apply(operation, before, NULL, NULL, options, job, NULL);
        add_sound(sum, sfk_sound_ref(sound));
    }
}

static void do_spectrogram(GChecksum *sum, SfkJob *job) {
    g_autoptr(SfkWindow) window = sfk_window_new(SFK_WINDOW_HANN, 1023, 0.0);
    const SfkSpectrogramGrid grid = {0.0, 1.4, 50.0, 8000.0, TRUE, 500, 200};
    for (int reassigned = 0; reassigned < 2; reassigned++) {
        const SfkSpectrogramMethod method = {.window = window, .reassigned = reassigned};
        g_autoptr(SfkSpectrogram) result =
            sfk_spectrogram_compute(recordings[0], &method, &grid, job, NULL);
        g_checksum_update(sum, (const guchar *)result->power,
                          (gssize)(grid.columns * grid.rows * sizeof(float)));
    }
}

/* The job's lock is all that guards this. */
static void note_progress(double fraction, gpointer latest) {
    *(double *)latest = fraction;
}

static void test_identical(gconstpointer work) {
    g_autofree char *first = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(thread_counts); i++) {
        g_autoptr(SfkJob) job = sfk_job_new(NULL);
        double progress = 0.0;
        sfk_job_set_threads(job, thread_counts[i]);
        /* That lock orders the workers, which could hide a race, so some runs go without. */
        sfk_job_on_progress(job, i == 1 ? note_progress : NULL, &progress);
        g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_MD5);
        (*(const WorkFunc *)work)(sum, job);
        first = first ? first : g_strdup(g_checksum_get_string(sum));
        g_assert_cmpstr(g_checksum_get_string(sum), ==, first);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    recordings[0] = make_signal(phrase, 220.0, 1.4);
    recordings[1] = make_signal(phrase, 311.0, 1.2);
    recordings[2] = make_white_noise(0.1, 1.0, RATE_HZ);
    for (gsize i = 0; i < G_N_ELEMENTS(sounds); i++) {
        sounds[i] = analyse(recordings[i], "resolution", "100", NULL);
    }
    static const struct {
        const char *path;
        WorkFunc work;
    } cases[] = {
        {"/identical/analysis", do_analysis},
        {"/identical/render", do_render},
        {"/identical/morph", do_morph},
        {"/identical/transform", do_transform},
        {"/identical/spectrogram", do_spectrogram},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_add_data_func(cases[i].path, &cases[i].work, test_identical);
    }
    int status = g_test_run();
    for (gsize i = 0; i < G_N_ELEMENTS(sounds); i++) {
        sfk_sound_unref(sounds[i]);
        sfk_audio_unref(recordings[i]);
    }
    return status;
}
