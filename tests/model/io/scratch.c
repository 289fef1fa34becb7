#include "tests/model/io/scratch.h"
#include "model/units.h"

#include <glib/gstdio.h>
#include <string.h>

typedef struct {
    void (*run)(Scratch *scratch);
} Test;

static void note_warning(const char *message, gpointer warnings) {
    g_string_append_printf(warnings, "%s\n", message);
}

static void run_test(gconstpointer data) {
    Scratch scratch = {g_dir_make_tmp("sifaka-test-XXXXXX", NULL), g_string_chunk_new(256),
                       g_cancellable_new(), NULL, g_string_new(NULL)};
    g_assert_nonnull(scratch.folder);
    scratch.job = sfk_job_new(scratch.cancellable);
    sfk_job_on_warning(scratch.job, note_warning, scratch.warnings);
    ((const Test *)data)->run(&scratch);

    g_autoptr(GDir) folder = g_dir_open(scratch.folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_assert_no_errno(g_remove(scratch_path(&scratch, name)));
    }
    g_assert_no_errno(g_rmdir(scratch.folder));
    g_free(scratch.folder);
    g_string_chunk_free(scratch.paths);
    g_object_unref(scratch.cancellable);
    sfk_job_free(scratch.job);
    g_string_free(scratch.warnings, TRUE);
}

void add_scratch_test(const char *name, void (*test)(Scratch *scratch)) {
    g_test_add_data_func_full(name, g_memdup2(&(Test){test}, sizeof(Test)), run_test, g_free);
}

const char *scratch_path(Scratch *scratch, const char *name) {
    g_autofree char *path = g_build_filename(scratch->folder, name, NULL);
    return g_string_chunk_insert(scratch->paths, path);
}

guint scratch_count_files(const Scratch *scratch) {
    g_autoptr(GDir) folder = g_dir_open(scratch->folder, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(folder)) {
        count++;
    }
    return count;
}

GBytes *read_whole_file(const char *path) {
    char *data;
    gsize size;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    return g_bytes_new_take(data, size);
}

void write_whole_file(const char *path, const void *data, gsize size) {
    /* GLib 2.74 would leave the end of a longer file. */
    g_remove(path);
    g_assert_true(
        g_file_set_contents_full(path, data, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void read_file(Scratch *scratch, const char *path, const SfkOptions *options,
                      SfkAudio **audio, SfkSound **sound) {
    GError *error = NULL;
    sfk_file_read(path, options, audio, sound, scratch->job, &error);
    g_assert_no_error(error);
    g_assert_true(!*audio != !*sound);
}

SfkAudio *scratch_read_audio(Scratch *scratch, const char *path, const SfkOptions *options) {
    SfkAudio *audio;
    SfkSound *sound;
    read_file(scratch, path, options, &audio, &sound);
    g_assert_nonnull(audio);
    return audio;
}

SfkSound *scratch_read_sound(Scratch *scratch, const char *path, const SfkOptions *options) {
    SfkAudio *audio;
    SfkSound *sound;
    read_file(scratch, path, options, &audio, &sound);
    g_assert_nonnull(sound);
    return sound;
}

void assert_holds(const char *text, const char *part) {
    if (!strstr(text, part)) {
        g_error("“%s” lacks “%s”", text, part);
    }
}

void assert_unreadable(const char *path, const SfkOptions *options, const char *cause) {
    SfkAudio *audio;
    SfkSound *sound;
    g_autoptr(GError) error = NULL;
    g_assert_false(sfk_file_read(path, options, &audio, &sound, NULL, &error));
    g_assert_true(!audio && !sound);
    g_assert_true(g_str_has_prefix(error->message, path));
    assert_holds(error->message, cause);
}

SfkAudio *make_sine(double amplitude, gsize frames, const SfkMarkers *markers) {
    float *samples = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        samples[i] = (float)(amplitude * sin(SFK_TAU * 1000.0 * (double)i / 48000.0));
    }
    return sfk_audio_new_take(samples, frames, 48000.0, markers);
}

static SfkPartial *make_random_partial(GRand *random) {
    SfkBreakpoint points[12];
    gsize count = g_rand_int_range(random, 1, G_N_ELEMENTS(points) + 1);
    double time_s = g_rand_double_range(random, -0.02, 0.5) * pow(g_rand_double(random), 4.0);
    for (gsize i = 0; i < count; i++) {
        points[i].time_s = time_s;
        points[i].frequency_hz = (float)(g_rand_int_range(random, 0, 9) * 1234.567);
        points[i].amplitude = (float)(g_rand_int_range(random, 0, 5) * 0.0123);
        points[i].noisiness = (float)g_rand_double(random);
        points[i].phase_rad = (float)g_rand_double_range(random, -G_PI, G_PI);
        time_s += fmax(g_rand_double_range(random, -0.003, 0.02), 0.0);
    }
    return sfk_partial_new(g_rand_int_range(random, -1, 5), points, count);
}

SfkSound *make_random_sound(guint32 seed, gsize partials) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (gsize i = 0; i < partials; i++) {
        sfk_sound_builder_take(builder, make_random_partial(random));
    }
    const SfkMarker list[] = {{0.1, "attack"}, {g_rand_double(random), ""}, {0.3, "終わり\t<é>"}};
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, G_N_ELEMENTS(list));
    sfk_sound_builder_set_markers(builder, markers);
    sfk_sound_builder_set_noise_width_hz(builder, g_rand_double_range(random, 20.0, 900.0));
    sfk_sound_builder_set_phases_trusted(builder, g_rand_boolean(random));
    sfk_sound_builder_set_metadata(builder, "a key\twith {marks}", " 100%20; two\nlines ");
    sfk_sound_builder_set_metadata(builder, "WrittenBy", "Sifaka_is_only_a_value_here");
    sfk_sound_builder_set_metadata(builder, "empty", "");
    return sfk_sound_builder_build(builder);
}
