/* SPEAR, Vutu and CSV keep what they can hold and name the rest, in every locale. */
#include "model/io/text-numbers.h"
#include "model/sound-private.h"
#include "tests/model/io/compare.h"

#include <json-glib/json-glib.h>
#include <locale.h>
#include <math.h>

enum {
    SEEDS = 12
};

static void test_exact(Scratch *scratch) {
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SfkSound) sound = make_random_sound(seed, (gsize)seed * seed * seed);
        g_autoptr(SfkSound) csv = round_trip(scratch, sound, "a.csv", NULL);
        assert_same_points(csv, sound, SAME_NOISE_AND_PHASE | SAME_LABELS, 0.0);
        assert_same_markers(csv, sound, 0.0);
        g_autoptr(SfkSound) utu = round_trip(scratch, sound, "a.utu", NULL);
        assert_same_points(utu, sound, SAME_NOISE_AND_PHASE, 0.0);
        g_autoptr(SfkSound) spear = round_trip(scratch, sound, "a.txt", NULL);
        assert_same_points(spear, sound, 0, 1e-9);
        g_assert_false(sfk_sound_get_phases_trusted(spear));
    }
    assert_holds(scratch->warnings->str,
                 "a.csv: CSV drops: the note that the phases are exact, noise width, metadata\n");
    assert_holds(scratch->warnings->str,
                 "a.utu: Vutu drops: noise width, metadata, labels, markers\n");
    assert_holds(scratch->warnings->str,
                 "a.txt: SPEAR drops: phases, metadata, noisiness, labels, markers\n");
}

static void test_nothing_lost_nothing_said(Scratch *scratch) {
    g_autoptr(SfkSound) sound = read_text(scratch, "id,t,hz,amp\n0,0,440,0.5\n0,1,441,0\n");
    for (const char *const *name = (const char *[]){"a.csv", "a.utu", "a.txt", NULL}; *name;
         name++) {
        sfk_sound_unref(round_trip(scratch, sound, *name, NULL));
    }
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static void test_spear_frames_match_1trc(Scratch *scratch) {
    g_autoptr(SfkOptions) options = make_options(sfk_sound_write_params(), "spear-layout", "frames",
                                                 "sdif-frames", "1trc", NULL);
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SfkSound) sound = make_random_sound(seed, (gsize)seed * 9);
        g_autoptr(SfkSound) spear = round_trip(scratch, sound, "a.txt", options);
        g_autoptr(SfkSound) sdif = round_trip(scratch, sound, "a.sdif", options);
        g_assert_cmpuint(sfk_sound_count_partials(spear), ==, sfk_sound_count_partials(sound));
        g_assert_cmpuint(sfk_sound_count_breakpoints(spear), ==, sfk_sound_count_breakpoints(sdif));
        for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
            const SfkPartial *partial = sfk_sound_get_partial(spear, i);
            assert_near(sfk_partial_get_start_s(partial), get_point(sdif, i, 0).time_s, 1e-9);
            assert_near(get_point(spear, i, 0).amplitude, get_point(sdif, i, 0).amplitude, 1e-12);
        }
    }
    assert_holds(scratch->warnings->str, "SPEAR has a frame every");
}

static void test_utu_is_json(Scratch *scratch) {
    g_autoptr(SfkSound) harmonic = make_harmonic_sound(330.0, 6, 0.3);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_add_all(builder, harmonic);
    sfk_sound_builder_set_metadata(builder, "vutu-source", "\"笛\"\\\n.wav");
    sfk_sound_builder_set_metadata(builder, "analysis-resolution", "123.5");
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.utu", NULL);
    g_assert_cmpstr(sfk_sound_get_metadata(copy, "vutu-source"), ==, "\"笛\"\\\n.wav");
    g_autoptr(JsonParser) parser = json_parser_new();
    g_assert_true(json_parser_load_from_file(parser, scratch_path(scratch, "a.utu"), NULL));
    JsonObject *root = json_node_get_object(json_parser_get_root(parser));
    g_assert_cmpint(json_object_get_int_member(root, "version"), ==, 1);
    assert_near(json_object_get_double_member(root, "resolution"), 123.5, 0.0);
    assert_near(json_object_get_double_member(root, "fundamental"), 330.0, 0.5);
    JsonArray *hz = json_object_get_array_member(json_object_get_object_member(root, "p5"), "freq");
    assert_near(json_array_get_double_element(hz, 0), 1980.0, 0.0);
}

static void test_csv_names_stay_text(Scratch *scratch) {
    const char *names[] = {"=1+1", "+x",        "-x",   "@x",  "\tx", " =x", "'=x",
                           "'x",   "\"a\",b;c", "a\nb", " a ", "#1",  "",    "начало 🎵"};
    SfkMarker list[G_N_ELEMENTS(names)];
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        list[i] = (SfkMarker){(double)i, names[i]};
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, G_N_ELEMENTS(list));
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_set_markers(builder, markers);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.csv", NULL);
    assert_same_markers(copy, sound, 0.0);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(scratch_path(scratch, "a.csv"), &text, NULL, NULL));
    g_assert_true(g_str_has_prefix(text, SFK_BYTE_ORDER_MARK "partial,"));
    g_assert_false(g_regex_match_simple(",\"?\\s*[-=+@]", text, 0, 0));
}

static void test_numbers(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) buffer = g_string_new(NULL);
    for (int i = 0; i < 50000; i++) {
        double value =
            g_rand_double_range(random, -1.0, 1.0) * pow(10.0, g_rand_int_range(random, -30, 18));
        sfk_text_put_float(g_string_truncate(buffer, 0), (float)value, ' ');
        double read = NAN;
        g_assert_true(
            sfk_text_read_number(&(SfkText){0}, buffer->str, buffer->len - 1, &read, NULL));
        assert_near(read, g_ascii_strtod(buffer->str, NULL), 0.0);
        assert_near((float)read, (float)value, 0.0);
        sfk_text_put_double(g_string_truncate(buffer, 0), value, ' ');
        assert_near(g_ascii_strtod(buffer->str, NULL), value, 0.0);
    }
    sfk_text_put_float(g_string_truncate(buffer, 0), -0.1F, ',');
    sfk_text_put_double(buffer, 440.0, '\n');
    g_assert_cmpstr(buffer->str, ==, "-0.1,440\n");
}

static void test_comma_locale(Scratch *scratch) {
    if (!setlocale(LC_NUMERIC, "comma")) {
        g_test_skip("the build had no localedef to make a locale with a decimal comma");
        return;
    }
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    g_autoptr(SfkOptions) options =
        make_options(sfk_sound_write_params(), "frame-interval", "0.0025", NULL);
    g_assert_cmpstr(sfk_options_get_text(options, "frame-interval"), ==, "0.0025");
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_parse("0.5:1.5,2:1e-30", NULL);
    g_autofree char *text = sfk_envelope_to_text(envelope);
    g_assert_cmpstr(text, ==, "0.5:1.5,2:1e-30");
    g_autoptr(SfkSound) sound = make_random_sound(2, 20);
    for (const char *const *name =
             (const char *[]){"a.csv", "a.utu", "a.txt", "a.sdif", "a.spc", NULL};
         *name; name++) {
        g_assert_nonnull(setlocale(LC_NUMERIC, "comma"));
        g_autoptr(SfkSound) read_with_comma = round_trip(scratch, sound, *name, options);
        g_autoptr(GBytes) with_comma = read_whole_file(scratch_path(scratch, *name));
        g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
        g_autoptr(SfkSound) read_with_point = round_trip(scratch, sound, *name, options);
        g_autoptr(GBytes) with_point = read_whole_file(scratch_path(scratch, *name));
        g_assert_true(g_bytes_equal(with_comma, with_point));
        assert_same_points(read_with_comma, read_with_point, SAME_NOISE_AND_PHASE | SAME_LABELS,
                           0.0);
        assert_near(sfk_sound_get_noise_width_hz(read_with_comma),
                    sfk_sound_get_noise_width_hz(read_with_point), 0.0);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/text/exact", test_exact);
    add_scratch_test("/text/nothing-lost-nothing-said", test_nothing_lost_nothing_said);
    add_scratch_test("/text/spear-frames-match-1trc", test_spear_frames_match_1trc);
    add_scratch_test("/text/utu-is-json", test_utu_is_json);
    add_scratch_test("/text/csv-names-stay-text", test_csv_names_stay_text);
    g_test_add_func("/text/numbers", test_numbers);
    add_scratch_test("/text/comma-locale", test_comma_locale);
    return g_test_run();
}
