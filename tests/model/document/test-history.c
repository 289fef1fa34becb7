#include "model/document/history.h"
#include "model/morph/blend.h"
#include "model/morph/pair.h"
#include "model/options-private.h"
#include "tests/support/made-sounds.h"

#include <sifaka/analysis.h>

static SfkHistory *history_new(void) {
    g_autoptr(SfkDocument) empty = sfk_document_new();
    return sfk_history_new(empty);
}

static void commit(SfkHistory *history, SfkDocument *document, gconstpointer gesture) {
    sfk_history_commit(history, document, "Edit", gesture);
    sfk_document_unref(document);
}

static void put(SfkHistory *history, SfkEntry entry, gconstpointer gesture) {
    commit(history, sfk_document_with_entry(sfk_history_get_document(history), &entry), gesture);
}

static const SfkEntry *first_entry(const SfkHistory *history) {
    return sfk_document_get_entry(sfk_history_get_document(history), 0);
}

static void test_gestures_are_single_steps(void) {
    g_autoptr(SfkHistory) history = history_new();
    put(history, (SfkEntry){1, "a"}, NULL);
    guint64 revision = sfk_history_get_revision(history);
    put(history, (SfkEntry){1, "b"}, history);
    put(history, (SfkEntry){1, "c"}, history);
    sfk_history_end_gesture(history);
    put(history, (SfkEntry){1, "d"}, history);

    g_assert_true(sfk_history_undo(history));
    g_assert_cmpstr(first_entry(history)->name, ==, "c");
    g_assert_true(sfk_history_undo(history));
    g_assert_cmpstr(first_entry(history)->name, ==, "a");
    g_assert_cmpuint(sfk_history_get_revision(history), ==, revision);
    g_assert_true(sfk_history_redo(history));

    put(history, (SfkEntry){1, "e"}, history);
    g_assert_false(sfk_history_redo(history));
    g_assert_true(sfk_history_undo(history));
    g_assert_cmpstr(first_entry(history)->name, ==, "c");
}

static void test_analysis_reaches_earlier_states(void) {
    g_autoptr(SfkAudio) recording = sfk_audio_new_take(g_new0(float, 1), 1, 8000, NULL);
    g_autoptr(SfkOptions) automatic = sfk_options_new(sfk_analysis_params());
    g_autoptr(SfkOptions) fine = make_options(sfk_analysis_params(), "resolution", "30", NULL);
    g_autoptr(SfkSound) sound = make_harmonic_sound(100, 1, 1);
    g_autoptr(SfkHistory) history = history_new();
    put(history, (SfkEntry){1, "a", recording, automatic, TRUE}, NULL);
    put(history, (SfkEntry){1, "a", recording, fine, TRUE}, NULL);

    sfk_history_complete_analysis(history, recording, automatic, sound);
    g_assert_true(first_entry(history)->needs_analysis);
    sfk_history_undo(history);
    g_assert_false(first_entry(history)->needs_analysis);
    g_assert_true(first_entry(history)->sound == sound);
}

static SfkSound *make_marked_sound(const SfkMarker *list, gsize count) {
    g_autoptr(SfkMarkers) markers = sfk_markers_new(list, count);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_set_markers(builder, markers);
    return sfk_sound_builder_build(builder);
}

static void test_analysis_keeps_own_markers(void) {
    g_autoptr(SfkAudio) recording = sfk_audio_new_take(g_new0(float, 1), 1, 8000, NULL);
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_analysis_params());
    g_autoptr(SfkSound) old =
        make_marked_sound((SfkMarker[]){{1, "onset 1"}, {3, "vamp"}, {4, "release of pedal"}}, 3);
    g_autoptr(SfkSound) fresh = make_marked_sound((SfkMarker[]){{2, "onset 1"}}, 1);
    g_autoptr(SfkHistory) history = history_new();
    put(history, (SfkEntry){1, "a", recording, options, TRUE, old}, NULL);
    sfk_history_complete_analysis(history, recording, options, fresh);
    gsize count;
    const SfkMarker *markers =
        sfk_markers_get(sfk_sound_get_markers(first_entry(history)->sound), &count);
    g_assert_cmpuint(count, ==, 3);
    g_assert_cmpfloat(markers[0].time_s, ==, 2);
    g_assert_cmpstr(markers[1].name, ==, "vamp");
    g_assert_cmpstr(markers[2].name, ==, "release of pedal");
}

static void test_each_pair_keeps_its_morph(void) {
    g_autoptr(SfkHistory) history = history_new();
    for (int i = 0; i < 3; i++) {
        put(history, (SfkEntry){0, "a"}, NULL);
    }
    g_autoptr(SfkOptions) blend = make_options(sfk_steered_blend_params(), "envelope", "0.3", NULL);
    g_autoptr(SfkDocument) drawn = sfk_document_with_morph(sfk_history_get_document(history),
                                                           &(SfkMorphSetup){{1, 2}, NULL, blend});
    g_autoptr(SfkDocument) other = sfk_document_with_morph_of(drawn, 3, 2);
    g_assert_false(sfk_options_equal(sfk_document_get_morph(other, 0)->blend, blend));
    g_autoptr(SfkDocument) back = sfk_document_with_morph_of(other, 1, 2);
    g_assert_true(sfk_options_equal(sfk_document_get_morph(back, 0)->blend, blend));

    g_autoptr(SfkDocument) removed = sfk_document_without_entry(back, 2);
    g_assert_cmpuint(sfk_document_get_morph(removed, 0)->entry_ids[SFK_SIDE_B], ==, 3);
    g_assert_null(sfk_document_get_morph(removed, 1));
}

static void test_placements_follow_their_sounds(void) {
    g_autoptr(SfkHistory) history = history_new();
    put(history, (SfkEntry){1, "a"}, NULL);
    put(history, (SfkEntry){2, "b"}, NULL);
    const SfkPlacement placements[] = {{2, {60, 0, 0}}, {9}, {1, {72, 1, 1}}, {2, {48, 1, 0}}};
    const SfkPerformSetup setup = {placements, G_N_ELEMENTS(placements)};
    commit(history, sfk_document_with_perform(sfk_history_get_document(history), &setup), NULL);
    commit(history, sfk_document_without_entry(sfk_history_get_document(history), 2), NULL);
    const SfkPerformSetup *left = sfk_document_get_perform(sfk_history_get_document(history));
    g_assert_cmpuint(left->count, ==, 1);
    g_assert_cmpfloat(left->placements[0].position.note, ==, 72);

    g_assert_true(sfk_history_undo(history));
    g_assert_cmpuint(sfk_document_get_perform(sfk_history_get_document(history))->count, ==, 3);
    g_assert_true(sfk_history_undo(history));
    g_autoptr(GArray) automatic = sfk_document_list_placements(sfk_history_get_document(history));
    g_assert_cmpuint(automatic->len, ==, 2);
    g_assert_cmpfloat(g_array_index(automatic, SfkPlacement, 1).position.timbre, ==, 1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/gestures-are-single-steps", test_gestures_are_single_steps);
    g_test_add_func("/history/analysis-reaches-earlier-states",
                    test_analysis_reaches_earlier_states);
    g_test_add_func("/history/analysis-keeps-own-markers", test_analysis_keeps_own_markers);
    g_test_add_func("/history/each-pair-keeps-its-morph", test_each_pair_keeps_its_morph);
    g_test_add_func("/history/placements-follow-their-sounds", test_placements_follow_their_sounds);
    return g_test_run();
}
