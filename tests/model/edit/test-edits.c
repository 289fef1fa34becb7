#include "model/edit/mix.h"
#include "model/edit/points.h"
#include "model/sound-channels.h"
#include "tests/model/edit/support.h"

#define sound_of sfk_selection_get_sound

static void assert_times(const SfkSelection *selection, double from_s, double to_s) {
    double found_s[2];
    sfk_selection_get_times(selection, &found_s[0], &found_s[1]);
    assert_near(found_s[0], from_s, 0.0011);
    assert_near(found_s[1], to_s, 0.0021);
}

static void test_gain_keeps_a_partial_whole(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(200, 3, 1.0);
    g_autoptr(SfkSelection) part = select_by(sound, "band:300:500,time:0.3:0.6");
    g_autoptr(SfkSelection) once = edit(part, "gain", "-6");
    g_autoptr(SfkSelection) twice = edit(once, "gain", "-14");
    assert_selected(twice, "1");
    assert_times(twice, 0.3, 0.6);
    assert_near(point_at(sound_of(twice), 1, 0.45).amplitude, 0.015, 1e-6);
    assert_near(point_at(sound_of(twice), 1, 0.299).amplitude, 0.15, 1e-6);
    assert_near(point_at(sound_of(twice), 1, 0.601).amplitude, 0.15, 1e-6);
    g_assert_true(sfk_sound_get_partial(sound_of(twice), 2) == sfk_sound_get_partial(sound, 2));
    g_assert_cmpuint(sfk_sound_count_breakpoints(sound_of(twice)), ==,
                     sfk_sound_count_breakpoints(sound_of(once)));
}

static void test_transposing_a_part(void) {
    g_autoptr(SfkSound) sound = with_markers(make_harmonic_sound(200, 2, 1.0), 0.2, 0.7);
    g_autoptr(SfkSelection) part = select_by(sound, "band:100:300,time:0.3:0.6");
    g_autoptr(SfkSelection) moved = edit(part, "shift", "1200");
    assert_selected(moved, "1");
    assert_near(point_at(sound_of(moved), 1, 0.45).frequency_hz, 400, 1e-3);
    assert_near(point_at(sound_of(moved), 2, 0.8).frequency_hz, 200, 1e-3);
    assert_near(largest_difference(sound, sound_of(moved), 0.299), 0, 1e-4);
    assert_near(sfk_sound_get_noise_width_hz(sound_of(moved)), SFK_DEFAULT_NOISE_WIDTH_HZ, 0);
}

static void test_time_operations_stay_in_place(void) {
    g_autoptr(SfkSound) sound = with_markers(make_harmonic_sound(200, 2, 1.0), 0.2, 0.7);
    g_autoptr(SfkSelection) part = select_by(sound, "time:0.4:0.6");
    g_autoptr(SfkSelection) longer = edit(part, "stretch", "2");
    assert_times(longer, 0.4, 0.8);
    assert_near(marker_time_s(sound_of(longer), 1), 0.7, 0);
    g_autoptr(SfkSelection) reversed = edit(part, "reverse", NULL);
    assert_times(reversed, 0.4, 0.6);
    g_autoptr(SfkSelection) later = edit(part, "move", "1");
    assert_times(later, 1.4, 1.6);

    g_autoptr(SfkSelection) all = sfk_selection_new_all(sound);
    g_autoptr(SfkSelection) all_later = edit(all, "move", "1");
    assert_near(marker_time_s(sound_of(all_later), 1), 1.7, 1e-12);
    assert_refused(sound, "move", "-0.1", SFK_ERROR_UNSUITABLE, "cannot move");
}

static void test_moving_in_one_channel(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 200, 0.2, 0, 0.5, 1));
    g_autoptr(GPtrArray) before = sfk_selections_new();
    g_ptr_array_add(before, sfk_selection_new_all(sound));
    g_ptr_array_add(before, sfk_selection_new_none(sound));
    const SfkOperation *move = sfk_operation_find("move");
    g_autoptr(SfkOptions) options =
        make_options(sfk_operation_get_params(move), "move", "-0.25", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) after = sfk_selections_apply(before, move, NULL, options, NULL, &error);
    g_assert_no_error(error);
    assert_times(after->pdata[0], 0.25, 0.75);
    g_assert_true(sound_of(after->pdata[1]) == sound);
}

/* Distilling sorts by label, and here does nothing else. */
static void test_reordered_parts_go_back(void) {
    g_autoptr(SfkSound) sound = make_sound_from(make_steady_partial(2, 400, 0.2, 0, 0, 1),
                                                make_steady_partial(1, 200, 0.2, 0, 0.4, 1), NULL);
    g_autoptr(SfkSelection) part = select_by(sound, "time:0.3:0.6");
    g_autoptr(SfkSelection) distilled = edit(part, "distill", NULL);
    assert_near(largest_difference(sound, sound_of(distilled), 1.0), 0, 1e-4);
    g_assert_cmpuint(sfk_sound_count_partials(sound_of(distilled)), ==, 2);
}

static void test_nothing_selected_changes_nothing(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(200, 2, 1.0);
    g_autoptr(SfkSelection) none = sfk_selection_new_none(sound);
    g_autoptr(SfkSelection) after = edit(none, "erase", NULL);
    g_assert_true(sound_of(after) == sound);
}

/* The largest step between samples, against that of the tone itself, shows any click. */
static double steepest_step(const SfkSound *sound) {
    g_autoptr(SfkAudio) audio = render(sound);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double steepest = 0.0;
    for (gsize i = 1; i < frames; i++) {
        steepest = fmax(steepest, fabsf(samples[i] - samples[i - 1]));
    }
    return steepest;
}

static void test_erase_and_keep(void) {
    g_autoptr(SfkSound) sound =
        make_sound_of(make_shaped_partial("60", 1, "0:0,0.1:0.5,0.9:0.5,1:0", 0, 1));
    g_autoptr(SfkSelection) part = select_by(sound, "time:0.3:0.6");
    g_autoptr(SfkSelection) erased = edit(part, "erase", NULL);
    assert_selected(erased, "");
    g_assert_cmpuint(sfk_sound_count_partials(sound_of(erased)), ==, 2);
    assert_near(point_at(sound_of(erased), 0, 0.3).amplitude, 0, 0);
    assert_near(point_at(sound_of(erased), 1, 0.6).amplitude, 0, 0);
    assert_near(largest_difference(sound, sound_of(erased), 0.295), 0, 1e-4);
    assert_between(steepest_step(sound_of(erased)) / steepest_step(sound), 0.9, 1.3);

    g_autoptr(SfkSelection) kept = edit(part, "keep", NULL);
    g_assert_true(sfk_selection_is_all(kept));
    assert_times(kept, 0.3, 0.6);
}

static void test_split_and_join_keep_the_waveform(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(3, 443, 0.5, 0, 0, 1));
    g_autoptr(SfkSound) halves = apply_amount(sound, "split", "0.4321");
    g_assert_cmpuint(sfk_sound_count_partials(halves), ==, 2);
    assert_near(largest_difference(sound, halves, 1.0), 0, 1e-4);
    g_autoptr(SfkSound) joined = apply(halves, "join", NULL);
    g_assert_cmpuint(sfk_sound_count_partials(joined), ==, 1);
    g_assert_cmpint(sfk_sound_get_partial(joined, 0)->label, ==, 3);
    assert_near(largest_difference(sound, joined, 1.0), 0, 1e-4);
}

static void test_join_glides_and_merges(void) {
    g_autoptr(SfkSound) sound = make_sound_from(
        make_steady_partial(0, 300, 0.2, 0, 0.6, 1), make_steady_partial(0, 200, 0.2, 0, 0, 0.4),
        make_steady_partial(0, 900, 0.02, 0, 0.1, 0.2), NULL);
    g_autoptr(SfkSound) joined = apply(sound, "join", NULL);
    assert_near(point_at(joined, 0, 0.5).frequency_hz, 250, 0.1);
    assert_near(point_at(joined, 0, 0.5).amplitude, 0.2, 1e-3);
    assert_near(point_at(joined, 0, 0.15).frequency_hz, 200, 0.1);
}

static void test_breakpoint(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(200, 2, 1.0);
    g_autoptr(SfkSelection) moved =
        sfk_set_breakpoint(sound, 1, 50, &(SfkBreakpoint){9.0, 450, 0.4F, 7});
    assert_selected(moved, "1");
    const SfkBreakpoint *point = &sfk_sound_get_partial(sound_of(moved), 1)->points[50];
    assert_between(point->time_s, 0.509, 0.50999);
    assert_near(point->frequency_hz, 450, 0);
    assert_near(point->amplitude, 0.4, 1e-6);
    assert_near(point->noisiness, 1, 0);
    assert_near(largest_difference(sound, sound_of(moved), 0.49), 0, 1e-4);
}

static void test_drawing(void) {
    g_autoptr(SfkSound) silence = make_sound_of(NULL);
    const SfkBreakpoint leftwards[] = {
        {1, 400, 0.1F}, {0.4, 999, 0.1F}, {0.5, 300, 0.1F}, {-1, 200, 0.1F}};
    g_autoptr(SfkSelection) drawn = sfk_draw_partial(silence, leftwards, G_N_ELEMENTS(leftwards));
    assert_times(drawn, 0, 1);
    assert_near(point_at(sound_of(drawn), 0, 0.25).frequency_hz, 250, 0.01);
    assert_near(point_at(sound_of(drawn), 0, 0.75).frequency_hz, 350, 0.01);
    g_autoptr(SfkSelection) dot = sfk_draw_partial(silence, leftwards, 1);
    assert_times(dot, 1, 1.02);
}

static SfkSound *make_noisy(double amplitude, double width_hz, gboolean is_trusted) {
    const SfkBreakpoint points[] = {{0, 100, amplitude, 1, 0}, {1, 100, amplitude, 1, 2}};
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, sfk_partial_new(0, points, 2));
    sfk_sound_builder_set_noise_width_hz(builder, width_hz);
    sfk_sound_builder_set_phases_trusted(builder, is_trusted);
    return with_markers(sfk_sound_builder_build(builder), 0.1, 0.2);
}

static void test_mix_and_paste(void) {
    g_autoptr(SfkSound) measured = make_noisy(0.1, 100, TRUE);
    g_autoptr(SfkSound) foreign = make_noisy(0.1, 400, FALSE);
    g_autoptr(SfkSound) mixed = sfk_mix(foreign, measured, NULL, NULL);
    g_assert_true(sfk_sound_get_phases_trusted(mixed));
    assert_near(point_at(mixed, 0, 1).phase_rad, 0, 1e-4);
    g_assert_true(sfk_sound_get_partial(mixed, 1) == sfk_sound_get_partial(measured, 0));
    assert_near(sfk_sound_get_noise_width_hz(mixed), 200, 1e-6);
    assert_near(marker_time_s(mixed, 3), 0.2, 0);

    g_autoptr(SfkSelection) pasted = sfk_paste(measured, foreign, 2.0, NULL, NULL);
    assert_selected(pasted, "1");
    assert_times(pasted, 2, 3);
    assert_near(point_at(sound_of(pasted), 1, 3).phase_rad, 0, 1e-4);
    assert_near(sfk_sound_get_noise_width_hz(sound_of(pasted)), 100, 0);
}

static void test_mixing_down_keeps_the_level(void) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(200, 2, 0.2);
    g_autoptr(GPtrArray) channels = sfk_channels_new_mono(sound);
    for (int count = 2; count <= 3; count++) {
        g_ptr_array_add(channels, sfk_sound_ref(sound));
        g_autoptr(SfkSound) mono = sfk_mix_down(channels, NULL, NULL);
        assert_near(largest_difference(sound, mono, 0.2), 0, 1e-5);
    }
}

static void test_markers(void) {
    g_autoptr(SfkSound) sound = with_markers(make_harmonic_sound(200, 1, 1.0), 0.2, 0.7);
    g_autoptr(SfkSound) moved = sfk_set_marker(sound, 0, &(SfkMarker){0.9, "one"});
    g_autoptr(SfkSound) added = sfk_set_marker(moved, G_MAXSIZE, &(SfkMarker){-1, "new"});
    g_autoptr(SfkSound) removed = sfk_set_marker(added, 1, NULL);
    gsize count;
    const SfkMarker *markers = sfk_markers_get(sfk_sound_get_markers(removed), &count);
    g_assert_cmpuint(count, ==, 2);
    g_assert_cmpstr(markers[0].name, ==, "new");
    assert_near(markers[0].time_s, 0, 0);
    g_assert_cmpstr(markers[1].name, ==, "one");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edits/gain-keeps-a-partial-whole", test_gain_keeps_a_partial_whole);
    g_test_add_func("/edits/transposing-a-part", test_transposing_a_part);
    g_test_add_func("/edits/time-operations-stay-in-place", test_time_operations_stay_in_place);
    g_test_add_func("/edits/moving-in-one-channel", test_moving_in_one_channel);
    g_test_add_func("/edits/reordered-parts-go-back", test_reordered_parts_go_back);
    g_test_add_func("/edits/nothing-selected", test_nothing_selected_changes_nothing);
    g_test_add_func("/edits/erase-and-keep", test_erase_and_keep);
    g_test_add_func("/edits/split-and-join", test_split_and_join_keep_the_waveform);
    g_test_add_func("/edits/join-glides-and-merges", test_join_glides_and_merges);
    g_test_add_func("/edits/breakpoint", test_breakpoint);
    g_test_add_func("/edits/drawing", test_drawing);
    g_test_add_func("/edits/mix-and-paste", test_mix_and_paste);
    g_test_add_func("/edits/mixing-down", test_mixing_down_keeps_the_level);
    g_test_add_func("/edits/markers", test_markers);
    return g_test_run();
}
