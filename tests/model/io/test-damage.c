/* A damaged file gives either a valid result or an error that names it. */
#include "tests/model/io/scratch.h"

#include <math.h>

enum {
    MUTATIONS = 2000
};

static void check_result(const SfkAudio *audio, const SfkSound *sound) {
    gsize count = 0;
    const float *samples = audio ? sfk_audio_get_samples(audio, &count) : NULL;
    for (gsize i = 0; i < count; i++) {
        g_assert_true(isfinite(samples[i]));
    }
    for (gsize i = 0; sound && i < sfk_sound_count_partials(sound); i++) {
        const SfkBreakpoint *points =
            sfk_partial_get_points(sfk_sound_get_partial(sound, i), &count);
        g_assert_true(sfk_breakpoints_check(points, count, NULL));
    }
}

static gboolean try_reading(const guint8 *data, gsize size) {
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(SfkAudio) audio = NULL;
    g_autoptr(SfkSound) sound = NULL;
    g_autoptr(GError) error = NULL;
    if (!sfk_file_read_bytes(bytes, "damaged", NULL, &audio, &sound, NULL, &error)) {
        g_assert_true(g_str_has_prefix(error->message, "damaged: "));
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        return FALSE;
    }
    g_assert_true(!audio != !sound);
    check_result(audio, sound);
    return TRUE;
}

static void damage(const char *path) {
    static const guint8 extremes[] = {0x00, 0x01, 0x7f, 0x80, 0xff};
    g_autoptr(GBytes) bytes = read_whole_file(path);
    gsize size;
    const guint8 *original = g_bytes_get_data(bytes, &size);
    for (gsize length = 0; length < size; length++) {
        try_reading(original, length);
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(size);
    int readable = 0;
    for (int i = 0; i < MUTATIONS; i++) {
        g_autofree guint8 *data = g_memdup2(original, size);
        for (int change = g_rand_int_range(random, 1, 5); change > 0; change--) {
            guint32 choice = g_rand_int(random);
            data[g_rand_int_range(random, 0, (int)size)] =
                choice & 0x100 ? (guint8)choice : extremes[choice % sizeof extremes];
        }
        readable += try_reading(data, size);
    }
    /* Both outcomes must have been tried. */
    assert_between(readable, 1, MUTATIONS - 1);
}

static void test_sdif(Scratch *scratch) {
    g_autoptr(SfkSound) sound = make_random_sound(3, 4);
    const char *kinds[] = {"rbep", "1trc"};
    const char *path = scratch_path(scratch, "a.sdif");
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autoptr(SfkOptions) options =
            make_options(sfk_sound_write_params(), "sdif-frames", kinds[i], NULL);
        g_assert_true(sfk_sound_write(sound, path, options, NULL, NULL));
        damage(path);
    }
}

static void test_audio(Scratch *scratch) {
    g_autoptr(SfkMarkers) markers = sfk_markers_new((SfkMarker[]){{0.0, "a"}, {0.001, "bc"}}, 2);
    g_autoptr(SfkAudio) audio = make_sine(0.5, 50, markers);
    const char *names[] = {"a.wav", "a.aiff", "a.flac"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *path = scratch_path(scratch, names[i]);
        g_assert_true(sfk_audio_write((const SfkAudio *[]){audio}, 1, path, NULL, NULL, NULL));
        damage(path);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/damage/sdif", test_sdif);
    add_scratch_test("/damage/audio", test_audio);
    return g_test_run();
}
