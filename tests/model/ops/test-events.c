#include "model/ops/events.h"
#include "tests/model/ops/support.h"

static GArray *find_in_tone(const char *hz, const char *amplitude) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int n = 1; n <= 10; n++) {
        sfk_sound_builder_take(builder, make_shaped_partial(hz, n, amplitude, 0.0, 2.0));
    }
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    return sfk_find_events(sound);
}

static void test_one_note(void) {
    g_autoptr(GArray) events = find_in_tone("220", "0.2:0,0.3:0.3,1.5:0.28,1.7:0");
    g_assert_cmpuint(events->len, ==, 1);
    SfkEvent note = sfk_events_outline(events);
    assert_near(note.onset_s, 0.2, 0.005);
    assert_near(note.attack_end_s, 0.29, 0.02);
    assert_between(note.release_s, 1.5, 1.6);
    assert_near(note.end_s, 1.7, 0.01);
}

static void test_vibrato_and_tremolo_are_one_note(void) {
    g_autoptr(GString) hz = g_string_new("0:440");
    g_autoptr(GString) amplitude = g_string_new("0:0");
    for (int i = 1; i < 24; i++) {
        g_string_append_printf(hz, ",%de-2:%d", 8 * i, i % 2 ? 415 : 466);
        g_string_append_printf(amplitude, ",%de-2:%s", 8 * i, i % 2 ? "0.3" : "0.15");
    }
    g_autoptr(GArray) events = find_in_tone(hz->str, amplitude->str);
    g_assert_cmpuint(events->len, ==, 1);
}

static void test_strokes(void) {
    g_autoptr(GArray) events = find_in_tone(
        "150", "0.1:0,0.105:0.3:-4,0.3:0.003,0.305:0.06:-4,0.4:0.004,0.405:0.3:-4,1:0");
    const double onsets_s[] = {0.1, 0.3, 0.4};
    g_assert_cmpuint(events->len, ==, G_N_ELEMENTS(onsets_s));
    for (guint i = 0; i < events->len; i++) {
        const SfkEvent *stroke = &g_array_index(events, SfkEvent, i);
        assert_near(stroke->onset_s, onsets_s[i], 0.005);
        assert_between(stroke->attack_end_s - stroke->onset_s, 0.0, 0.012);
        assert_between(stroke->release_s, stroke->attack_end_s, stroke->end_s);
    }
    g_autoptr(SfkMarkers) markers = sfk_events_to_markers(events);
    gsize count;
    g_assert_cmpstr(sfk_markers_get(markers, &count)[2].name, ==, "onset 2");
    g_assert_cmpuint(count, ==, 6);
}

static void test_slow_swells(void) {
    g_autoptr(GArray) events = find_in_tone("220", "0:0:3,0.5:0.3:-3,1:0.01:3,1.5:0.3,2:0");
    g_assert_cmpuint(events->len, ==, 2);
    assert_near(g_array_index(events, SfkEvent, 1).onset_s, 1.0, 0.03);
}

static void test_legato(void) {
    g_autoptr(GArray) events = find_in_tone("0.5:220,0.51:330,1.2:330,1.21:262", "0.3");
    g_assert_cmpuint(events->len, ==, 3);
    assert_near(g_array_index(events, SfkEvent, 1).onset_s, 0.505, 0.015);
    assert_near(g_array_index(events, SfkEvent, 2).onset_s, 1.205, 0.015);
}

static void test_room_noise_is_no_note(void) {
    g_autoptr(GArray) events = find_in_tone("220", "0.5:0.008,0.51:0.3,1:0.3,1.1:0.002");
    g_assert_cmpuint(events->len, ==, 1);
    assert_near(sfk_events_outline(events).onset_s, 0.5, 0.005);
    assert_near(sfk_events_outline(events).end_s, 1.1, 0.01);
}

static void test_silence(void) {
    g_autoptr(GArray) events = find_in_tone("220", "0");
    g_assert_cmpuint(events->len, ==, 0);
}

static void test_levels_hold_the_energy(void) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    add_scatter(builder, 2, 500, 0.1, 1);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autoptr(SfkLevels) levels = sfk_levels_measure(sound, 0.007, 12);
    double energy = 0.0;
    for (gsize i = 0; i < levels->frames; i++) {
        energy += sfk_levels_total(levels, i) * levels->hop_s;
    }
    assert_near(energy / sfk_sound_energy(sound), 1.0, 1e-5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/events/one-note", test_one_note);
    g_test_add_func("/events/vibrato-and-tremolo", test_vibrato_and_tremolo_are_one_note);
    g_test_add_func("/events/strokes", test_strokes);
    g_test_add_func("/events/slow-swells", test_slow_swells);
    g_test_add_func("/events/room-noise", test_room_noise_is_no_note);
    g_test_add_func("/events/silence", test_silence);
    g_test_add_func("/events/levels-hold-the-energy", test_levels_hold_the_energy);
    g_test_add_func("/events/legato", test_legato);
    return g_test_run();
}
