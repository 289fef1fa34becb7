#include "dsp/realtime/morph-stage.h"
#include "dsp/realtime/player.h"
#include "model/units.h"
#include "tests/dsp/realtime/mono.h"
#include "tests/model/morph/instruments.h"
#include "tests/model/morph/promises.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

enum {
    RATE_HZ = 48000,
    WINDOW_FRAMES = 4096
};

static const SfkMorphWeights halfway = {0.5, 0.5, 0.5};

static void check_order(const SfkStreamFrame *frame) {
    for (gsize i = 1; i < frame->count; i++) {
        g_assert_cmpint(sfk_stream_order(&frame->partials[i - 1], &frame->partials[i]), <, 0);
    }
}

static void test_join(void) {
    SfkStreamPartial in_a[] = {{0, 1, {0, 50, 0.1F}},
                               {0, 4, {0, 60, 0.1F}},
                               {1, 0, {0, 100, 0.2F}},
                               {2, 7, {0, 200, 0.1F}}};
    SfkStreamPartial in_b[] = {{0, 1, {0, 70, 0.1F}},
                               {1, 0, {0, 400, 0.2F}},
                               {2, 0, {0, 800, 0.1F}},
                               {3, 0, {0, 900, 0.1F}}};
    SfkStreamFrame a = {in_a, 4, 4};
    const SfkStreamFrame b = {in_b, 4, 4};
    SfkStreamPartial room[2][12];
    SfkStreamFrame out = {room[0], 0, 12};
    SfkStreamFrame chained = {room[1], 0, 12};
    g_autoptr(SfkBlend) blend = sfk_blend_new(NULL, NULL);

    sfk_stream_morph(blend, halfway, &a, &b, &out);
    const double wanted_hz[] = {50, 70, 60, 200, 800, 200, 900};
    g_assert_cmpuint(out.count, ==, G_N_ELEMENTS(wanted_hz));
    for (gsize i = 0; i < out.count; i++) {
        assert_near(out.partials[i].point.frequency_hz, wanted_hz[i], 1e-3);
        assert_near(out.partials[i].point.amplitude, i == 3 ? 0.2 : 0.1 * sqrt(0.5), 1e-6);
    }
    check_order(&out);

    sfk_stream_morph(blend, halfway, &out, &b, &chained);
    g_assert_cmpuint(chained.count, ==, 8);
    check_order(&chained);

    /* A partial keeps its identity when another ends. */
    SfkStreamPartial before = out.partials[2];
    a = (SfkStreamFrame){in_a + 1, 3, 3};
    sfk_stream_morph(blend, halfway, &a, &b, &out);
    g_assert_cmpint(sfk_stream_order(&before, &out.partials[1]), ==, 0);
}

static float *play(const SfkMorphPair *pair, const SfkOptions *options, gsize frames) {
    g_autoptr(SfkPlayer) player = sfk_player_new(RATE_HZ);
    SfkBlend *blend = sfk_blend_new(options, pair);
    double width_hz = sfk_blend_noise_width_hz(blend, pair);
    sfk_player_set_blend(player, blend);
    sfk_player_set_patch(player, sfk_patch_new_for_morph(pair, width_hz, RATE_HZ));
    sfk_player_set_playing(player, TRUE);
    float *samples = g_new(float, frames);
    play_mono(player, samples, frames);
    return samples;
}

/* Partials that the window cannot part add up by their phases, which live play does not keep. */
static int count_near(const SfkSound *sound, double time_s, double hz) {
    int count = 0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        count +=
            fabs(sfk_partial_at(sfk_sound_get_partial(sound, i), time_s).frequency_hz - hz) < 50;
    }
    return count;
}

/* Every partial of the export is heard live at its frequency and level. */
static void check_live_matches_export(const SfkSound *a, const SfkSound *b, const char *scale) {
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, NULL);
    g_autoptr(SfkOptions) options = make_options(sfk_morph_blend_params(), "amplitude-blend", scale,
                                                 "frequency", "0:0.1,2:0.8", NULL);
    g_autoptr(SfkSound) morph = sfk_morph_blend(pair, options, NULL, NULL);
    g_autoptr(SfkAudio) audio = render_morph(morph, 1, 0);
    gsize frames;
    const float *exported = sfk_audio_get_samples(audio, &frames);
    g_autofree float *live = play(pair, options, frames);
    int compared = 0;
    for (gsize from = 0; from + WINDOW_FRAMES < frames; from += WINDOW_FRAMES) {
        double time_s = ((double)from + WINDOW_FRAMES / 2.0) / RATE_HZ;
        for (gsize i = 0; i < sfk_sound_count_partials(morph); i++) {
            double hz = sfk_partial_at(sfk_sound_get_partial(morph, i), time_s).frequency_hz;
            double wanted = measure_amplitude(exported + from, WINDOW_FRAMES, RATE_HZ, hz);
            if (wanted > 0.003 && count_near(morph, time_s, hz) == 1) {
                double got = measure_amplitude(live + from, WINDOW_FRAMES, RATE_HZ, hz);
                assert_near(sfk_amplitude_to_db(got / wanted), 0, 0.3);
                compared++;
            }
        }
    }
    g_assert_cmpint(compared, >, 50);
}

static void test_live_matches_export(void) {
    g_autoptr(SfkSound) reed = make_note(.hz = 415, .partials = 9, .step = 2, .start_s = 0.1,
                                         .attack_s = 0.04, .length_s = 1.5);
    g_autoptr(SfkSound) bow = make_note(.hz = 300, .partials = 12, .start_s = 0.1, .attack_s = 0.2,
                                        .length_s = 2, .vibrato_cents = 10);
    g_autoptr(SfkSound) bell = make_bell(520, 2);
    check_live_matches_export(reed, bow, "linear");
    check_live_matches_export(reed, bow, "log");
    check_live_matches_export(bell, reed, "linear");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/morph-stage/join", test_join);
    g_test_add_func("/morph-stage/live-matches-export", test_live_matches_export);
    return g_test_run();
}
