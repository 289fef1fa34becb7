#include "model/morph/blend.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"
#include "ui/session/export.h"
#include "ui/session/opening.h"
#include "ui/session/workspace.h"

#include <glib/gstdio.h>
#include <sifaka/sifaka.h>

#define RUN_UNTIL(condition)                                                                       \
    while (!(condition)) {                                                                         \
        g_main_context_iteration(NULL, TRUE);                                                      \
    }

typedef struct {
    SfkSession *session;
    SfkAnalyses *analyses;
    GString *problems;
} Fixture;

static void note_message(SfkSession *session, const char *text, gboolean is_problem, GString *all) {
    g_string_append(all, is_problem ? text : "");
}

static void settle(Fixture *fixture) {
    RUN_UNTIL(g_list_model_get_n_items(sfk_session_get_activities(fixture->session)) == 0);
}

static void set_up(Fixture *fixture, gconstpointer unused) {
    fixture->session = sfk_session_new();
    fixture->analyses = sfk_analyses_new(fixture->session);
    fixture->problems = g_string_new(NULL);
    g_signal_connect(fixture->session, "message", G_CALLBACK(note_message), fixture->problems);
}

static void tear_down(Fixture *fixture, gconstpointer unused) {
    settle(fixture);
    g_object_unref(fixture->analyses);
    g_object_unref(fixture->session);
    g_string_free(fixture->problems, TRUE);
}

static const SfkEntry *selected(Fixture *fixture) {
    return sfk_session_get_selected(fixture->session);
}

static void add_recording(Fixture *fixture, double hz) {
    g_autoptr(SfkSound) sound = make_harmonic_sound(hz, 3, 0.5);
    g_autoptr(SfkAudio) audio = sfk_render(sound, NULL, NULL, NULL);
    g_autoptr(SfkOptions) options = make_options(sfk_analysis_params(), "resolution", "100", NULL);
    sfk_session_add_entry(fixture->session, &(SfkEntry){0, "tone", audio, options, TRUE}, "Add",
                          NULL);
}

static void test_cancelled_analysis_waits_for_retry(Fixture *fixture, gconstpointer unused) {
    /* Only three run at once. */
    for (int i = 0; i < 4; i++) {
        add_recording(fixture, 200);
    }
    g_assert_cmpstr(selected(fixture)->name, ==, "tone 4");
    g_assert_cmpint(sfk_analyses_get_state(fixture->analyses, selected(fixture)), ==,
                    SFK_ANALYSIS_WAITING);
    settle(fixture);

    add_recording(fixture, 300);
    g_autoptr(SfkActivity) activity =
        g_list_model_get_item(sfk_session_get_activities(fixture->session), 0);
    sfk_activity_cancel(activity);
    settle(fixture);
    g_assert_cmpint(sfk_analyses_get_state(fixture->analyses, selected(fixture)), ==,
                    SFK_ANALYSIS_STOPPED);
    sfk_analyses_retry(fixture->analyses, selected(fixture));
    settle(fixture);
    g_assert_cmpuint(sfk_sound_count_partials(selected(fixture)->sound), >=, 3);
    g_assert_cmpstr(fixture->problems->str, ==, "");
}

static void test_export_opens_again_beside_a_bad_file(Fixture *fixture, gconstpointer unused) {
    add_recording(fixture, 200);
    settle(fixture);
    g_autofree char *folder = g_dir_make_tmp("sifaka-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "original.wav", NULL);
    g_autoptr(SfkOptions) render = make_options(sfk_render_params(), "rate", "16000", NULL);
    const SfkProgram program = {selected(fixture)->recording, .part = SFK_PART_ORIGINAL};
    sfk_session_export(fixture->session, &program, path, &(SfkExportOptions){render});
    settle(fixture);

    g_autoptr(GFile) missing = g_file_new_build_filename(folder, "gone.wav", NULL);
    g_autoptr(GFile) exported = g_file_new_for_path(path);
    sfk_session_open(fixture->session, (GFile *[]){missing, exported}, 2);
    settle(fixture);
    g_assert_true(g_pattern_match_simple("*gone.wav*", fixture->problems->str));
    g_assert_cmpstr(selected(fixture)->name, ==, "original");
    gsize frames;
    const float *samples = sfk_audio_get_samples(selected(fixture)->recording, &frames);
    assert_near(measure_amplitude(samples, frames, 16000, 400), 0.15, 0.001);
    g_assert_no_errno(g_remove(path));
    g_assert_no_errno(g_rmdir(folder));
}

static void test_morpher_ends_on_the_latest(Fixture *fixture, gconstpointer unused) {
    g_autoptr(SfkMorpher) morpher = sfk_morpher_new(fixture->session);
    sfk_morpher_set_active(morpher, TRUE);
    add_recording(fixture, 200);
    add_recording(fixture, 250);
    RUN_UNTIL(sfk_morpher_is_current(morpher));
    for (int step = 0; step <= 10; step++) {
        g_autoptr(SfkOptions) blend = sfk_options_new(sfk_steered_blend_params());
        sfk_options_set_number(blend, "envelope", step / 10.0, NULL);
        const SfkDocument *document = sfk_session_get_document(fixture->session);
        sfk_session_commit(fixture->session,
                           sfk_document_with_morph(document, &(SfkMorphSetup){{1, 2}, NULL, blend}),
                           "Drag", fixture);
        g_assert_false(sfk_morpher_is_current(morpher));
    }
    RUN_UNTIL(sfk_morpher_is_current(morpher));
    g_autoptr(SfkAudio) audio = sfk_render(sfk_morpher_get_result(morpher), NULL, NULL, NULL);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    assert_near(measure_amplitude(samples, frames, 44100, 250), 0.3, 0.01);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add("/session/cancelled-analysis-waits-for-retry", Fixture, NULL, set_up,
               test_cancelled_analysis_waits_for_retry, tear_down);
    g_test_add("/session/export-opens-again-beside-a-bad-file", Fixture, NULL, set_up,
               test_export_opens_again_beside_a_bad_file, tear_down);
    g_test_add("/session/morpher-ends-on-the-latest", Fixture, NULL, set_up,
               test_morpher_ends_on_the_latest, tear_down);
    return g_test_run();
}
