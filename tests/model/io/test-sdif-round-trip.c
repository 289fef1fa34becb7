#include "model/file/sdif-frames.h"
#include "model/file/sdif-fundamental.h"
#include "model/units.h"
#include "tests/model/io/compare.h"

static void assert_same_traits(const SfkSound *sound, const SfkSound *copy) {
    assert_near(sfk_sound_get_noise_width_hz(copy), sfk_sound_get_noise_width_hz(sound), 0.0);
    g_assert_cmpint(sfk_sound_get_phases_trusted(copy), ==, sfk_sound_get_phases_trusted(sound));
    g_auto(GStrv) keys = sfk_sound_list_metadata(sound);
    g_auto(GStrv) copied_keys = sfk_sound_list_metadata(copy);
    g_assert_cmpstrv(copied_keys, keys);
    for (char **key = keys; *key; key++) {
        g_assert_cmpstr(sfk_sound_get_metadata(copy, *key), ==,
                        sfk_sound_get_metadata(sound, *key));
    }
    assert_same_markers(copy, sound, 0.0);
}

static void test_exact(Scratch *scratch) {
    for (guint32 seed = 0; seed < 20; seed++) {
        g_autoptr(SfkSound) sound = make_random_sound(seed, (gsize)seed * seed * seed);
        g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.sdif", NULL);
        assert_same_partials(sound, copy);
        assert_same_traits(sound, copy);
    }
    g_assert_cmpstr(scratch->warnings->str, ==, "");
}

static gboolean check_frame(const SfkSdifMatrix *matrix, gpointer latest_s,
                            G_GNUC_UNUSED GError **error) {
    g_assert_cmpfloat(matrix->time_s, >=, *(double *)latest_s);
    *(double *)latest_s = matrix->time_s;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (gsize row = 0; sfk_sdif_is(matrix->signature, "RBEP") && row < matrix->rows; row++) {
        int index = (int)sfk_sdif_get_cell(matrix, row, 0, NAN);
        g_assert_true(g_hash_table_add(seen, GINT_TO_POINTER(index)));
    }
    return TRUE;
}

static void test_frames_in_order(Scratch *scratch) {
    g_autoptr(SfkSound) sound = make_random_sound(5, 300);
    sfk_sound_unref(round_trip(scratch, sound, "a.sdif", NULL));
    g_autoptr(GBytes) bytes = read_whole_file(scratch_path(scratch, "a.sdif"));
    double latest_s = -INFINITY;
    gboolean truncated;
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(bytes);
    g_assert_true(sfk_sdif_walk(stream, (goffset)g_bytes_get_size(bytes), check_frame, &latest_s,
                                &truncated, NULL, NULL));
    assert_near(latest_s, sfk_sound_get_duration_s(sound), 0.01);
}

static void test_1trc(Scratch *scratch) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, make_steady_partial(3, 441.0, 0.25, 0.0, 0.1013, 0.5013));
    sfk_sound_builder_take(builder, make_steady_partial(0, 900.0, 0.125, 0.5, 7.0, 7.2));
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkOptions) options = make_options(sfk_sound_write_params(), "sdif-frames", "1trc",
                                                 "frame-interval", "0.004", NULL);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.sdif", options);
    assert_holds(scratch->warnings->str, "every 4 ms");
    assert_holds(scratch->warnings->str, "noisiness, labels\n");
    g_assert_cmpuint(sfk_sound_count_partials(copy), ==, 2);
    for (gsize i = 0; i < 2; i++) {
        const SfkPartial *before = sfk_sound_get_partial(sound, i);
        const SfkPartial *after = sfk_sound_get_partial(copy, i);
        double time_s = sfk_partial_get_start_s(before) + 0.0777;
        SfkBreakpoint wanted = sfk_partial_at(before, time_s);
        SfkBreakpoint found = sfk_partial_at(after, time_s);
        assert_near(found.frequency_hz, wanted.frequency_hz, 1e-3);
        assert_near(found.amplitude, wanted.amplitude, 1e-6);
        assert_near(sfk_wrap_phase(found.phase_rad - wanted.phase_rad), 0.0, 1e-3);
        assert_near(sfk_partial_get_start_s(after), sfk_partial_get_start_s(before), 0.005);
        assert_near(sfk_partial_get_end_s(after), sfk_partial_get_end_s(before), 0.005);
        assert_near(sfk_partial_at(after, sfk_partial_get_start_s(after)).amplitude, 0.0, 0.0);
        assert_near(sfk_partial_at(after, sfk_partial_get_end_s(after)).amplitude, 0.0, 0.0);
    }
}

static void test_1trc_keeps_partials_apart(Scratch *scratch) {
    g_autoptr(SfkOptions) options =
        make_options(sfk_sound_write_params(), "sdif-frames", "1trc", NULL);
    for (guint32 seed = 0; seed < 5; seed++) {
        g_autoptr(SfkSound) sound = make_random_sound(seed, (gsize)seed * 50);
        g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.sdif", options);
        g_assert_cmpuint(sfk_sound_count_partials(copy), ==, sfk_sound_count_partials(sound));
    }
}

/* A dense partial makes the sparse ones wait through thousands of frames. */
static void test_uneven_density(Scratch *scratch) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (gsize i = 0; i < 40; i++) {
        SfkBreakpoint points[2000];
        gsize count = i == 20 ? G_N_ELEMENTS(points) : 2 + i;
        for (gsize k = 0; k < count; k++) {
            points[k] = (SfkBreakpoint){(double)k / (double)count, 100.0F, 0.1F};
        }
        sfk_sound_builder_take(builder, sfk_partial_new(0, points, count));
    }
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.sdif", NULL);
    assert_same_partials(sound, copy);
}

static void test_1hrm(Scratch *scratch) {
    g_autoptr(SfkOptions) options =
        make_options(sfk_sound_write_params(), "sdif-frames", "1hrm", NULL);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, make_steady_partial(0, 777.0, 0.1, 0.0, 0.0, 0.3));
    g_autoptr(SfkSound) unlabelled = sfk_sound_builder_build(builder);
    g_autoptr(GError) error = NULL;
    g_assert_false(
        sfk_sound_write(unlabelled, scratch_path(scratch, "a.sdif"), options, NULL, &error));
    assert_holds(error->message, "channelize");

    sfk_sound_builder_take(builder, make_steady_partial(5, 1000.0, 0.1, 0.0, 0.0, 0.3));
    sfk_sound_builder_take(builder, make_steady_partial(2, 400.0, 0.2, 0.0, 0.1, 0.3));
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkSound) copy = round_trip(scratch, sound, "a.sdif", options);
    assert_holds(scratch->warnings->str, "1 unlabelled partial was left out");
    g_assert_cmpuint(sfk_sound_count_partials(copy), ==, 2);
    g_assert_cmpint(sfk_partial_get_label(sfk_sound_get_partial(copy, 0)), ==, 2);
    assert_near(get_point(copy, 1, 5).frequency_hz, 1000.0, 1e-3);
    g_autoptr(SfkEnvelope) hz =
        sfk_sdif_read_fundamental(scratch_path(scratch, "a.sdif"), NULL, NULL);
    assert_near(sfk_envelope_at(hz, 0.2), 200.0, 1e-3);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    add_scratch_test("/sdif/exact", test_exact);
    add_scratch_test("/sdif/frames-in-order", test_frames_in_order);
    add_scratch_test("/sdif/1trc", test_1trc);
    add_scratch_test("/sdif/1trc-keeps-partials-apart", test_1trc_keeps_partials_apart);
    add_scratch_test("/sdif/uneven-density", test_uneven_density);
    add_scratch_test("/sdif/1hrm", test_1hrm);
    return g_test_run();
}
