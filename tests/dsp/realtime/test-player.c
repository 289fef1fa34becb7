#include "dsp/realtime/player.h"
#include "model/units.h"
#include "tests/dsp/realtime/mono.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/render.h>
#include <stdatomic.h>

enum {
    RATE_HZ = 48000,
    QUARTER_S = RATE_HZ / 4
};

static SfkPlayer *start_playing(SfkPatch *patch) {
    SfkPlayer *player = sfk_player_new(RATE_HZ);
    sfk_player_set_patch(player, patch);
    sfk_player_set_playing(player, TRUE);
    return player;
}

static SfkPatch *sine_patch(double hz, double duration_s) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, hz, 0.5, 0, 0, duration_s));
    return sfk_patch_new_for_sound(sound, RATE_HZ);
}

/* In pieces of an awkward size, as a device might ask. */
static void listen(SfkPlayer *player, float *out, gsize frames) {
    for (gsize done = 0; done < frames; done += 173) {
        play_mono(player, out + done, MIN(frames - done, 173));
        sfk_player_poll(player);
    }
}

static double heard_amplitude(SfkPlayer *player, double hz) {
    g_autofree float *out = g_new(float, QUARTER_S);
    listen(player, out, QUARTER_S / 2);
    listen(player, out, QUARTER_S);
    return measure_amplitude(out, QUARTER_S, RATE_HZ, hz);
}

static void test_matches_the_render(void) {
    SfkBreakpoint points[100];
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        points[i] = (SfkBreakpoint){0.05 + 0.009 * (double)i, g_rand_double_range(random, 580, 620),
                                    sin(G_PI * (double)i / 100), 0, g_rand_double(random)};
    }
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, points, G_N_ELEMENTS(points)));
    g_autoptr(SfkOptions) options = make_options(sfk_render_params(), "rate", "48000", NULL);
    g_autoptr(SfkAudio) audio = sfk_render(sound, options, NULL, NULL);
    gsize frames;
    const float *rendered = sfk_audio_get_samples(audio, &frames);

    g_autoptr(SfkPlayer) player = start_playing(sfk_patch_new_for_sound(sound, RATE_HZ));
    g_autofree float *error = g_new(float, frames);
    listen(player, error, frames);
    for (gsize i = 0; i < frames; i++) {
        error[i] -= rendered[i];
    }
    assert_between(measure_rms(error, frames) / measure_rms(rendered, frames), 0,
                   sfk_db_to_amplitude(-30));
}

static void test_speed_and_pitch_are_separate(void) {
    g_autoptr(SfkPlayer) player = start_playing(sine_patch(440, 2));
    sfk_player_seek(player, 1.0);
    sfk_player_set_speed(player, 0.0);
    assert_near(heard_amplitude(player, 440), 0.5, 0.001);
    assert_near(sfk_player_poll(player).position_s, 1.0, 0);

    sfk_player_set_speed(player, -2.0);
    sfk_player_set_pitch_cents(player, 1200);
    assert_near(heard_amplitude(player, 880), 0.5, 0.001);
    assert_near(sfk_player_poll(player).position_s, 0.25, 0.004);
}

static void test_scrubbing_glides_and_freezes(void) {
    const SfkBreakpoint glide[] = {{0, 400, 0.5F}, {1, 800, 0.5F}};
    g_autoptr(SfkSound) sound = make_sound_of(sfk_partial_new(0, glide, 2));
    g_autoptr(SfkPlayer) player = start_playing(sfk_patch_new_for_sound(sound, RATE_HZ));
    sfk_player_set_loop(player, TRUE, 0.0, 0.1);
    const double times_s[] = {0.75, 0.25};
    for (gsize i = 0; i < G_N_ELEMENTS(times_s); i++) {
        sfk_player_scrub(player, times_s[i]);
        heard_amplitude(player, 0);
        assert_near(heard_amplitude(player, 400 + 400 * times_s[i]), 0.5, 0.001);
        assert_near(sfk_player_poll(player).position_s, times_s[i], 1e-6);
    }
}

static void test_stops_at_the_end(void) {
    g_autoptr(SfkPlayer) player = start_playing(sine_patch(440, 0.1));
    assert_near(heard_amplitude(player, 440), 0, 0);
    SfkPlayerStatus status = sfk_player_poll(player);
    g_assert_false(status.is_playing);
    assert_near(status.position_s, 0.1, 1e-9);
}

static void test_loops(void) {
    g_autoptr(SfkPlayer) player = start_playing(sine_patch(400, 1));
    sfk_player_set_loop(player, TRUE, 0.1, 0.2);
    assert_near(heard_amplitude(player, 400), 0.5, 0.001);
    SfkPlayerStatus status = sfk_player_poll(player);
    g_assert_true(status.is_playing);
    assert_near(status.position_s, 0.175, 0.002);
}

static void test_parts_and_meter(void) {
    g_autoptr(SfkSound) sound = make_sound_of(make_steady_partial(0, 2000, 0.5, 0.36, 0, 2));
    g_autoptr(SfkPlayer) player = start_playing(sfk_patch_new_for_sound(sound, RATE_HZ));
    g_autofree float *out = g_new(float, RATE_HZ);
    sfk_player_set_parts(player, TRUE, FALSE);
    play_mono(player, out, QUARTER_S);
    assert_near(sfk_player_poll(player).peak, 0.4, 0.001);
    sfk_player_set_parts(player, FALSE, TRUE);
    listen(player, out, RATE_HZ);
    assert_near(G_SQRT2 * measure_rms(out, RATE_HZ), 0.3, 0.02);
}

static void test_recordings_change_rate(void) {
    const char *rates[] = {"22050", "44100", "48000", "192000"};
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, make_steady_partial(0, 5000, 0.5, 0, 0, 0.5));
    sfk_sound_builder_take(builder, make_steady_partial(0, 43000, 0.4, 0, 0, 0.5));
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    g_autofree float *out = g_new(float, QUARTER_S);
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autoptr(SfkOptions) options = make_options(sfk_render_params(), "rate", rates[i], NULL);
        g_autoptr(SfkAudio) audio = sfk_render(sound, options, NULL, NULL);
        g_autoptr(SfkPlayer) player = start_playing(sfk_patch_new_for_audio(audio, RATE_HZ));
        listen(player, out, QUARTER_S);
        for (gsize n = 100; n < QUARTER_S; n++) {
            assert_near(out[n], 0.5 * cos(SFK_TAU * 5000 * (double)n / RATE_HZ), 2e-4);
        }
    }
}

static void do_something(SfkPlayer *player, GRand *random) {
    switch (g_rand_int_range(random, 0, 6)) {
    case 0:
        sfk_player_seek(player, g_rand_double_range(random, 0.2, 0.8));
        break;
    case 1:
        sfk_player_set_playing(player, g_rand_int_range(random, 0, 3) > 0);
        break;
    case 2:
        sfk_player_set_patch(player, sine_patch(g_rand_double_range(random, 80, 100), 1));
        break;
    case 3:
        sfk_player_set_speed(player, g_rand_double_range(random, -2, 2));
        break;
    case 4:
        sfk_player_set_pitch_cents(player, g_rand_double_range(random, -1200, 0));
        break;
    default:
        sfk_player_set_parts(player, g_rand_int_range(random, 0, 3) > 0, TRUE);
    }
}

static void test_nothing_clicks(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(SfkPlayer) player = start_playing(sine_patch(100, 1));
    sfk_player_set_loop(player, TRUE, 0.3, 0.4567);
    sfk_player_seek(player, 0.35);
    float out[1000];
    float previous = 0.0F;
    double loudest = 0.0;
    for (int round = 0; round < 300; round++) {
        gsize frames = (gsize)g_rand_int_range(random, 1, G_N_ELEMENTS(out));
        listen(player, out, frames);
        for (gsize i = 0; i < frames; i++) {
            /* The sine's own steepest step is 0.0065, and a cross-fade adds 0.003 at most. */
            assert_near(out[i], previous, 0.01);
            previous = out[i];
            loudest = MAX(loudest, out[i]);
        }
        do_something(player, random);
    }
    assert_near(loudest, 0.5, 0.001);
}

typedef struct {
    SfkPlayer *player;
    atomic_bool should_stop;
} AudioThread;

static gpointer run_audio_thread(gpointer data) {
    AudioThread *thread = data;
    float out[100];
    while (!thread->should_stop) {
        play_mono(thread->player, out, G_N_ELEMENTS(out));
    }
    return NULL;
}

static void test_last_patch_arrives_across_threads(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(SfkPlayer) player = start_playing(sine_patch(100, 1));
    sfk_player_set_loop(player, TRUE, 0.0, 0.0);
    AudioThread audio = {player};
    GThread *thread = g_thread_new("audio", run_audio_thread, &audio);
    for (int round = 0; round < 200; round++) {
        do_something(player, random);
    }
    sfk_player_set_patch(player, sine_patch(700, 1));
    audio.should_stop = TRUE;
    g_thread_join(thread);

    sfk_player_set_speed(player, 1.0);
    sfk_player_set_pitch_cents(player, 0.0);
    sfk_player_set_parts(player, TRUE, TRUE);
    sfk_player_seek(player, 0.0);
    sfk_player_set_playing(player, TRUE);
    assert_near(heard_amplitude(player, 700), 0.5, 0.001);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/player/matches-the-render", test_matches_the_render);
    g_test_add_func("/player/speed-and-pitch-are-separate", test_speed_and_pitch_are_separate);
    g_test_add_func("/player/scrubbing-glides-and-freezes", test_scrubbing_glides_and_freezes);
    g_test_add_func("/player/stops-at-the-end", test_stops_at_the_end);
    g_test_add_func("/player/loops", test_loops);
    g_test_add_func("/player/parts-and-meter", test_parts_and_meter);
    g_test_add_func("/player/recordings-change-rate", test_recordings_change_rate);
    g_test_add_func("/player/nothing-clicks", test_nothing_clicks);
    g_test_add_func("/player/last-patch-arrives-across-threads",
                    test_last_patch_arrives_across_threads);
    return g_test_run();
}
