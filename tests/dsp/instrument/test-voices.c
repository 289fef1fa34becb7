/* The life of a voice: its loop, its release, being stolen, and adding up with the others. */
#include "tests/dsp/instrument/rig.h"

/* A cut in one of these notes would measure 0.1 or more. */
#define SMOOTH 0.005

static void test_loop(void) {
    g_autoptr(Rig) rig = rig_new(
        make_note(.hz = 200, .partials = 3, .attack_s = 0.1, .length_s = 1, .decay_db_per_s = 6),
        NULL);
    sfk_performer_play(rig->performer, 0, (SfkPosition){sfk_hz_to_note(200), 0.0, 1.0});
    rig_play(rig, 0.8);
    rig_play(rig, 0.02);
    double first_db = rig_level_db(rig);
    assert_between(first_db, -24.0, -16.0);
    for (int i = 0; i < 250; i++) {
        double last_db = rig_level_db(rig);
        rig_play(rig, 0.02);
        assert_near(rig_level_db(rig), last_db, 0.15);
        assert_near(rig_level_db(rig), first_db, 0.75);
    }
    assert_between(rig_roughness(rig), 0.0, SMOOTH);
}

static void test_struck_sounds(void) {
    g_autoptr(Rig) rig =
        rig_new(make_note(.hz = 200, .partials = 3, .length_s = 1.5, .decay_db_per_s = 12), NULL);
    rig_send(rig, 0x90, 69, 127);
    rig_play(rig, 1.6);
    rig_listen(rig);
    g_assert_cmpfloat(rig_level_db(rig), ==, SFK_SILENCE_DB);
    rig->controls.loop = SFK_LOOP_ALL;
    rig_send(rig, 0x90, 69, 127);
    rig_play(rig, 3.0);
    rig_listen(rig);
    assert_between(rig_level_db(rig), -25.0, -16.0);
    g_assert_cmpuint(rig->status.voice_count, ==, 1);
}

static void test_release(void) {
    for (int damping = 0; damping <= 1; damping++) {
        g_autoptr(Rig) rig = rig_new(make_held(200, 6, 1), NULL);
        rig->controls.release_s = 2.0;
        rig->controls.damping = damping;
        rig_send(rig, 0x90, 69, 127);
        rig_listen(rig);
        rig_send(rig, 0x80, 69, 0);
        rig_play(rig, 0.02);
        rig_play(rig, 0.1);
        double first_db = rig_partial_db(rig, 440);
        double fifth_db = rig_partial_db(rig, 2200);
        rig_listen(rig);
        assert_near(first_db - rig_partial_db(rig, 440), 7.5, 0.1);
        assert_near(fifth_db - rig_partial_db(rig, 2200), damping ? 22.5 : 7.5, 0.2);
        rig_play(rig, 2.4);
        g_assert_cmpuint(rig->status.voice_count, ==, 0);
    }
}

static void test_level_and_partials(void) {
    g_autoptr(Rig) rig = rig_new(make_held(60, 200, 1), NULL);
    rig_send(rig, 0x90, 45, 127);
    rig_listen(rig);
    double first_db = rig_partial_db(rig, 110);
    assert_near(rig_partial_db(rig, 160 * 110) - first_db, -20 * log10(160), 0.5);
    assert_between(rig_partial_db(rig, 161 * 110), -INFINITY, -100);
    rig->controls.partials = 5;
    rig->controls.level_db = -12;
    rig_listen(rig);
    assert_near(rig_partial_db(rig, 110), first_db - 12, 0.1);
    assert_near(rig_partial_db(rig, 550), first_db - 12 - 20 * log10(5), 0.1);
    assert_between(rig_partial_db(rig, 660), -INFINITY, -90);
}

static void test_no_aliases(void) {
    g_autoptr(Rig) rig = rig_new(make_held(200, 20, 1), NULL);
    rig_send(rig, 0x90, 117, 127);
    rig_listen(rig);
    assert_between(rig_partial_db(rig, 3 * 7040), -30, -20);
    assert_between(rig_partial_db(rig, RATE_HZ - 4 * 7040), -INFINITY, -100);
}

static void test_stealing(void) {
    g_autoptr(Rig) rig = rig_new(make_held(200, 2, 1), NULL);
    rig->controls.voices = 2;
    rig->controls.release_s = 20.0;
    for (int i = 0; i < 40; i++) {
        rig_send(rig, 0x90, 40 + i % 9, 127);
        rig_play(rig, 0.037);
        g_assert_cmpuint(rig->status.voice_count, ==, MIN(i + 1, 2));
    }
    assert_between(rig_roughness(rig), 0.0, SMOOTH);

    /* The oldest goes, unless another has been released. */
    const int keys[] = {69, 74, 79, 84};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        rig_send(rig, 0x90, keys[i], 127);
        rig_send(rig, 0x80, 79, 0);
        rig_listen(rig);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_assert_cmpint(rig_partial_db(rig, sfk_note_to_hz(keys[i])) > -50, ==, i % 2);
    }
}

static void test_big_chord(void) {
    g_autoptr(Rig) rig = rig_new(make_held(200, 2, 1), NULL);
    rig->controls.voices = 64;
    rig->controls.level_db = 12.0;
    for (int i = 0; i < 200; i++) {
        rig_send(rig, 0x90 + i % 16, 30 + i % 25, 127);
    }
    rig_play(rig, 1.0);
    g_assert_cmpuint(rig->status.voice_count, ==, 64);
    g_assert_true(rig->status.is_limiting);
    assert_between(rig->status.peak, 0.9, 0.96);
    rig_play(rig, 0.5);
    /* Clipping would spread far above the highest partial, at 370 Hz. */
    for (int hz = 1000; hz < 4000; hz += 100) {
        assert_between(rig_partial_db(rig, hz), -INFINITY, -70);
    }
    sfk_performer_silence(rig->performer);
    rig_play(rig, 3.0);
    g_assert_false(rig->status.is_limiting);
}

static void test_any_block_size(void) {
    g_autoptr(Rig) whole = rig_new(make_patter(0.3, 1), NULL);
    g_autoptr(Rig) pieces = rig_new(make_patter(0.3, 1), NULL);
    rig_send(whole, 0x90, 60, 100);
    rig_send(pieces, 0x90, 60, 100);
    rig_play(whole, 5050 / RATE_HZ);
    for (int frames = 1; frames <= 100; frames++) {
        rig_play(pieces, frames / RATE_HZ);
    }
    assert_between(rig_level_db(whole), -40, -10);
    g_assert_cmpmem(whole->samples->data, whole->samples->len * sizeof(float),
                    pieces->samples->data, pieces->samples->len * sizeof(float));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/voices/loop", test_loop);
    g_test_add_func("/voices/struck-sounds", test_struck_sounds);
    g_test_add_func("/voices/release", test_release);
    g_test_add_func("/voices/level-and-partials", test_level_and_partials);
    g_test_add_func("/voices/no-aliases", test_no_aliases);
    g_test_add_func("/voices/stealing", test_stealing);
    g_test_add_func("/voices/big-chord", test_big_chord);
    g_test_add_func("/voices/any-block-size", test_any_block_size);
    return g_test_run();
}
