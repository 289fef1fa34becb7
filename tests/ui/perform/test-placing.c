#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"
#include "ui/perform/placing.h"

static const double notes[] = {48.0, 57.0, 64.0};

typedef struct {
    SfkWorkspace workspace;
    SfkPlacing *placing;
} Fixture;

static const SfkPlaced *get_placed(Fixture *fixture, guint index) {
    guint count;
    const SfkPlaced *placed = sfk_placing_list(fixture->placing, &count);
    return index < count ? &placed[index] : NULL;
}

static void set_up(Fixture *fixture, gconstpointer unused) {
    SfkSession *session = sfk_session_new();
    fixture->workspace = (SfkWorkspace){session, .performance = sfk_performance_new(session)};
    fixture->placing = sfk_placing_new(&fixture->workspace);
    for (gsize i = 0; i < G_N_ELEMENTS(notes); i++) {
        g_autoptr(SfkSound) sound = make_harmonic_sound(sfk_note_to_hz(notes[i]), 4, 0.5);
        sfk_session_add_entry(session, &(SfkEntry){.name = "tone", .sound = sound}, "Add", NULL);
    }
    sfk_performance_set_shown(fixture->workspace.performance, TRUE);
    while (!get_placed(fixture, 2)->source) {
        g_main_context_iteration(NULL, TRUE);
    }
}

static guint count_sources(Fixture *fixture) {
    SfkInstrumentMaker *maker = sfk_performance_get_maker(fixture->workspace.performance);
    guint count = 0;
    if (sfk_instrument_maker_get(maker)) {
        sfk_instrument_get_sources(sfk_instrument_maker_get(maker), &count);
    }
    return count;
}

/* The instrument catches up with the last edit. */
static void tear_down(Fixture *fixture, gconstpointer unused) {
    guint count;
    sfk_placing_list(fixture->placing, &count);
    while (count_sources(fixture) != count) {
        g_main_context_iteration(NULL, TRUE);
    }
    g_object_unref(fixture->placing);
    g_object_unref(fixture->workspace.performance);
    g_object_unref(fixture->workspace.session);
}

static void test_sounds_start_at_their_own_pitch(Fixture *fixture, gconstpointer unused) {
    for (guint i = 0; i < G_N_ELEMENTS(notes); i++) {
        assert_near(get_placed(fixture, i)->position.note, notes[i], 0.01);
        assert_near(get_placed(fixture, i)->position.timbre, 0.5 * i, 0.0);
    }
}

static void test_the_others_stay_put(Fixture *fixture, gconstpointer unused) {
    sfk_placing_select(fixture->placing, 0);
    sfk_placing_nudge(fixture->placing, 1, 0, 0);
    for (guint i = 0; i < G_N_ELEMENTS(notes); i++) {
        assert_near(get_placed(fixture, i)->position.timbre, 0.5 * i, 0.0);
    }
    sfk_session_undo(fixture->workspace.session);

    sfk_placing_select(fixture->placing, 2);
    sfk_placing_remove(fixture->placing);
    g_assert_null(get_placed(fixture, 2));
    g_assert_null(sfk_placing_get_selected(fixture->placing));
    assert_near(get_placed(fixture, 1)->position.timbre, 0.5, 0.0);
    sfk_placing_add(fixture->placing);
    sfk_placing_add(fixture->placing);
    assert_near(get_placed(fixture, 1)->position.timbre, 0.5, 0.0);
    assert_near(get_placed(fixture, 2)->position.timbre, 1.0, 0.0);
    assert_near(get_placed(fixture, 3)->position.timbre, 0.25, 0.0);

    sfk_placing_nudge(fixture->placing, 200, -1, 0);
    assert_near(get_placed(fixture, 2)->position.note, notes[2], 0.01);
    assert_near(get_placed(fixture, 3)->position.note, SFK_PERFORM_MAX_NOTE, 0.0);
    assert_near(get_placed(fixture, 3)->position.timbre, 0.2, 0.0);
    g_assert_true(isnan(get_placed(fixture, 3)->given.dynamics));
}

static void test_the_last_place_stays(Fixture *fixture, gconstpointer unused) {
    for (int i = 0; i < 4; i++) {
        sfk_placing_select(fixture->placing, 0);
        sfk_placing_remove(fixture->placing);
    }
    g_assert_null(get_placed(fixture, 1));
    assert_near(get_placed(fixture, 0)->position.note, notes[2], 0.01);
    sfk_session_undo(fixture->workspace.session);
    g_assert_nonnull(get_placed(fixture, 1));
    g_assert_null(get_placed(fixture, 2));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add("/placing/sounds-start-at-their-own-pitch", Fixture, NULL, set_up,
               test_sounds_start_at_their_own_pitch, tear_down);
    g_test_add("/placing/the-others-stay-put", Fixture, NULL, set_up, test_the_others_stay_put,
               tear_down);
    g_test_add("/placing/the-last-place-stays", Fixture, NULL, set_up, test_the_last_place_stays,
               tear_down);
    return g_test_run();
}
