/* What each MIDI message does to the audio. */
#include "tests/dsp/instrument/rig.h"

static Rig *make_rig(void) {
    Rig *rig = rig_new(make_held(205.0, 6, 1), make_held(317.0, 6, 2), NULL);
    rig->controls.release_s = 0.05;
    return rig;
}

/* At timbre 0 the second harmonic is 6 dB below the first, and at 1 it is missing. */
static double measure_second_db(const Rig *rig, double note) {
    return rig_partial_db(rig, 2.0 * sfk_note_to_hz(note)) -
           rig_partial_db(rig, sfk_note_to_hz(note));
}

static void assert_sounds(const Rig *rig, double note) {
    assert_between(rig_partial_db(rig, sfk_note_to_hz(note)), -45.0, 0.0);
    assert_near(rig_cents_off(rig, note), 0.0, 1.0);
}

static void assert_lacks(const Rig *rig, double note) {
    assert_between(rig_partial_db(rig, sfk_note_to_hz(note)), -INFINITY, -70.0);
}

static void assert_silent(const Rig *rig) {
    g_assert_cmpfloat(rig_level_db(rig), ==, SFK_SILENCE_DB);
    g_assert_cmpuint(rig->status.voice_count, ==, 0);
}

static void test_velocity(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_send(rig, 0x90, 69, 127);
    rig_listen(rig);
    double full_db = rig_level_db(rig);
    assert_near(full_db, -19.0, 0.5);
    rig_send(rig, 0x90, 69, 0);
    rig_send(rig, 0x90, 69, 64);
    rig_listen(rig);
    assert_near(rig_level_db(rig) - full_db, 40 * log10(64 / 127.0), 0.2);
    rig_send(rig, 0xA0, 69, 127);
    rig_control(rig, 0, 7, 90);
    rig_control(rig, 0, 11, 100);
    rig_listen(rig);
    assert_near(rig_level_db(rig) - full_db, 40 * log10(90 * 100 / 127.0 / 127.0), 0.2);
}

static void test_bend(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_send(rig, 0x93, 69, 100);
    rig_bend(rig, 3, -1.0);
    rig_bend(rig, 4, 1.0);
    rig_listen(rig);
    assert_sounds(rig, 67);
    rig_set_parameter(rig, 3, 0, 7);
    rig_control(rig, 3, 38, 50);
    rig_listen(rig);
    assert_sounds(rig, 61.5);
    rig_control(rig, 3, 99, 0);
    rig_control(rig, 3, 6, 24);
    rig_listen(rig);
    assert_sounds(rig, 61.5);
    rig_control(rig, 3, 121, 0);
    rig_listen(rig);
    assert_sounds(rig, 69);
}

static void test_timbre_controllers(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_send(rig, 0x90, 69, 100);
    rig_control(rig, 0, 1, 0);
    rig_listen(rig);
    assert_near(measure_second_db(rig, 69), -6.0, 0.1);
    rig_control(rig, 0, 74, 127);
    rig_listen(rig);
    assert_between(measure_second_db(rig, 69), -INFINITY, -60.0);
    assert_near(rig->status.timbre, 1.0, 0.0);
    rig->controls.timbre = 0.0;
    rig_listen(rig);
    assert_near(measure_second_db(rig, 69), -6.0, 0.1);
}

static void test_pedal(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_send(rig, 0x90, 69, 100);
    rig_control(rig, 0, 64, 127);
    rig_send(rig, 0x80, 69, 0);
    rig_send(rig, 0x90, 74, 100);
    rig_send(rig, 0x91, 64, 100);
    rig_send(rig, 0x81, 64, 0);
    rig_listen(rig);
    assert_sounds(rig, 69);
    assert_lacks(rig, 64);
    rig_control(rig, 0, 64, 0);
    rig_listen(rig);
    assert_lacks(rig, 69);
    assert_sounds(rig, 74);
}

static void test_all_off(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_send(rig, 0x90, 69, 100);
    rig_send(rig, 0x91, 74, 100);
    rig_control(rig, 1, 64, 127);
    rig_control(rig, 0, 123, 0);
    rig_control(rig, 1, 123, 0);
    rig_listen(rig);
    assert_lacks(rig, 69);
    assert_sounds(rig, 74);
    rig->controls.release_s = 10.0;
    rig_control(rig, 1, 120, 0);
    rig_listen(rig);
    assert_silent(rig);
    rig_send(rig, 0x90, 69, 100);
    rig_listen(rig);
    sfk_performer_silence(rig->performer);
    rig_listen(rig);
    assert_silent(rig);
}

static void check_zone(Rig *rig, int manager, int first, int second) {
    rig_control(rig, first, 74, 0);
    rig_control(rig, second, 74, 127);
    rig_send(rig, 0xD0 + first, 127, 0);
    rig_send(rig, 0xD0 + second, 64, 0);
    rig_send(rig, 0x90 + first, 69, 127);
    rig_send(rig, 0x90 + second, 69, 127);
    rig_bend(rig, second, 4.5 / 48);
    rig_listen(rig);
    g_assert_true(rig->status.is_mpe);
    assert_sounds(rig, 69);
    assert_sounds(rig, 73.5);
    assert_near(measure_second_db(rig, 69), -6.0, 0.2);
    assert_between(measure_second_db(rig, 73.5), -INFINITY, -50.0);

    double steady_db = rig_partial_db(rig, 440.0);
    double pressed_db = rig_partial_db(rig, sfk_note_to_hz(73.5));
    rig_send(rig, 0xD0 + second, 32, 0);
    rig_listen(rig);
    assert_near(rig_partial_db(rig, 440.0), steady_db, 0.1);
    assert_near(rig_partial_db(rig, sfk_note_to_hz(73.5)), pressed_db - 12.0, 0.2);

    rig_bend(rig, manager, -0.5);
    rig_set_parameter(rig, first, 0, 96);
    rig_listen(rig);
    assert_sounds(rig, 68);
    assert_sounds(rig, 77);

    /* A channel is used again at once, and must not bend the note that it let go. */
    rig_control(rig, manager, 64, 127);
    rig_send(rig, 0x80 + second, 69, 0);
    rig_bend(rig, second, 0.0);
    rig_listen(rig);
    assert_sounds(rig, 77);
    rig_control(rig, manager, 64, 0);
    rig_control(rig, manager, 123, 0);
    rig_listen(rig);
    assert_silent(rig);
}

static void test_mpe(void) {
    g_autoptr(Rig) lower = make_rig();
    rig_set_parameter(lower, 0, 6, 15);
    check_zone(lower, 0, 1, 15);
    g_autoptr(Rig) upper = make_rig();
    rig_set_parameter(upper, 0, 6, 15);
    rig_set_parameter(upper, 15, 6, 4);
    check_zone(upper, 15, 14, 11);
    g_autoptr(Rig) assumed = make_rig();
    assumed->controls.assumes_mpe = TRUE;
    check_zone(assumed, 0, 2, 3);

    rig_set_parameter(lower, 0, 6, 0);
    rig_send(lower, 0x91, 69, 100);
    rig_bend(lower, 1, 0.5);
    rig_listen(lower);
    g_assert_false(lower->status.is_mpe);
    assert_sounds(lower, 70);
}

static void test_mpe_without_pressure(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_set_parameter(rig, 0, 6, 15);
    rig_send(rig, 0xD1, 0, 0);
    rig_send(rig, 0x91, 69, 100);
    rig_listen(rig);
    double struck_db = rig_level_db(rig);
    assert_sounds(rig, 69);
    rig_send(rig, 0xD1, 50, 0);
    rig_listen(rig);
    assert_near(rig_level_db(rig), struck_db - 12.0, 0.3);
}

static void test_raw_bytes(void) {
    g_autoptr(Rig) rig = make_rig();
    /* Stray data, system exclusive, a clock inside a message, and running status. */
    const guint8 bytes[] = {60, 100, 0x90, 0xF0, 62, 100, 0xF7, 0x90, 69, 0xF8, 100, 74, 100};
    for (gsize i = 0; i < sizeof bytes; i++) {
        sfk_performer_send(rig->performer, SFK_INPUT_MAIN, &bytes[i], 1);
    }
    rig_listen(rig);
    assert_sounds(rig, 69);
    assert_sounds(rig, 74);
    g_assert_cmpuint(rig->status.voice_count, ==, 2);
    g_assert_cmpuint(rig->status.messages, ==, 2);
}

static void test_full_queue(void) {
    g_autoptr(Rig) rig = make_rig();
    rig_control(rig, 0, 64, 127);
    while (sfk_performer_send(rig->performer, SFK_INPUT_DEVICE, (guint8[]){0x90, 69, 100}, 3)) {
    }
    rig_listen(rig);
    assert_silent(rig);
}

static void test_touches(void) {
    g_autoptr(Rig) rig = make_rig();
    sfk_performer_play(rig->performer, 69, (SfkPosition){69.25, 0.0, 1.0});
    rig_send(rig, 0x80, 69, 0);
    rig_listen(rig);
    assert_sounds(rig, 69.25);
    assert_near(measure_second_db(rig, 69.25), -6.0, 0.1);
    sfk_performer_play(rig->performer, 69, (SfkPosition){72.0, NAN, 0.5});
    rig_listen(rig);
    assert_sounds(rig, 72);
    g_assert_cmpuint(rig->status.voice_count, ==, 1);
    assert_near(rig->status.voices[0].position.timbre, 0.5, 1e-3);
    assert_near(rig->status.voices[0].gain, 0.25, 1e-3);
    sfk_performer_release(rig->performer, 69);
    rig_listen(rig);
    assert_silent(rig);
}

static void test_random_bytes(void) {
    g_autoptr(Rig) rig = rig_new(make_held(205.0, 6, 1), make_patter(0.3, 1), NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    rig->controls.pitch_timbre = 0.7;
    rig->controls.level_db = 24.0;
    const guint8 likely[] = {0, 6, 100, 101, 127, 0x90, 0x91, 0xB0, 0xB1, 0xE1};
    for (int block = 0; block < 400; block++) {
        for (int i = 0; i < 200; i++) {
            guint32 pick = g_rand_int(random);
            guint8 byte = pick & 256 ? (guint8)pick : likely[(pick >> 9) % sizeof likely];
            sfk_performer_send(rig->performer, SFK_INPUT_MAIN, &byte, 1);
        }
        rig_play(rig, 0.003);
        assert_between(rig->status.peak, 0.0, 1.0);
    }
    assert_between(rig_roughness(rig), 0.01, 16.0);
    sfk_performer_silence(rig->performer);
    rig_listen(rig);
    assert_silent(rig);
}

static void test_keys_wait_for_an_instrument(void) {
    g_autoptr(Rig) rig = make_rig();
    sfk_performer_set_instrument(rig->performer, NULL);
    rig_send(rig, 0x90, 60, 100);
    rig_send(rig, 0x90, 66, 100);
    rig_listen(rig);
    rig_send(rig, 0x80, 66, 0);
    rig_listen(rig);
    assert_silent(rig);
    sfk_performer_set_instrument(rig->performer, rig->instrument);
    rig_listen(rig);
    assert_sounds(rig, 60);
    g_assert_cmpuint(rig->status.voice_count, ==, 1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/midi/velocity", test_velocity);
    g_test_add_func("/midi/bend", test_bend);
    g_test_add_func("/midi/timbre-controllers", test_timbre_controllers);
    g_test_add_func("/midi/pedal", test_pedal);
    g_test_add_func("/midi/all-off", test_all_off);
    g_test_add_func("/midi/mpe", test_mpe);
    g_test_add_func("/midi/mpe-without-pressure", test_mpe_without_pressure);
    g_test_add_func("/midi/raw-bytes", test_raw_bytes);
    g_test_add_func("/midi/full-queue", test_full_queue);
    g_test_add_func("/midi/touches", test_touches);
    g_test_add_func("/midi/keys-wait-for-an-instrument", test_keys_wait_for_an_instrument);
    g_test_add_func("/midi/random-bytes", test_random_bytes);
    return g_test_run();
}
