/* Text as people and other programs save it. */
#include "tests/model/io/compare.h"

#include <string.h>

#define PARTIALS_HEAD                                                                              \
    "par-text-partials-format\npoint-type time frequency amplitude\npartials-count "               \
    "2\npartials-data\n"
#define FRAMES_HEAD                                                                                \
    "par-text-frame-format\npoint-type index frequency amplitude\nframe-count 3\nframe-data\n"
#define CSV_HEAD "partial,time,frequency,amplitude\n"
#define UTU_HEAD "{\"type\": \"VutuPartials\",\n"

enum {
    SPEAR_PARTIALS,
    SPEAR_FRAMES,
    CSV,
    UTU,
};

/* All are the same sound. */
static const char *const clean[] = {
    PARTIALS_HEAD "0 2 0 0.5\n0 440.5 0.25 0.5 1441 0.125\n1 2 0.5 1.5\n0.5 880 0.5 1.5 881 0.75\n",
    FRAMES_HEAD "0 1 0 440.5 0.25\n0.5 2 1 880 0.5 0 1441 0.125\n1.5 1 1 881 0.75\n",
    CSV_HEAD "0,0,440.5,0.25\n0,0.5,1441,0.125\n1,0.5,880,0.5\n1,1.5,881,0.75\n",
    UTU_HEAD "\"p0\": {\"time\": [0, 0.5], \"freq\": [440.5, 1441], \"amp\": [0.25, 0.125]},\n"
             "\"p1\": {\"time\": [0.5, 1.5], \"freq\": [880, 881], \"amp\": [0.5, 0.75]}}\n",
};

static void assert_is_the_sound(SfkSound *taken) {
    g_autoptr(SfkSound) sound = taken;
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    const SfkBreakpoint points[] = {
        {0, 440.5F, 0.25F}, {0.5, 1441, 0.125F}, {0.5, 880, 0.5F}, {1.5, 881, 0.75F}};
    sfk_sound_builder_take(builder, sfk_partial_new(0, points, 2));
    sfk_sound_builder_take(builder, sfk_partial_new(0, points + 2, 2));
    g_autoptr(SfkSound) wanted = sfk_sound_builder_build(builder);
    assert_same_points(sound, wanted, SAME_NOISE_AND_PHASE, 0.0);
}

static char *replace(const char *text, const char *old, const char *new) {
    GString *changed = g_string_new(text);
    g_assert_cmpuint(g_string_replace(changed, old, new, 0), >, 0);
    return g_string_free(changed, FALSE);
}

static void assert_same_after(Scratch *scratch, const char *text, const char *old,
                              const char *new) {
    g_autofree char *changed = replace(text, old, new);
    assert_is_the_sound(read_text(scratch, changed));
}

static void test_encodings_and_lines(Scratch *scratch) {
    const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"};
    for (gsize i = 0; i < G_N_ELEMENTS(clean); i++) {
        for (gsize k = 0; k + 1 < 2 * G_N_ELEMENTS(encodings); k++) {
            g_autofree char *text = g_strconcat(k % 2 ? "" : "\xef\xbb\xbf", clean[i], NULL);
            gsize size;
            g_autofree char *bytes =
                g_convert(text, -1, encodings[k / 2], "UTF-8", NULL, &size, NULL);
            assert_is_the_sound(scratch_read_sound(
                scratch, write_bytes(scratch, "a.WAV", bytes, (gssize)size), NULL));
        }
        for (const char *const *end = (const char *[]){"\r", "\r\n", "\n\n", " \t\r\r\n", NULL};
             *end; end++) {
            assert_same_after(scratch, clean[i], "\n", *end);
        }
        g_autofree char *unfinished = g_strchomp(g_strdup(clean[i]));
        assert_is_the_sound(read_text(scratch, unfinished));
    }
    for (gsize i = SPEAR_PARTIALS; i <= SPEAR_FRAMES; i++) {
        assert_same_after(scratch, clean[i], " ", "\t");
        assert_same_after(scratch, clean[i], ".", ",");
    }
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static void test_spreadsheets(Scratch *scratch) {
    g_autofree char *semicolons = replace(clean[CSV], ",", ";");
    assert_same_after(scratch, semicolons, ".", ",");
    assert_same_after(scratch, semicolons, ";", "\t");
    assert_same_after(scratch, clean[CSV], "partial", "Flute: time, frequency\n,,,\n\nPARTIAL");
    assert_same_after(scratch, clean[CSV], "1441", "\"1,441.0\"");
    assert_same_after(scratch, clean[CSV], "0.125\n", "1.25E-01,,\n# a note\n,,,\n");
    g_assert_cmpstr(scratch->warnings->str, ==, "");
    assert_is_the_sound(
        read_text(scratch, "Amp;Who;\"Time (ms)\";Freq [kHz];Partial #\n0,75;é;1 500;0,881;7\n"
                           "0,25;;0;0,4405;3\n0,5;;500;0,88;7\n0,125;;500;1,441;3\n"));
    assert_holds(scratch->warnings->str, "these columns were ignored: Who\n");
    g_autoptr(SfkSound) sound =
        read_text(scratch, "id,t,hz,amplitude_db,phase (°)\n1,0,9,−20,90\n1,1,9,-inf,\n");
    assert_near(get_point(sound, 0, 0).amplitude, 0.1, 1e-7);
    assert_near(get_point(sound, 0, 0).phase_rad, G_PI_2, 1e-6);
    assert_near(get_point(sound, 0, 1).amplitude, 0.0, 0.0);
}

static void assert_marker_name(Scratch *scratch, const char *bytes, const char *encoding,
                               const char *name) {
    g_autofree char *text = g_strconcat("id,t,hz,amp,marker\n,1,,,", bytes, "\n", NULL);
    g_autoptr(SfkOptions) options =
        make_options(sfk_read_params(), encoding ? "text-encoding" : NULL, encoding, NULL);
    g_autoptr(SfkSound) sound =
        scratch_read_sound(scratch, write_bytes(scratch, "a", text, -1), options);
    g_assert_cmpstr(sfk_markers_get(sfk_sound_get_markers(sound), &(gsize){0})->name, ==, name);
}

static void test_code_pages(Scratch *scratch) {
    assert_marker_name(scratch, "\xc4\xf3\xe3", "CP1251", "Дуг");
    g_assert_cmpstr(scratch->warnings->str, ==, "");
    assert_marker_name(scratch, "caf\xe9 \x80", NULL, "café €");
    assert_holds(scratch->warnings->str, "was read as Western");
    assert_marker_name(scratch, "éé\xe9", NULL, "éé\xef\xbf\xbd");
    assert_holds(scratch->warnings->str, "some bytes are not UTF-8");
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_read_params());
    g_autoptr(GError) error = NULL;
    g_assert_false(sfk_options_set(options, "text-encoding", "none\xff", &error));
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
}

static void test_thousands_or_decimals(Scratch *scratch) {
    g_autoptr(SfkSound) certain = read_text(scratch, "id;t;hz;amp\n1;0;1,880;0,250\n");
    assert_near(get_point(certain, 0, 0).frequency_hz, 1.88, 1e-6);
    g_assert_cmpstr(scratch->warnings->str, ==, "");
    g_autoptr(SfkSound) doubtful = read_text(scratch, "id,t (ms),hz,amp (dB)\n1,0,\"1,880\",-6\n");
    assert_near(get_point(doubtful, 0, 0).frequency_hz, 1.88, 1e-6);
    assert_holds(scratch->warnings->str, "“,” was read as a decimal mark");
}

static void test_spear_frames(Scratch *scratch) {
    g_autoptr(SfkSound) sound =
        read_text(scratch, FRAMES_HEAD "0 1 5 100 1\n0 1 5 101 1\n1 0\n2 1 5 200 1\n");
    g_assert_cmpuint(sfk_sound_count_partials(sound), ==, 2);
    assert_near(get_point(sound, 0, 1).frequency_hz, 101.0, 0.0);
    assert_near(get_point(sound, 1, 0).time_s, 2.0, 0.0);
}

static void test_utu_members(Scratch *scratch) {
    assert_is_the_sound(read_text(
        scratch,
        "{\"p10\":{\"amp\":[\"0.5\",0.75,],\"freq\":[880,881],\"time\":[0.5,1.5],\"x\":{}},"
        "\"pitch\":3,\"other\":{\"time\":[null]},\"p3\":{},\"type\":\"Vutu\\u0050artials\","
        "\"p2\":{\"amp\":[0.25,0.125],\"freq\":[440.5,1441],\"time\":[0,5e-1]}}"));
    assert_same_after(scratch, clean[UTU], "p1", "p0");
    g_autoptr(SfkSound) named =
        read_text(scratch, UTU_HEAD "\"source\":\"\\u00e9\\ud83c\\uDFB5\\t\\/\\\\\"}");
    g_assert_cmpstr(sfk_sound_get_metadata(named, "vutu-source"), ==, "é🎵\t/\\");
}

/* Wherever a file is cut, what is read is right. Only a table's last cell can be cut unseen. */
static void test_truncation(Scratch *scratch) {
    g_autoptr(SfkSound) whole = read_text(scratch, clean[CSV]);
    g_autofree char *table = replace(clean[CSV], "\n", ",\n");
    for (gsize i = 0; i < G_N_ELEMENTS(clean); i++) {
        const char *text = i == CSV ? table : clean[i];
        guint warned = 0;
        for (gsize size = 1; size < strlen(text) - strlen("0.75\n"); size++) {
            g_autoptr(SfkAudio) audio = NULL;
            g_autoptr(SfkSound) sound = NULL;
            g_autoptr(GBytes) bytes = g_bytes_new(text, size);
            g_string_truncate(scratch->warnings, 0);
            if (!sfk_file_read_bytes(bytes, "cut", NULL, &audio, &sound, scratch->job, NULL)) {
                continue;
            }
            gboolean is_warned =
                strstr(scratch->warnings->str, "cut: the file is truncated") != NULL;
            g_assert_true(is_warned || i == CSV);
            warned += is_warned;
            for (gsize k = 0; k < sfk_sound_count_partials(sound); k++) {
                gsize count;
                const SfkBreakpoint *points =
                    sfk_partial_get_points(sfk_sound_get_partial(sound, k), &count);
                assert_near(points[count - 1].amplitude, get_point(whole, k, count - 1).amplitude,
                            0.0);
            }
        }
        g_assert_cmpuint(warned, >, 10);
    }
}

static void test_refusals(Scratch *scratch) {
    static const char *const cases[][2] = {
        {PARTIALS_HEAD "0 -1 0 0\n0 1 1\n", "a count is negative, fractional or absurd, on line 5"},
        {PARTIALS_HEAD "0 2 0 0\n0 1 1\n1 1 0 0\n", "fewer numbers than stated, on line 6"},
        {PARTIALS_HEAD "0 1 0 0\n0 1 1 2\n", "more numbers than stated, on line 6"},
        {PARTIALS_HEAD "0 1 0 0\n1e9 1 1\n", "not a number within 24 hours, on line 6"},
        {PARTIALS_HEAD "0 199999999 0 0\n", "truncated before its first partial"},
        {"par-text-partials-format\npartials-count 1e12\npartials-data\n", "absurd, on line 2"},
        {"par-text-partials-format\npoint-type time amplitude frequency\n", "point type is not"},
        {FRAMES_HEAD "0 1 4e9 1 1\n", "index is negative or absurd, on line 5"},
        {FRAMES_HEAD "0 1 0 nan 1\n", "“nan” is not a number, on line 5"},
        {FRAMES_HEAD "0 1 0 1e999 1\n", "“1e999” is not a number"},
        {FRAMES_HEAD "0.5 1 0 1,234 1\n", "“1,234” is ambiguous"},
        {CSV_HEAD "0,0,5,440,0,25\n", "more cells than the header"},
        {CSV_HEAD "\n0,0,440,\n", "the “amplitude” cell is empty, on line 3"},
        {CSV_HEAD "0,0,440,-6\n", "for decibels"},
        {CSV_HEAD "0.5,0,440,1\n", "not a whole number"},
        {CSV_HEAD "0,0,0x10,1\n", "“0x10” is not a number"},
        {CSV_HEAD "0,0,\"440,1\n0,1,440,1\n", "never closed, on line 2"},
        {"partial,time (beats),frequency,amplitude\n", "no “time” column in a known unit"},
        {"partial,time,frequency,hz,amplitude\n", "columns 3 and 4 both hold “frequency”"},
        {"0,0.1,440,0.5\n0,0.2,440,0.5\n", "needs a header"},
        {"{\"name\": 1}", "not from Vutu"},
        {UTU_HEAD "\"p0\":{\"time\":[0,1],\"freq\":[1],\"amp\":[1,1]}}",
         "p0: “freq” is not as long as “time”, on line 2"},
        {UTU_HEAD "\"p0\":{\"time\":[null]}}", "“null” is not a number"},
        {UTU_HEAD "\"a\":\"\\ud83c\\ud:\"}", "a wrong escape, on line 2"},
        {UTU_HEAD "\"a\":\"\\x\"}", "a wrong escape"},
        {UTU_HEAD "\"a\" 1}", "“:” is missing, on line 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_text_refused(scratch, cases[i][0], cases[i][1]);
    }
    g_autofree char *brackets = g_strnfill(100000, '[');
    g_autofree char *deep = g_strconcat("{\"a\":", brackets, NULL);
    assert_text_refused(scratch, deep, "nested too deeply");
    static const char zero[] = CSV_HEAD "0,0,4\0,1\n";
    assert_unreadable(write_bytes(scratch, "a", zero, sizeof zero - 1), NULL,
                      "zero byte, on line 2");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/text/encodings-and-lines", test_encodings_and_lines);
    add_scratch_test("/text/spreadsheets", test_spreadsheets);
    add_scratch_test("/text/code-pages", test_code_pages);
    add_scratch_test("/text/thousands-or-decimals", test_thousands_or_decimals);
    add_scratch_test("/text/spear-frames", test_spear_frames);
    add_scratch_test("/text/utu-members", test_utu_members);
    add_scratch_test("/text/truncation", test_truncation);
    add_scratch_test("/text/refusals", test_refusals);
    return g_test_run();
}
