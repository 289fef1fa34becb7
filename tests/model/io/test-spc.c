#include "model/file/big-endian.h"
#include "model/units.h"
#include "tests/model/io/compare.h"

/* Half a step of each scale, for values well above its floor. */
#define AMPLITUDE_TOLERANCE_DB 0.4
#define FREQUENCY_TOLERANCE_CENTS 0.15

enum {
    FRAMES = 5,
    KIND_OFFSET = 38,
    COUNT_OFFSET = KIND_OFFSET + 4,
    PERIOD_OFFSET = COUNT_OFFSET + 4 + 6 * 4,
};

/* Enhanced, with three partials in 32 slots, and another program's chunk of odd size first. Only
 * the second partial sounds, in frame 2. */
static GString *make_file(void) {
    static const char head[] =
        "FORM\0\0\0\0AIFFAPPL\0\0\0\5KYMAx\0APPL\0\0\0\x2cSOSe\0\0\0\1\0\0\0\6";
    GString *file = g_string_new_len(head, sizeof head - 1);
    const guint32 words[] = {0, 0, 0, 0, 0, 0, 2500, 6};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        sfk_put_unsigned(file, words[i], 4);
    }
    static const char markers[] = "MARK\0\0\0\x0c\0\1\0\1\0\0\0\xc0\2hi\0SSND";
    g_string_append_len(file, markers, sizeof markers - 1);
    sfk_put_unsigned(file, 8 + FRAMES * 64 * 3, 4);
    g_string_append_len(file, "\0\0\0\0\0\0\0\0", 8);
    for (int word = 0; word < FRAMES * 64; word++) {
        sfk_put_unsigned(file,
                         word == 2 * 64 + 2   ? 0x408000
                         : word == 2 * 64 + 3 ? 0x608000
                                              : 0,
                         3);
    }
    return file;
}

static double expand(double steps) {
    return (pow(32768.0, steps / 65535.0) - 1.0) / 32768.0;
}

static void test_words(Scratch *scratch) {
    g_autoptr(GString) file = make_file();
    g_autoptr(SfkSound) sound = scratch_read_sound(
        scratch, write_bytes(scratch, "a.aiff", file->str, (gssize)file->len), NULL);
    g_assert_cmpuint(sfk_sound_count_breakpoints(sound), ==, 3);
    g_assert_cmpint(sfk_partial_get_label(sfk_sound_get_partial(sound, 0)), ==, 2);
    SfkBreakpoint point = get_point(sound, 0, 1);
    double noise = expand(0xc000) / 64.0;
    assert_near(point.time_s, 0.005, 1e-12);
    assert_near(point.frequency_hz, 22050.0 * expand(0x8000), 1e-4);
    assert_near(point.amplitude, hypot(expand(0x8000), noise), 1e-9);
    assert_near(point.noisiness, pow(noise / point.amplitude, 2.0), 1e-7);
    assert_near(point.phase_rad, G_PI_2, 1e-4);
    assert_near(get_point(sound, 0, 0).frequency_hz, point.frequency_hz, 0.0);
    const SfkMarker *marker = sfk_markers_get(sfk_sound_get_markers(sound), &(gsize){0});
    assert_near(marker->time_s, 0.0075, 1e-12);
    g_assert_cmpstr(marker->name, ==, "hi");
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static void test_damage(Scratch *scratch) {
    static const struct {
        gsize offset;
        guint32 value;
        const char *cause;
    } cases[] = {
        {KIND_OFFSET, 2, "of a known kind, at byte 38"},
        {COUNT_OFFSET, 0, "from 1 to 256"},
        {COUNT_OFFSET, G_MAXUINT32, "from 1 to 256"},
        {COUNT_OFFSET, 64, "too short"},
        {PERIOD_OFFSET, 0, "not above zero, at byte 70"},
        {PERIOD_OFFSET, G_MAXUINT32, "not above zero"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) file = make_file();
        sfk_set_unsigned(file->str + cases[i].offset, cases[i].value, 4);
        assert_unreadable(write_bytes(scratch, "a", file->str, (gssize)file->len), NULL,
                          cases[i].cause);
    }
    g_autoptr(GString) file = make_file();
    g_autoptr(SfkSound) sound = scratch_read_sound(
        scratch, write_bytes(scratch, "a", file->str, (gssize)file->len - 200), NULL);
    g_assert_cmpuint(sfk_sound_count_breakpoints(sound), ==, 2);
    assert_holds(scratch->warnings->str, "truncated");
    assert_unreadable(write_bytes(scratch, "a", file->str, PERIOD_OFFSET + 8), NULL,
                      "truncated before");
}

static SfkSound *make_labelled_sound(guint32 seed) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(SfkSound) like = make_random_sound(seed, 0);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(like);
    for (int label = 1; label <= 1 << seed; label += g_rand_int_range(random, 1, 9)) {
        double start_s = g_rand_double_range(random, 0.0, 0.1);
        sfk_sound_builder_take(
            builder,
            make_steady_partial(label, g_rand_double_range(random, 50.0, 22000.0),
                                g_rand_double_range(random, 0.002, 0.018),
                                g_rand_double_range(random, 0.1, 0.5), start_s, start_s + 0.2));
    }
    return sfk_sound_builder_build(builder);
}

static void test_round_trip(Scratch *scratch) {
    for (guint32 seed = 0; seed < 2 * 9; seed++) {
        gboolean is_enhanced = seed % 2 == 0;
        g_autoptr(SfkOptions) options =
            make_options(sfk_sound_write_params(), "frame-interval", "0.0025", "spc-kind",
                         is_enhanced ? "enhanced" : "sine", NULL);
        g_autoptr(SfkSound) sound = make_labelled_sound(seed / 2);
        g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.spc", options);
        g_assert_cmpuint(sfk_sound_count_partials(copy), ==, sfk_sound_count_partials(sound));
        assert_same_markers(copy, sound, 0.00125);
        for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
            const SfkPartial *before = sfk_sound_get_partial(sound, i);
            const SfkPartial *after = sfk_sound_get_partial(copy, i);
            g_assert_cmpint(sfk_partial_get_label(after), ==, sfk_partial_get_label(before));
            assert_near(sfk_partial_get_start_s(after), sfk_partial_get_start_s(before), 0.0035);
            SfkBreakpoint found = get_point(copy, i, 20);
            SfkBreakpoint wanted = sfk_partial_at(before, found.time_s);
            assert_near(sfk_ratio_to_cents(found.frequency_hz / wanted.frequency_hz), 0.0,
                        FREQUENCY_TOLERANCE_CENTS);
            assert_near(sfk_amplitude_to_db(found.amplitude / wanted.amplitude), 0.0,
                        AMPLITUDE_TOLERANCE_DB);
            assert_near(found.noisiness, is_enhanced ? wanted.noisiness : 0.0, 0.045);
            assert_near(sfk_wrap_phase(found.phase_rad - (is_enhanced ? wanted.phase_rad : 0.0)),
                        0.0, 1e-4);
        }
    }
    assert_holds(scratch->warnings->str, "SPC has a frame every 2.5 ms, and drops: exact "
                                         "breakpoint times, phases, metadata, noisiness\n");
    g_assert_null(strstr(scratch->warnings->str, "clipped"));
}

static void test_strongest_get_slots(Scratch *scratch) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int i = 0; i < 300; i++) {
        sfk_sound_builder_take(
            builder, make_steady_partial(0, 100.0 + 50.0 * i, 0.001 + 1e-5 * i, 0.0, 0.0, 0.1));
    }
    sfk_sound_builder_take(builder, make_steady_partial(0, 77.0, 0.001, 0.0, 0.5, 0.6));
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.spc", NULL);
    assert_holds(scratch->warnings->str, "so 44 partials with 3.1% of the energy were left out");
    g_assert_cmpuint(sfk_sound_count_partials(copy), ==, 256);
    assert_near(sfk_partial_at(sfk_sound_get_partial(copy, 0), 0.05).frequency_hz, 15050.0, 2.0);
    assert_near(sfk_partial_at(sfk_sound_get_partial(copy, 0), 0.3).amplitude, 0.0, 0.0);
    assert_near(sfk_partial_at(sfk_sound_get_partial(copy, 0), 0.55).frequency_hz, 77.0, 0.01);
}

static void test_losses(Scratch *scratch) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, make_steady_partial(1, 440.0, 2.0, 0.0, 0.0, 0.1));
    sfk_sound_builder_take(builder, make_steady_partial(2, 30000.0, 0.1, 0.0, 0.0, 0.1));
    sfk_sound_builder_take(builder, make_steady_partial(3, 1320.0, 0.1, 0.0, 0.0, 0.1));
    sfk_sound_builder_take(builder, make_steady_partial(3, 1320.0, 0.1, 0.0, 0.2, 0.3));
    sfk_sound_builder_take(builder, make_steady_partial(0, 1760.0, 0.1, 0.0, 0.0, 0.1));
    sfk_sound_builder_take(builder, make_steady_partial(257, 880.0, 0.1, 0.0, 0.0, 0.1));
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.spc", NULL);
    const char *causes[] = {"up to 6.7 dB too strong", "above 22,050 Hz", "distilled",
                            "labels above 3", "so 1 partial with"};
    for (gsize i = 0; i < G_N_ELEMENTS(causes); i++) {
        assert_holds(scratch->warnings->str, causes[i]);
    }
    g_assert_cmpuint(sfk_sound_count_partials(copy), ==, 3);
    assert_near(get_point(copy, 0, 3).amplitude, 0.922, 0.001);
    assert_near(g_ascii_strtod(sfk_sound_get_metadata(copy, "spc-note"), NULL), 69.0, 0.02);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/spc/words", test_words);
    add_scratch_test("/spc/damage", test_damage);
    add_scratch_test("/spc/round-trip", test_round_trip);
    add_scratch_test("/spc/strongest-get-slots", test_strongest_get_slots);
    add_scratch_test("/spc/losses", test_losses);
    return g_test_run();
}
