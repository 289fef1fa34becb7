#include "model/units.h"
#include "tests/model/io/scratch.h"

#include <sndfile.h>
#include <unistd.h>

enum {
    FRAMES = 48000
};

static const char *write_mono(Scratch *scratch, const SfkAudio *audio, const char *name,
                              const char *option, const char *value) {
    g_autoptr(SfkOptions) options = make_options(sfk_audio_write_params(), option, value, NULL);
    GError *error = NULL;
    const char *path = scratch_path(scratch, name);
    sfk_audio_write(&audio, 1, path, options, scratch->job, &error);
    g_assert_no_error(error);
    return path;
}

static double largest_difference(const SfkAudio *first, const SfkAudio *second) {
    gsize frames[2];
    const float *a = sfk_audio_get_samples(first, &frames[0]);
    const float *b = sfk_audio_get_samples(second, &frames[1]);
    g_assert_cmpuint(frames[0], ==, frames[1]);
    double largest = 0.0;
    for (gsize i = 0; i < frames[0]; i++) {
        largest = MAX(largest, fabs((double)a[i] - b[i]));
    }
    return largest;
}

static double sine_amplitude(const SfkAudio *audio, double hz) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    return measure_amplitude(samples, frames, sfk_audio_get_rate_hz(audio), hz);
}

static void test_depths(Scratch *scratch) {
    static const struct {
        const char *name;
        const char *bits;
        double error;
    } cases[] = {
        {"a.wav", "16", 0x1.8p-15}, {"a.wav", "24", 0x1p-24},    {"a.wav", "32", 0x1p-32},
        {"a.wav", "float", 0.0},    {"a.aiff", "16", 0x1.8p-15}, {"a.aiff", "24", 0x1p-24},
        {"a.aif", "32", 0x1p-32},   {"a.AIFF", "float", 0.0},    {"a.flac", "16", 0x1.8p-15},
        {"a.flac", "24", 0x1p-24},
    };
    const gsize lengths[] = {0, 1, 10000};
    for (gsize length = 0; length < G_N_ELEMENTS(lengths); length++) {
        g_autoptr(SfkAudio) audio = make_sine(0.9, lengths[length], NULL);
        for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
            g_test_message("%s, %s, %zu frames", cases[i].name, cases[i].bits, lengths[length]);
            const char *path = write_mono(scratch, audio, cases[i].name, "bits", cases[i].bits);
            g_autoptr(SfkAudio) copy = scratch_read_audio(scratch, path, NULL);
            assert_between(largest_difference(audio, copy), 0.0, cases[i].error);
            assert_near(sfk_audio_get_rate_hz(copy), 48000.0, 0.0);
        }
    }
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static void test_dither(Scratch *scratch) {
    const double below_one_step = 0.3 / 32768.0;
    g_autoptr(SfkAudio) audio = make_sine(below_one_step, FRAMES, NULL);
    g_autoptr(GBytes) first = read_whole_file(write_mono(scratch, audio, "a.wav", "bits", "16"));
    g_autoptr(GBytes) second = read_whole_file(write_mono(scratch, audio, "b.wav", "bits", "16"));
    g_assert_true(g_bytes_equal(first, second));
    g_autoptr(SfkAudio) copy = scratch_read_audio(scratch, scratch_path(scratch, "a.wav"), NULL);
    assert_near(sfk_amplitude_to_db(sine_amplitude(copy, 1000.0) / below_one_step), 0.0, 0.5);
    assert_between(sine_amplitude(copy, 3000.0), 0.0, 0.05 * below_one_step);
}

static void test_clipping(Scratch *scratch) {
    g_autoptr(SfkAudio) loud = make_sine(2.0, FRAMES, NULL);
    g_autoptr(SfkAudio) kept =
        scratch_read_audio(scratch, write_mono(scratch, loud, "a.wav", "bits", "float"), NULL);
    assert_near(sine_amplitude(kept, 1000.0), 2.0, 1e-3);
    g_autoptr(SfkAudio) normal =
        scratch_read_audio(scratch, write_mono(scratch, loud, "a.wav", "normalize", "on"), NULL);
    assert_near(sfk_amplitude_to_db(sine_amplitude(normal, 1000.0)), -1.0, 0.01);
    g_assert_cmpstr(scratch->warnings->str, ==, "");

    const char *bits[] = {"16", "24", "32"};
    for (gsize i = 0; i < G_N_ELEMENTS(bits); i++) {
        g_string_truncate(scratch->warnings, 0);
        g_autoptr(SfkAudio) clipped =
            scratch_read_audio(scratch, write_mono(scratch, loud, "a.wav", "bits", bits[i]), NULL);
        assert_near(largest_difference(loud, clipped), 1.0, 1e-4);
        assert_holds(scratch->warnings->str, "30000 samples were clipped, by up to 6.02 dB");
    }
}

static void check_markers(Scratch *scratch, const char *name, const SfkMarker *list, gsize count) {
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, count);
    g_autoptr(SfkAudio) audio = make_sine(0.5, FRAMES, markers);
    g_autoptr(SfkAudio) copy =
        scratch_read_audio(scratch, write_mono(scratch, audio, name, "bits", "24"), NULL);
    assert_between(largest_difference(audio, copy), 0.0, 0x1p-24);
    gsize kept;
    const SfkMarker *found = sfk_markers_get(sfk_audio_get_markers(copy), &kept);
    g_assert_cmpuint(kept, >=, MIN(count, 500));
    g_assert_true((kept < count) == (scratch->warnings->len > 0));
    for (gsize i = 0; i < kept; i++) {
        assert_near(found[i].time_s, list[i].time_s, 0.5 / 48000.0);
        g_assert_cmpstr(found[i].name, ==, list[i].name);
    }
    g_string_truncate(scratch->warnings, 0);
}

static void test_markers(Scratch *scratch) {
    const char *names[] = {"attack", "odd", "", "終わり é", "four"};
    SfkMarker list[3000];
    for (gsize i = 0; i < G_N_ELEMENTS(list); i++) {
        list[i] = (SfkMarker){(double)i * 0.00031, names[i % G_N_ELEMENTS(names)]};
    }
    const gsize counts[] = {1, 2, 3, 5, 150, G_N_ELEMENTS(list)};
    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
        g_test_message("%zu markers", counts[i]);
        check_markers(scratch, "a.aiff", list, counts[i]);
        check_markers(scratch, "a.wav", list, counts[i]);
        check_markers(scratch, "a.flac", list, counts[i]);
    }
}

static void test_channels(Scratch *scratch) {
    g_autoptr(SfkAudio) left = make_sine(0.6, FRAMES, NULL);
    g_autoptr(SfkAudio) brief = make_sine(0.2, FRAMES / 2, NULL);
    g_autoptr(SfkAudio) opposite = make_sine(-0.58, FRAMES, NULL);
    const char *path = scratch_path(scratch, "a.wav");
    g_assert_true(sfk_audio_write((const SfkAudio *[]){brief, left}, 2, path, NULL, NULL, NULL));
    g_autoptr(SfkAudio) mix = scratch_read_audio(scratch, path, NULL);
    assert_near(sine_amplitude(mix, 1000.0), 0.35, 1e-3);
    g_autoptr(SfkOptions) second = make_options(sfk_read_params(), "channel", "2", NULL);
    g_autoptr(SfkAudio) one = scratch_read_audio(scratch, path, second);
    assert_between(largest_difference(left, one), 0.0, 0x1p-24);
    g_autoptr(SfkOptions) third = make_options(sfk_read_params(), "channel", "3", NULL);
    assert_unreadable(path, third, "no channel 3");
    g_assert_cmpstr(scratch->warnings->str, ==, "");

    g_assert_true(sfk_audio_write((const SfkAudio *[]){left, opposite}, 2, path, NULL, NULL, NULL));
    sfk_audio_unref(scratch_read_audio(scratch, path, NULL));
    assert_holds(scratch->warnings->str, "cancel");
}

static void write_foreign(const char *path, int format, const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    SNDFILE *file = sf_open(path, SFM_WRITE, &(SF_INFO){0, 48000, 1, format});
    g_assert_nonnull(file);
    g_assert_cmpint(sf_writef_float(file, samples, (sf_count_t)frames), ==, frames);
    sf_close(file);
}

static void test_recognised_by_content(Scratch *scratch) {
    const int formats[] = {
        SF_FORMAT_WAV | SF_FORMAT_PCM_U8, SF_FORMAT_WAVEX | SF_FORMAT_DOUBLE,
        SF_FORMAT_AIFF | SF_FORMAT_ULAW,  SF_FORMAT_CAF | SF_FORMAT_ALAC_16,
        SF_FORMAT_W64 | SF_FORMAT_PCM_16, SF_FORMAT_OGG | SF_FORMAT_VORBIS,
        SF_FORMAT_OGG | SF_FORMAT_OPUS,   SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III,
    };
    g_autoptr(SfkAudio) audio = make_sine(0.5, FRAMES, NULL);
    const char *path = scratch_path(scratch, "mis named é.sdif");
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_test_message("format %#x", formats[i]);
        write_foreign(path, formats[i], audio);
        g_autoptr(SfkAudio) copy = scratch_read_audio(scratch, path, NULL);
        assert_near(sine_amplitude(copy, 1000.0), 0.5, 0.02);
        assert_near(sfk_audio_get_duration_s(copy), 1.0, 0.05);

        g_autoptr(GBytes) bytes = read_whole_file(path);
        g_autoptr(SfkAudio) from_memory = NULL;
        SfkSound *sound;
        g_assert_true(sfk_file_read_bytes(bytes, "name", NULL, &from_memory, &sound, NULL, NULL));
        assert_near(largest_difference(copy, from_memory), 0.0, 0.0);
    }
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static void test_truncated(Scratch *scratch) {
    const char *names[] = {"a.wav", "a.aiff", "a.flac"};
    g_autoptr(SfkAudio) audio = make_sine(0.5, FRAMES, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *path = write_mono(scratch, audio, names[i], "bits", "16");
        g_autoptr(GBytes) bytes = read_whole_file(path);
        g_assert_no_errno(truncate(path, (off_t)g_bytes_get_size(bytes) / 2));
        g_autoptr(SfkAudio) rest = scratch_read_audio(scratch, path, NULL);
        assert_between(sfk_audio_get_duration_s(rest), 0.4, 0.5);
        assert_holds(scratch->warnings->str, "truncated");
        g_string_truncate(scratch->warnings, 0);
    }
}

static void test_truncated_ogg(Scratch *scratch) {
    g_autoptr(SfkAudio) audio = make_sine(0.5, (gsize)10 * FRAMES, NULL);
    const char *path = scratch_path(scratch, "a.ogg");
    write_foreign(path, SF_FORMAT_OGG | SF_FORMAT_VORBIS, audio);
    g_autoptr(GBytes) bytes = read_whole_file(path);
    g_assert_no_errno(truncate(path, (off_t)g_bytes_get_size(bytes) * 3 / 4));
    g_autoptr(SfkAudio) rest = scratch_read_audio(scratch, path, NULL);
    assert_between(sfk_audio_get_duration_s(rest), 3.0, 8.0);
    assert_holds(scratch->warnings->str, "truncated");
}

static void test_refusals(Scratch *scratch) {
    const char *path = scratch_path(scratch, "a.wav");
    assert_unreadable(path, NULL, "No such file");
    assert_unreadable(scratch->folder, NULL, "folder");
    g_assert_true(g_file_set_contents(path, "", -1, NULL));
    assert_unreadable(path, NULL, "empty");
    g_assert_true(g_file_set_contents(path, "These are only some words.\n", -1, NULL));
    assert_unreadable(path, NULL, "neither audio nor partials");
    const double faults[] = {NAN, INFINITY, 1e30};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(SfkAudio) audio = make_sine(faults[i], 10, NULL);
        write_foreign(path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, audio);
        assert_unreadable(path, NULL, "not a number");
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/audio/depths", test_depths);
    add_scratch_test("/audio/dither", test_dither);
    add_scratch_test("/audio/clipping", test_clipping);
    add_scratch_test("/audio/markers", test_markers);
    add_scratch_test("/audio/channels", test_channels);
    add_scratch_test("/audio/recognised-by-content", test_recognised_by_content);
    add_scratch_test("/audio/truncated", test_truncated);
    add_scratch_test("/audio/truncated-ogg", test_truncated_ogg);
    add_scratch_test("/audio/refusals", test_refusals);
    return g_test_run();
}
