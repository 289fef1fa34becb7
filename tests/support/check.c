#include "tests/support/check.h"

void check_between(double value, double minimum, double maximum, const char *text, const char *file,
                   int line) {
    if (!(value >= minimum && value <= maximum)) {
        g_autofree char *message =
            g_strdup_printf("%s is %.9g, not between %.9g and %.9g", text, value, minimum, maximum);
        g_assertion_message(NULL, file, line, "", message);
    }
}

void check_near(double value, double wanted, double tolerance, const char *text, const char *file,
                int line) {
    check_between(value, wanted - tolerance, wanted + tolerance, text, file, line);
}

char *test_data_path(const char *name) {
    const char *folder = g_getenv("SIFAKA_TEST_DATA");
    if (!folder || !g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        g_test_skip("SIFAKA_TEST_DATA names no folder of recordings");
        return NULL;
    }
    return g_build_filename(folder, name, NULL);
}

SfkAudio *read_recording(const char *name) {
    g_autofree char *relative = g_build_filename("sounds", name, NULL);
    g_autofree char *path = test_data_path(relative);
    SfkAudio *audio = NULL;
    g_autoptr(SfkSound) sound = NULL;
    g_autoptr(GError) error = NULL;
    if (path) {
        sfk_file_read(path, NULL, &audio, &sound, NULL, &error);
        g_assert_no_error(error);
    }
    return audio;
}

void assert_same_partials(const SfkSound *sound, const SfkSound *copy) {
    g_assert_cmpuint(sfk_sound_count_partials(copy), ==, sfk_sound_count_partials(sound));
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *before = sfk_sound_get_partial(sound, i);
        const SfkPartial *after = sfk_sound_get_partial(copy, i);
        gsize counts[2];
        const SfkBreakpoint *wanted = sfk_partial_get_points(before, &counts[0]);
        const SfkBreakpoint *found = sfk_partial_get_points(after, &counts[1]);
        g_assert_cmpmem(found, counts[1] * sizeof *found, wanted, counts[0] * sizeof *wanted);
        g_assert_cmpint(sfk_partial_get_label(after), ==, sfk_partial_get_label(before));
    }
}
