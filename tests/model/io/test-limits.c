/* Files past the limits are refused by their headers. These are sparse, and take no room. */
#include "model/file/sdif-frames.h"
#include "model/io/formats.h"
#include "tests/model/io/compare.h"

#include <unistd.h>

static void assert_refused_at_size(Scratch *scratch, const GString *head, gint64 size,
                                   const char *cause) {
    const char *path = write_bytes(scratch, "large", head->str, (gssize)head->len);
    if (truncate(path, size) == 0) {
        assert_unreadable(path, NULL, cause);
    } else {
        g_test_skip("the file system cannot hold a file of this size");
    }
}

static void test_breakpoints(Scratch *scratch) {
    const guint32 rows = SFK_MAX_FILE_BREAKPOINTS + 1;
    g_autoptr(GString) head = g_string_new(NULL);
    sfk_sdif_put_file_header(head);
    sfk_sdif_begin_frame(head, "1TRC", 0.0, 1, 1);
    sfk_put_unsigned(g_string_append(head, "1TRC"), SFK_SDIF_FLOAT32, 4);
    sfk_put_unsigned(head, rows, 4);
    sfk_put_unsigned(head, 4, 4);
    assert_refused_at_size(scratch, head, (gint64)head->len + 16 * (gint64)rows,
                           "holds 200 million");
}

static void test_size(Scratch *scratch) {
    g_autoptr(GString) head = g_string_new("partial,time,frequency,amplitude\n");
    assert_refused_at_size(scratch, head, 21000000000, "20 GB at most");
}

static void test_frames(Scratch *scratch) {
    g_autoptr(SfkSound) sound =
        read_text(scratch, "id,t,hz,amp,label\n0,0,440,1,1\n0,86400,440,1,1\n");
    const char *cases[][3] = {{"a.spc", "spc-kind", "sine"},
                              {"a.txt", "spear-layout", "frames"},
                              {"a.sdif", "sdif-frames", "1hrm"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SfkOptions) options = make_options(sfk_sound_write_params(), "frame-interval",
                                                     "0.0001", cases[i][1], cases[i][2], NULL);
        g_autoptr(GError) error = NULL;
        g_assert_false(
            sfk_sound_write(sound, scratch_path(scratch, cases[i][0]), options, NULL, &error));
        g_assert_error(error, SFK_ERROR, SFK_ERROR_LIMIT);
        g_assert_cmpuint(scratch_count_files(scratch), ==, 1);
    }
}

static void test_last_frame_can_be_read(Scratch *scratch) {
    g_autoptr(SfkSound) sound = read_text(scratch, "id,t,hz,amp\n0,86399.9,440,1\n0,86400,440,1\n");
    g_autoptr(SfkOptions) options =
        make_options(sfk_sound_write_params(), "sdif-frames", "1trc", NULL);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.sdif", options);
    assert_between(sfk_sound_get_duration_s(copy), 86399.98, SFK_MAX_TIME_S);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/limits/breakpoints", test_breakpoints);
    add_scratch_test("/limits/size", test_size);
    add_scratch_test("/limits/frames", test_frames);
    add_scratch_test("/limits/last-frame-can-be-read", test_last_frame_can_be_read);
    return g_test_run();
}
