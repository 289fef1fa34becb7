/* One small file for each habit of other programs. */
#include "model/file/sdif-frames.h"
#include "tests/model/io/scratch.h"

#include <math.h>

#define CELLS(...) (const double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)

enum {
    SIZE_AT = 4,
    ROWS_AT = 32,
};

static GString *begin_file(void) {
    GString *file = g_string_new(NULL);
    sfk_sdif_put_file_header(file);
    return file;
}

/* Returns where the frame starts. */
static gsize add_frame(GString *file, const char *signature, double time_s, int stream,
                       gsize columns, const double *cells, gsize count) {
    gsize frame = sfk_sdif_begin_frame(file, signature, time_s, stream, 1);
    sfk_sdif_put_numbers(file, signature, cells, count / columns, columns);
    sfk_sdif_end_frame(file, frame);
    return frame;
}

static void add_text(GString *file, const char *signature, const char *text) {
    gsize frame = sfk_sdif_begin_frame(file, signature, -INFINITY, -3, 1);
    sfk_sdif_put_text(file, signature, text, strlen(text));
    sfk_sdif_end_frame(file, frame);
}

static void patch(GString *file, gsize at, guint32 value) {
    value = GUINT32_TO_BE(value);
    memcpy(file->str + at, &value, sizeof value);
}

static const char *save(Scratch *scratch, GString *file) {
    const char *path = scratch_path(scratch, "fixture");
    g_assert_true(g_file_set_contents_full(path, file->str, (gssize)file->len, 0, 0600, NULL));
    g_string_free(file, TRUE);
    return path;
}

/* Compares with "label: time hz amplitude noisiness, ...; " for each partial. */
static void assert_sound(const SfkSound *sound, const char *wanted) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        gsize count;
        const SfkBreakpoint *points = sfk_partial_get_points(partial, &count);
        g_string_append_printf(text, "%s%d:", i ? "; " : "", sfk_partial_get_label(partial));
        for (const SfkBreakpoint *point = points; point < points + count; point++) {
            g_string_append_printf(text, "%s %g %g %g %g", point > points ? "," : "", point->time_s,
                                   point->frequency_hz, point->amplitude, point->noisiness);
        }
    }
    g_assert_cmpstr(text->str, ==, wanted);
    g_assert_false(sfk_sound_get_phases_trusted(sound));
}

static void assert_file(Scratch *scratch, GString *file, const char *wanted) {
    g_autoptr(SfkSound) sound = scratch_read_sound(scratch, save(scratch, file), NULL);
    assert_sound(sound, wanted);
}

static void test_loris_frame_sizes(Scratch *scratch) {
    GString *file = begin_file();
    add_frame(file, "RBEL", 0, 2, 2, CELLS(0, 7));
    patch(file, add_frame(file, "RBEP", 1, 1, 6, CELLS(0, 100, 0.5, 6, 0.25, 0.5)) + SIZE_AT, 56);
    patch(file, add_frame(file, "RBEP", 2, 1, 6, CELLS(1, 300, 1, 0, 0, 0)) + SIZE_AT, 56);
    patch(file, add_frame(file, "RBEP", 3, 1, 6, CELLS(0, 110, 0.5, -6, 1, 0)) + SIZE_AT, 56);
    assert_file(scratch, file, "7: 1.5 100 0.5 0.25, 3 110 0.5 1; 0: 2 300 1 0");
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static void test_spear_offsets(Scratch *scratch) {
    for (int declared = 0; declared < 2; declared++) {
        GString *file = begin_file();
        add_text(file, "1TYP", declared ? "{ 1MTD 1TRC { time_offset } }" : "1MTD 1TRC {other}");
        add_frame(file, "1TRC", 1, 0, 5, CELLS(0, 100, 0.5, 0, 0.25));
        add_frame(file, "1TRC", 2, 0, 5, NULL, 0);
        add_frame(file, "1TRC", 3, 0, 5, CELLS(0, 100, 0.5, 0, 0.5));
        assert_file(scratch, file,
                    declared ? "0: 1.25 100 0.5 0, 3.5 100 0.5 0"
                             : "0: 1 100 0.5 0; 0: 3 100 0.5 0");
    }
}

static void test_harmonic_gap(Scratch *scratch) {
    GString *file = begin_file();
    add_frame(file, "1HRM", 1, 0, 3, CELLS(1, 100, 1, 2, 200, 1));
    add_frame(file, "1HRM", 2, 0, 3, CELLS(1, 100, 1));
    add_frame(file, "1HRM", 3, 0, 3, CELLS(2, 200, 1, 1, 100, 1));
    assert_file(scratch, file, "1: 1 100 1 0, 2 100 1 0, 3 100 1 0; 2: 1 200 1 0; 2: 3 200 1 0");
}

static void test_one_breakpoint_a_frame(Scratch *scratch) {
    GString *file = begin_file();
    for (int i = 0; i < 40; i++) {
        add_frame(file, "1TRC", i * 0.01, 0, 4, CELLS(i % 2, 100, 0.5, 0));
    }
    g_autoptr(SfkSound) sound = scratch_read_sound(scratch, save(scratch, file), NULL);
    g_assert_cmpuint(sfk_sound_count_partials(sound), ==, 2);
}

static void test_odd_points(Scratch *scratch) {
    GString *file = begin_file();
    add_frame(file, "1TRC", 0, 0, 4, CELLS(1, 0, 0, 0));
    add_frame(file, "1TRC", 1, 0, 4, CELLS(1, 100, 0.5, 0));
    add_frame(file, "1TRC", 1, 0, 4, CELLS(1, -110, -0.25, 0));
    add_frame(file, "1TRC", 0.5, 0, 2, CELLS(1, 90));
    add_frame(file, "1TRC", 2, 0, 4, CELLS(1, 0, 0, 0));
    assert_file(scratch, file, "0: 0 90 0 0, 0.5 90 1 0, 1 100 0.5 0, 1 110 0.25 0, 2 110 0 0");
}

static void test_old_loris(Scratch *scratch) {
    GString *file = begin_file();
    add_frame(file, "1TRC", 1, 0, 7, CELLS(0, 100, 1, 0, 0.5, 0.25, 0));
    add_frame(file, "1TRC", 2, 0, 7, CELLS(0, 999, 1, 0, 0.5, 0.25, 1));
    add_frame(file, "1TRC", 3, 0, 7, CELLS(0, 110, 1, 0, 0, 0, 0));
    assert_file(scratch, file, "0: 1.25 100 1 0.5, 3 110 1 0");
}

static void test_streams_and_tables(Scratch *scratch) {
    GString *file = begin_file();
    add_text(file, "1IDS", "");
    add_text(file, "1NVT", "Date\tMon 10%20 \nstray line\nName\tcaf\xe9\n");
    add_frame(file, "1TRC", 1, 5, 3, CELLS(2e9, 500, 1));
    add_frame(file, "1FQ0", 1, 3, 1, CELLS(220));
    add_frame(file, "1TRC", 1.5, -1, 3, CELLS(2e9, 100, 1));
    add_frame(file, "1TRC", 2, 5, 3, CELLS(2e9, 500, 1));
    const char *path = save(scratch, file);
    g_autoptr(SfkSound) all = scratch_read_sound(scratch, path, NULL);
    assert_sound(all, "0: 1.5 100 1 0; 0: 1 500 1 0, 2 500 1 0");
    assert_holds(scratch->warnings->str, "several streams");
    g_assert_cmpstr(sfk_sound_get_metadata(all, "Date"), ==, "Mon 10%20");
    g_assert_cmpstr(sfk_sound_get_metadata(all, "Name"), ==, "café");

    g_autoptr(SfkOptions) options = make_options(sfk_read_params(), "sdif-stream", "-1", NULL);
    g_autoptr(SfkSound) one = scratch_read_sound(scratch, path, options);
    assert_sound(one, "0: 1.5 100 1 0");
    g_assert_true(sfk_options_set(options, "sdif-stream", "3", NULL));
    assert_unreadable(path, options, "stream 3");
}

static void test_no_partials(Scratch *scratch) {
    GString *file = begin_file();
    add_frame(file, "1RES", 0, 0, 4, CELLS(100, 1, 1, 0));
    g_string_overwrite(file, add_frame(file, "1TRC", 1, 0, 4, CELLS(1, 100, 1, 0)), "1MRK");
    assert_unreadable(save(scratch, file), NULL, "1RES (resonances), 1MRK (markers)");
    assert_unreadable(save(scratch, begin_file()), NULL, "no partials");
}

static void test_truncated(Scratch *scratch) {
    GString *file = begin_file();
    add_frame(file, "1TRC", 1, 0, 3, CELLS(1, 100, 1, 2, 200, 1));
    add_frame(file, "1TRC", 2, 0, 3, CELLS(1, 100, 1, 2, 200, 1));
    assert_file(scratch, g_string_truncate(file, file->len - 1),
                "0: 1 100 1 0, 2 100 1 0; 0: 1 200 1 0");
    assert_holds(scratch->warnings->str, "truncated");
}

static void test_absurd_values(Scratch *scratch) {
    static const struct {
        double row[6];
        const char *cause;
    } cases[] = {
        {{-1}, "index"},
        {{1e18}, "index"},
        {{NAN}, "index"},
        {{0, NAN}, "frequency"},
        {{0, 1, 1e300}, "amplitude"},
        {{0, 1, 1, INFINITY}, "phase"},
        {{0, 1, 1, 0, NAN}, "noisiness"},
        {{0, 1, 1, 0, 0, 1e12}, "time"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        GString *file = begin_file();
        add_frame(file, "RBEP", 0, 0, 6, cases[i].row, 6);
        const char *path = save(scratch, file);
        assert_unreadable(path, NULL, cases[i].cause);
        assert_unreadable(path, NULL, "at byte 40");
    }
    const guint32 row_counts[] = {G_MAXINT32, G_MAXUINT32};
    for (gsize i = 0; i < G_N_ELEMENTS(row_counts); i++) {
        GString *file = begin_file();
        patch(file, add_frame(file, "1TRC", 0, 0, 3, CELLS(1, 100, 1)) + ROWS_AT, row_counts[i]);
        assert_unreadable(save(scratch, file), NULL, i ? "negative" : "more than the file holds");
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/sdif/loris-frame-sizes", test_loris_frame_sizes);
    add_scratch_test("/sdif/spear-offsets", test_spear_offsets);
    add_scratch_test("/sdif/harmonic-gap", test_harmonic_gap);
    add_scratch_test("/sdif/one-breakpoint-a-frame", test_one_breakpoint_a_frame);
    add_scratch_test("/sdif/odd-points", test_odd_points);
    add_scratch_test("/sdif/old-loris", test_old_loris);
    add_scratch_test("/sdif/streams-and-tables", test_streams_and_tables);
    add_scratch_test("/sdif/no-partials", test_no_partials);
    add_scratch_test("/sdif/truncated", test_truncated);
    add_scratch_test("/sdif/absurd-values", test_absurd_values);
    return g_test_run();
}
