#include "dsp/spectrogram/slice.h"
#include "dsp/spectrogram/spectrogram.h"
#include "dsp/spectrogram/window-choice.h"
#include "model/units.h"
#include "tests/support/check.h"

#define RATE_HZ 16000.0
#define FRAMES 16000
#define TONE_HZ 1234.5
#define TONE_AMPLITUDE 0.25
#define CLICK_FRAME 8123
#define CLICK_S (CLICK_FRAME / RATE_HZ)

/* One second of a tone that may glide, with clicks `period` frames apart from CLICK_FRAME. */
static SfkAudio *make_signal(double amplitude, double hz_per_s, float click, gsize period) {
    float *samples = g_new(float, FRAMES);
    for (gsize i = 0; i < FRAMES; i++) {
        double time_s = (double)i / RATE_HZ;
        samples[i] =
            (float)(amplitude * cos(SFK_TAU * time_s * (TONE_HZ + 0.5 * hz_per_s * time_s)));
        samples[i] += i % period == CLICK_FRAME % period ? click : 0.0F;
    }
    return sfk_audio_new_take(samples, FRAMES, RATE_HZ, NULL);
}

static SfkWindow *make_window(void) {
    return sfk_window_new(SFK_WINDOW_KAISER, 801, 80.0);
}

static const SfkSpectrogramGrid usual_grid = {0.1, 0.9, 0.0, 8000.0, FALSE, 400, 800};

static SfkSpectrogram *compute(const SfkAudio *audio, SfkSpectrogramMethod method,
                               SfkSpectrogramGrid grid) {
    g_autoptr(SfkWindow) window = make_window();
    method.window = window;
    SfkSpectrogram *result = sfk_spectrogram_compute(audio, &method, &grid, NULL, NULL);
    g_assert_nonnull(result);
    return result;
}

static double column_of(const SfkSpectrogramGrid *grid, double time_s) {
    return (time_s - grid->start_s) / (grid->end_s - grid->start_s) * (double)grid->columns - 0.5;
}

static double row_of(const SfkSpectrogramGrid *grid, double hz) {
    double fraction = grid->logarithmic ? log(hz / grid->low_hz) / log(grid->high_hz / grid->low_hz)
                                        : (hz - grid->low_hz) / (grid->high_hz - grid->low_hz);
    return fraction * (double)grid->rows - 0.5;
}

/* The power of the pixels within reach of a place. */
static double sum_near(const SfkSpectrogram *spectrogram, double column, double column_reach,
                       double row, double row_reach) {
    double sum = 0.0;
    for (gsize x = 0; x < spectrogram->grid.columns; x++) {
        for (gsize y = 0; fabs((double)x - column) <= column_reach && y < spectrogram->grid.rows;
             y++) {
            sum += fabs((double)y - row) <= row_reach ? sfk_spectrogram_column(spectrogram, x)[y]
                                                      : 0.0;
        }
    }
    return sum;
}

static double sum_all(const SfkSpectrogram *spectrogram) {
    return sum_near(spectrogram, 0.0, INFINITY, 0.0, INFINITY);
}

static double share_at_click(const SfkSpectrogram *spectrogram) {
    return sum_near(spectrogram, column_of(&spectrogram->grid, CLICK_S), 1.0, 0.0, INFINITY) /
           sum_all(spectrogram);
}

static void test_impulse_collapses(void) {
    g_autoptr(SfkAudio) audio = make_signal(0.0, 0.0, 1.0F, FRAMES);
    g_autoptr(SfkSpectrogram) sharp =
        compute(audio, (SfkSpectrogramMethod){.reassigned = TRUE}, usual_grid);
    g_autoptr(SfkSpectrogram) classical = compute(audio, (SfkSpectrogramMethod){0}, usual_grid);
    assert_between(share_at_click(sharp), 0.999, 1.0);
    assert_between(share_at_click(classical), 0.0, 0.35);
}

static void test_chirp_collapses(void) {
    const double hz_per_s = 4000.0;
    g_autoptr(SfkAudio) audio = make_signal(TONE_AMPLITUDE, hz_per_s, 0.0F, FRAMES);
    for (int reassigned = 0; reassigned <= 1; reassigned++) {
        g_autoptr(SfkSpectrogram) result =
            compute(audio, (SfkSpectrogramMethod){.reassigned = reassigned}, usual_grid);
        double on_line = 0.0;
        for (gsize x = 0; x < usual_grid.columns; x++) {
            double time_s = sfk_lerp(usual_grid.start_s, usual_grid.end_s,
                                     ((double)x + 0.5) / (double)usual_grid.columns);
            on_line += sum_near(result, (double)x, 0.0,
                                row_of(&usual_grid, TONE_HZ + hz_per_s * time_s), 1.5);
        }
        assert_between(on_line / sum_all(result), reassigned ? 0.99 : 0.0, reassigned ? 1.0 : 0.5);
    }
}

/* From many frames in a column to many columns for a sample, and on both kinds of axis. */
static void test_tone_reads_its_level_at_any_zoom(void) {
    static const SfkSpectrogramGrid grids[] = {
        {0.1, 0.9, 0.0, 8000.0, FALSE, 8, 100},
        {0.1, 0.9, 40.0, 8000.0, TRUE, 300, 300},
        {0.5, 0.502, 1230.0, 1241.0, FALSE, 200, 200},
    };
    g_autoptr(SfkAudio) audio = make_signal(TONE_AMPLITUDE, 0.0, 0.0F, FRAMES);
    double level_db = sfk_amplitude_to_db(TONE_AMPLITUDE);
    for (const SfkSpectrogramGrid *grid = grids; grid < grids + G_N_ELEMENTS(grids); grid++) {
        g_autoptr(SfkSpectrogram) sharp =
            compute(audio, (SfkSpectrogramMethod){.reassigned = TRUE}, *grid);
        g_autoptr(SfkSpectrogram) classical = compute(audio, (SfkSpectrogramMethod){0}, *grid);
        double row = row_of(grid, TONE_HZ);
        for (gsize x = 0; x < grid->columns; x++) {
            assert_near(sfk_power_to_db(sum_near(sharp, (double)x, 0.0, row, 1.0)), level_db, 0.6);
            assert_near(sfk_power_to_db(sum_near(classical, (double)x, 0.0, row, 0.5)), level_db,
                        0.6);
        }
    }
}

static void test_zoom_sharpens_an_impulse_without_gaps(void) {
    SfkSpectrogramGrid grid = {CLICK_S - 0.004, CLICK_S + 0.006, 2000.0, 2100.0, FALSE, 100, 300};
    g_autoptr(SfkAudio) audio = make_signal(0.0, 0.0, 1.0F, FRAMES);
    g_autoptr(SfkSpectrogram) result =
        compute(audio, (SfkSpectrogramMethod){.reassigned = TRUE}, grid);
    assert_between(share_at_click(result), 0.9, 1.0);
    double mean_db = sfk_power_to_db(sum_all(result) / (double)grid.rows);
    for (gsize row = 0; row < grid.rows; row++) {
        assert_near(sfk_power_to_db(sum_near(result, 0.0, INFINITY, (double)row, 0.0)), mean_db,
                    1.0);
    }
}

/* What is left of the tone, away from the click, and of the click, away from the tone. */
static void measure_pruned(SfkPruning pruning, gboolean reassigned, double *tone_db,
                           double *click_db) {
    g_autoptr(SfkAudio) audio = make_signal(TONE_AMPLITUDE, 0.0, 1.0F, FRAMES);
    g_autoptr(SfkSpectrogram) whole =
        compute(audio, (SfkSpectrogramMethod){.reassigned = reassigned}, usual_grid);
    g_autoptr(SfkSpectrogram) pruned = compute(
        audio, (SfkSpectrogramMethod){.reassigned = reassigned, .pruning = pruning}, usual_grid);
    double row = row_of(&usual_grid, TONE_HZ);
    double column = column_of(&usual_grid, CLICK_S);
    *tone_db =
        sfk_power_to_db(sum_near(pruned, 50, 50, row, 20) / sum_near(whole, 50, 50, row, 20));
    *click_db = sfk_power_to_db(sum_near(pruned, column, 20, 500, 200) /
                                sum_near(whole, column, 20, 500, 200));
}

static void test_pruning_separates_tone_from_click(void) {
    for (int reassigned = 0; reassigned <= 1; reassigned++) {
        for (SfkKeep keep = SFK_KEEP_SINUSOIDS; keep <= SFK_KEEP_BOTH; keep++) {
            double tone_db;
            double click_db;
            measure_pruned((SfkPruning){keep, 0.2}, reassigned, &tone_db, &click_db);
            gboolean tone_kept = (keep & SFK_KEEP_SINUSOIDS) != 0;
            gboolean click_kept = (keep & SFK_KEEP_IMPULSES) != 0;
            assert_between(tone_db, tone_kept ? -0.1 : SFK_SILENCE_DB, tone_kept ? 0.0 : -60.0);
            assert_between(click_db, click_kept ? -0.1 : SFK_SILENCE_DB, click_kept ? 0.0 : -40.0);
        }
    }
}

/* A tone's points move in frequency alone, and a click's in time alone. */
static void test_pruning_by_shift(void) {
    double tone_db;
    double click_db;
    measure_pruned((SfkPruning){.most_shift_s = 0.002}, TRUE, &tone_db, &click_db);
    assert_near(tone_db, 0.0, 0.01);
    assert_between(click_db, -10.0, -3.0);
    measure_pruned((SfkPruning){.most_shift_hz = 5.0}, TRUE, &tone_db, &click_db);
    assert_between(tone_db, -10.0, -3.0);
    assert_near(click_db, 0.0, 0.1);
}

static void test_silence_and_beyond_the_recording(void) {
    SfkSpectrogramGrid beyond = {2.0, 3.0, 9000.0, 20000.0, TRUE, 20, 20};
    g_autoptr(SfkAudio) silence = make_signal(0.0, 0.0, 0.0F, FRAMES);
    g_autoptr(SfkAudio) tone = make_signal(TONE_AMPLITUDE, 0.0, 0.0F, FRAMES);
    for (int reassigned = 0; reassigned <= 1; reassigned++) {
        SfkSpectrogramMethod method = {.reassigned = reassigned, .pruning = {SFK_KEEP_BOTH, 0.2}};
        g_autoptr(SfkSpectrogram) silent = compute(silence, method, usual_grid);
        assert_near(sum_all(silent), 0.0, 0.0);
        beyond.start_s = reassigned ? 0.0 : 2.0;
        g_autoptr(SfkSpectrogram) outside = compute(tone, method, beyond);
        assert_near(sum_all(outside), 0.0, 0.0);
    }
}

static void test_bounded_work_keeps_levels(void) {
    SfkSpectrogramGrid grid = {0.1, 0.9, 0.0, 8000.0, FALSE, 8, 100};
    g_autoptr(SfkAudio) audio = make_signal(TONE_AMPLITUDE, 0.0, 0.0F, FRAMES);
    g_autoptr(SfkSpectrogram) rough =
        compute(audio, (SfkSpectrogramMethod){.reassigned = TRUE, .most_samples = 1.0}, grid);
    g_autoptr(SfkSpectrogram) fine =
        compute(audio, (SfkSpectrogramMethod){.reassigned = TRUE, .oversampled = TRUE}, grid);
    g_assert_true(rough->sparse);
    g_assert_false(fine->sparse);
    assert_near(sfk_power_to_db(sum_all(rough) / sum_all(fine)), 0.0, 0.2);
}

static void test_cancel(void) {
    g_autoptr(SfkAudio) audio = make_signal(TONE_AMPLITUDE, 0.0, 0.0F, FRAMES);
    g_autoptr(SfkWindow) window = make_window();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SfkJob) job = sfk_job_new(cancellable);
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(
        sfk_spectrogram_compute(audio, &(SfkSpectrogramMethod){window}, &usual_grid, job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_slice(void) {
    g_autoptr(SfkAudio) audio = make_signal(TONE_AMPLITUDE, 0.0, 0.0F, FRAMES);
    g_autoptr(SfkWindow) window = make_window();
    g_autoptr(GArray) slice = sfk_slice_compute(audio, window, &(SfkPruning){0}, 0.5);
    assert_near(sfk_slice_measure_db(slice, TONE_HZ, TONE_HZ), sfk_amplitude_to_db(TONE_AMPLITUDE),
                0.1);
    assert_between(sfk_slice_measure_db(slice, 2000.0, 1e6), SFK_SILENCE_DB, -90.0);
    int in_main_lobe = 0;
    for (guint bin = 0; bin < slice->len; bin++) {
        const SfkSlicePoint *point = &g_array_index(slice, SfkSlicePoint, bin);
        if (fabs(point->hz - TONE_HZ) < 40.0) {
            assert_near(point->reassigned_hz, TONE_HZ, 0.1);
            in_main_lobe++;
        }
    }
    g_assert_cmpint(in_main_lobe, >, 10);
}

static void test_window_choice(void) {
    g_autoptr(SfkAudio) tone = make_signal(TONE_AMPLITUDE, 0.0, 0.0F, FRAMES);
    g_autoptr(SfkAudio) clicks = make_signal(0.0, 0.0, 1.0F, 1777);
    g_autoptr(SfkAudio) silence = make_signal(0.0, 0.0, 0.0F, FRAMES);
    assert_between(sfk_spectrogram_choose_window_s(tone), 0.06, 0.1);
    assert_between(sfk_spectrogram_choose_window_s(clicks), 0.02, 0.03);
    assert_between(sfk_spectrogram_choose_window_s(silence), 0.04, 0.06);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spectrogram/impulse", test_impulse_collapses);
    g_test_add_func("/spectrogram/chirp", test_chirp_collapses);
    g_test_add_func("/spectrogram/level", test_tone_reads_its_level_at_any_zoom);
    g_test_add_func("/spectrogram/zoom", test_zoom_sharpens_an_impulse_without_gaps);
    g_test_add_func("/spectrogram/pruning/kind", test_pruning_separates_tone_from_click);
    g_test_add_func("/spectrogram/pruning/shift", test_pruning_by_shift);
    g_test_add_func("/spectrogram/silence", test_silence_and_beyond_the_recording);
    g_test_add_func("/spectrogram/bounded-work", test_bounded_work_keeps_levels);
    g_test_add_func("/spectrogram/cancel", test_cancel);
    g_test_add_func("/spectrogram/slice", test_slice);
    g_test_add_func("/spectrogram/window-choice", test_window_choice);
    return g_test_run();
}
