#include "tests/support/check.h"
#include "ui/session/recorder.h"

#include <glib/gstdio.h>
#include <sifaka/files.h>
#include <signal.h>
#include <sys/resource.h>

enum {
    RATE_HZ = 48000,
    PERIOD = 1009
};

static char *home;

/* Its folder is not there yet. */
static char *make_stem(void) {
    return g_build_filename(home, "new folder", "take", NULL);
}

static float make_sample(gsize index) {
    return (float)(index % PERIOD) / 512.0F;
}

static void feed(SfkRecorder *recorder, gsize first, gsize frames) {
    g_autofree float *samples = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        samples[i] = make_sample(first + i);
    }
    sfk_recorder_feed(recorder, samples, frames);
}

static char *collect(SfkRecorder *recorder, GError **error) {
    char *path = NULL;
    while (!sfk_recorder_collect(recorder, &path, error)) {
        g_usleep(1000);
    }
    g_assert_false(sfk_recorder_is_busy(recorder) || sfk_recorder_is_recording(recorder));
    return path;
}

/* Returns the number of frames, all of which are as they were fed, and removes the file. */
static gsize check_file(const char *path) {
    g_autoptr(SfkAudio) audio = NULL;
    g_autoptr(SfkSound) sound = NULL;
    g_autoptr(GError) error = NULL;
    sfk_file_read(path, NULL, &audio, &sound, NULL, &error);
    g_assert_no_error(error);
    assert_near(sfk_audio_get_rate_hz(audio), RATE_HZ, 0.0);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    for (gsize i = 0; i < frames; i++) {
        g_assert_true(samples[i] == make_sample(i));
    }
    g_autofree char *folder = g_path_get_dirname(path);
    g_remove(path);
    g_rmdir(folder);
    return frames;
}

/* Together they go round the ring. */
static void test_takes_are_exact_and_apart(void) {
    const gsize frames = 1500001;
    g_autofree char *stem = make_stem();
    g_autoptr(SfkRecorder) recorder = sfk_recorder_new();
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (gsize take = 0; take < 2; take++) {
        feed(recorder, 7, 100);
        sfk_recorder_start(recorder, stem, RATE_HZ);
        feed(recorder, 0, 33);
        feed(recorder, 33, frames + take - 33);
        sfk_recorder_stop(recorder);
        g_autoptr(GError) error = NULL;
        g_ptr_array_add(paths, collect(recorder, &error));
        g_assert_no_error(error);
    }
    g_assert_true(g_str_has_suffix(paths->pdata[1], "take 2.wav"));
    g_assert_cmpuint(check_file(paths->pdata[0]), ==, frames);
    g_assert_cmpuint(check_file(paths->pdata[1]), ==, frames + 1);
}

static void test_freeing_finishes_the_file(void) {
    g_autofree char *stem = make_stem();
    SfkRecorder *recorder = sfk_recorder_new();
    sfk_recorder_start(recorder, stem, RATE_HZ);
    feed(recorder, 0, 5000);
    sfk_recorder_free(recorder);
    g_autofree char *path = g_strconcat(stem, ".wav", NULL);
    g_assert_cmpuint(check_file(path), ==, 5000);
}

static void test_overflow_is_reported(void) {
    g_autofree char *stem = make_stem();
    g_autoptr(SfkRecorder) recorder = sfk_recorder_new();
    sfk_recorder_start(recorder, stem, RATE_HZ);
    feed(recorder, 0, 1000);
    feed(recorder, 1000, (gsize)50 * RATE_HZ);
    sfk_recorder_stop(recorder);
    g_autoptr(GError) error = NULL;
    g_autofree char *path = collect(recorder, &error);
    g_assert_nonnull(strstr(error->message, "50.0 s"));
    g_assert_cmpuint(check_file(path), ==, 1000);
}

static void test_full_disk_keeps_the_start(void) {
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    (void)signal(SIGXFSZ, SIG_IGN);
    g_autofree char *stem = make_stem();
    g_autoptr(SfkRecorder) recorder = sfk_recorder_new();
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){40000, usual.rlim_max});
    sfk_recorder_start(recorder, stem, RATE_HZ);
    feed(recorder, 0, RATE_HZ);
    g_autoptr(GError) error = NULL;
    g_autofree char *path = collect(recorder, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_nonnull(strstr(error->message, g_strerror(EFBIG)));
    assert_between(check_file(path), 9900, 10000);
}

static void test_bad_folder_is_named(void) {
    g_autoptr(SfkRecorder) recorder = sfk_recorder_new();
    sfk_recorder_start(recorder, "/dev/null/folder/take", RATE_HZ);
    g_autoptr(GError) error = NULL;
    g_assert_null(collect(recorder, &error));
    g_assert_nonnull(strstr(error->message, "/dev/null/folder"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    home = g_dir_make_tmp("sifaka-XXXXXX", NULL);
    g_test_add_func("/recorder/takes-are-exact-and-apart", test_takes_are_exact_and_apart);
    g_test_add_func("/recorder/freeing-finishes-the-file", test_freeing_finishes_the_file);
    g_test_add_func("/recorder/overflow-is-reported", test_overflow_is_reported);
    g_test_add_func("/recorder/full-disk-keeps-the-start", test_full_disk_keeps_the_start);
    g_test_add_func("/recorder/bad-folder-is-named", test_bad_folder_is_named);
    int status = g_test_run();
    g_rmdir(home);
    g_free(home);
    return status;
}
