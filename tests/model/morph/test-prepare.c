#include "model/morph/settings.h"
#include "model/ops/pitch.h"
#include "model/partial-private.h"
#include "model/units.h"
#include "tests/model/morph/instruments.h"
#include "tests/model/morph/promises.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <string.h>

#define unaligned(...) make_options(sfk_morph_prepare_params(), "align", "none", __VA_ARGS__, NULL)

static double hz_at(const SfkSound *sound, int label, double time_s) {
    return sfk_partial_at(find_label(sound, label), time_s).frequency_hz;
}

static void test_missing_harmonics_get_silent_partners(void) {
    g_autoptr(SfkSound) odd =
        make_note(.hz = 200, .partials = 7, .step = 2, .length_s = 1, .glide_cents = 300);
    g_autoptr(SfkSound) all = make_note(.hz = 300, .partials = 12, .start_s = 0.2, .length_s = 1);
    g_autoptr(SfkMorphPair) pair = prepare_pair(odd, all, unaligned("pitch", "glide"));
    g_assert_cmpuint(pair->links->len, ==, 12);
    for (int label = 1; label <= 12; label++) {
        const SfkPartial *a = find_label(pair->sources[SFK_SIDE_A], label);
        const SfkPartial *b = find_label(pair->sources[SFK_SIDE_B], label);
        assert_near(sfk_partial_get_start_s(a), sfk_partial_get_start_s(b), 0);
        assert_near(sfk_partial_get_end_s(a), sfk_partial_get_end_s(b), 0);
        double wanted_hz = 200 * label * sfk_cents_to_ratio(150);
        assert_near(sfk_ratio_to_cents(sfk_partial_at(a, 0.5).frequency_hz / wanted_hz), 0, 8);
        const SfkMorphLink *link = &g_array_index(pair->links, SfkMorphLink, label - 1);
        assert_near(link->mean_hz[SFK_SIDE_B], 300 * label, 0.1);
        g_assert_cmpint(link->level_db[SFK_SIDE_A] > SFK_SILENCE_DB, ==, label % 2 && label <= 7);
    }
}

static void test_doubled_labels_stop_the_sweep(void) {
    g_autoptr(SfkSound) low = make_note(.hz = 150, .partials = 10, .length_s = 1);
    g_autoptr(SfkSound) high = make_note(.hz = 300, .partials = 5, .length_s = 1);
    g_autoptr(SfkMorphPair) plain = prepare_pair(low, high, NULL);
    g_assert_cmpint(plain->sides[SFK_SIDE_A].suggested_multiple, ==, 1);
    g_assert_cmpint(plain->sides[SFK_SIDE_B].suggested_multiple, ==, 2);

    g_autoptr(SfkMorphPair) doubled = prepare_pair(low, high, unaligned("multiple-b", "2"));
    /* Sources that come with these labels keep them. */
    g_autoptr(SfkSound) a = blend_pair(doubled, "0", NULL);
    g_autoptr(SfkSound) b = blend_pair(doubled, "1", NULL);
    g_autoptr(SfkMorphPair) labelled = prepare_pair(a, b, NULL);
    g_assert_cmpint(labelled->correspondence, ==, SFK_CORRESPONDENCE_LABELS);
    assert_near(labelled->sides[SFK_SIDE_B].pitch_hz, 300, 0.1);
    g_assert_cmpint(labelled->sides[SFK_SIDE_B].suggested_multiple, ==, 1);
    for (int i = 0; i < 2; i++) {
        g_autoptr(SfkSound) sweep = blend_pair(i ? labelled : doubled, "0.2:0,0.6:1", NULL);
        for (int label = 1; label <= 10; label++) {
            assert_near(hz_at(sweep, label, 0.4), 150 * label, 0.2 * label);
            double amplitude = sfk_partial_at(find_label(sweep, label), 0.7).amplitude;
            assert_near(amplitude, label % 2 ? 0 : 0.6 / label, 1e-4);
        }
    }
}

static void test_pitch_is_held(void) {
    const Note melody[] = {{220, 6, .length_s = 1}, {330, 6, .start_s = 1, .length_s = 1}};
    g_autoptr(SfkSound) a = make_notes(melody, 2);
    g_autoptr(SfkSound) b = make_note(.hz = 500, .partials = 6, .length_s = 2, .vibrato_cents = 40);
    const struct {
        const char *pitch;
        double hz[2];
    } cases[] = {{"a", {220, 330}}, {"b", {500, 500}}, {"440", {440, 440}}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, unaligned("pitch", cases[i].pitch));
        for (int note = 0; note < 2; note++) {
            /* At these two times the vibrato is at its top. */
            double time_s = (note ? 8.25 : 2.25) / 5.5;
            double wanted_hz = cases[i].hz[note];
            assert_near(sfk_ratio_to_cents(hz_at(pair->sources[0], 1, time_s) / wanted_hz), 0, 6);
            assert_near(sfk_ratio_to_cents(hz_at(pair->sources[1], 1, time_s) / wanted_hz), 40, 6);
        }
    }
}

static void test_loudness_is_matched(void) {
    g_autoptr(SfkSound) a = make_note(.hz = 200, .partials = 6, .length_s = 1);
    g_autoptr(SfkSound) b =
        make_note(.hz = 300, .partials = 6, .start_s = 1, .length_s = 2, .gain_db = -12);
    g_autoptr(SfkMorphPair) pair = prepare_pair(a, b, unaligned("match-loudness", "on"));
    assert_near(pair->sides[SFK_SIDE_A].gain_db, -12, 0.3);
    double amplitude = sfk_partial_at(find_label(pair->sources[SFK_SIDE_A], 1), 0.5).amplitude;
    assert_near(sfk_amplitude_to_db(amplitude / 0.3), -12, 0.3);
}

static void test_references(void) {
    g_autoptr(SfkSound) a = make_note(.hz = 200, .partials = 9, .length_s = 1);
    const struct {
        const char *reference;
        const char *label;
        int fundamental_label;
    } cases[] = {
        {"100", "1", 2}, {"550:650", "3", 1}, {"0:395,1:405", "2", 1}, {"150:250", "3", 3}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SfkMorphPair) pair = prepare_pair(
            a, a,
            unaligned("reference-b", cases[i].reference, "reference-label-b", cases[i].label));
        const SfkPartial *found = find_label(pair->sources[SFK_SIDE_B], cases[i].fundamental_label);
        assert_near(sfk_partial_get_mean_hz(found), 200, 0.01);
        assert_near(found->peak_amplitude, 0.3, 1e-6);
    }
}

static void test_stretched_harmonics(void) {
    g_autoptr(SfkSound) piano =
        make_note(.hz = 110, .partials = 30, .inharmonicity = 5e-4, .length_s = 1);
    g_autoptr(SfkSound) organ = make_note(.hz = 110, .partials = 30, .length_s = 1);
    g_autoptr(SfkMorphPair) found = prepare_pair(piano, organ, NULL);
    g_autoptr(SfkMorphPair) given =
        prepare_pair(piano, organ, unaligned("reference-a", "110", "inharmonicity-a", "0.0005"));
    for (int i = 0; i < 2; i++) {
        g_autoptr(SfkSound) middle = blend_pair(i ? given : found, "0.5", NULL);
        g_assert_cmpuint(sfk_sound_count_partials(middle), ==, 30);
        assert_near(hz_at(middle, 30, 0.5), 110 * sqrt(30 * sfk_harmonic_ratio(30, 5e-4)), 0.1);
    }
}

static void test_relabelling(void) {
    g_autoptr(SfkSound) sound = make_note(.hz = 200, .partials = 4, .length_s = 1);
    g_autoptr(SfkMorphPair) pair =
        prepare_pair(sound, sound, unaligned("relabel-b", "2:3,3:2,4:0"));
    g_autoptr(SfkSound) middle = blend_pair(pair, "0.5", NULL);
    assert_near(hz_at(middle, 2, 0.5), sqrt(400.0 * 600), 0.1);
    assert_near(hz_at(middle, 3, 0.5), sqrt(400.0 * 600), 0.1);
    assert_near(hz_at(middle, 0, 0.5), 800, 0.1);

    const char *const bad[] = {"1", "0:1", "1.5:2", "1:2,1:3", "1:-2"};
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_morph_prepare_params());
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_assert_false(sfk_options_set(options, "relabel-a", bad[i], NULL));
    }
}

static void test_sifting_keeps_a_stray_partial(void) {
    const Note notes[] = {{200, 8, .length_s = 1}, {450, 1, .length_s = 1, .gain_db = -26}};
    g_autoptr(SfkSound) sound = make_notes(notes, 2);
    g_autoptr(SfkMorphPair) distilled = prepare_pair(sound, sound, NULL);
    g_assert_null(find_label(distilled->sources[SFK_SIDE_A], 9));
    g_autoptr(SfkMorphPair) sifted = prepare_pair(sound, sound, unaligned("sift-first", "on"));
    g_autoptr(SfkSound) middle = blend_pair(sifted, "0.5", NULL);
    assert_near(hz_at(middle, 0, 0.5), 450, 0.01);
}

static void test_bells_move(void) {
    g_autoptr(SfkSound) low = make_bell(400, 1);
    g_autoptr(SfkSound) high = make_bell(450, 1);
    g_autoptr(SfkMorphPair) pair = prepare_pair(low, high, NULL);
    g_assert_cmpint(pair->correspondence, ==, SFK_CORRESPONDENCE_MATCH);
    assert_between(pair->paired_share, 0.98, 1);
    g_autoptr(SfkSound) middle = blend_pair(pair, "0.5", NULL);
    g_autoptr(SfkSound) between = make_bell(sqrt(400.0 * 450), 1);
    check_same_envelopes(middle, between);

    g_autoptr(SfkMorphPair) timid = prepare_pair(low, high, unaligned("max-sweep", "20"));
    assert_between(timid->paired_share, 0, 0.1);
}

static void test_held_partials_pair_with_many_short_ones(void) {
    g_autoptr(SfkSound) tone = make_note(.hz = 300, .partials = 12, .length_s = 2);
    g_autoptr(SfkSound) patter = make_patter(2, 3);
    g_autoptr(SfkMorphPair) pair = prepare_pair(tone, patter, NULL);
    const SfkPartial *guests = find_label(pair->sources[SFK_SIDE_B], 1);
    int heard = 0;
    for (int i = 0; i < 100; i++) {
        heard += sfk_partial_at(guests, pair->duration_s * i / 100).amplitude > 0.0F;
    }
    /* One short partial would fill 4% of the time. */
    assert_between(heard, 50, 100);
    for (guint i = 0; i < pair->links->len; i++) {
        const double *hz = g_array_index(pair->links, SfkMorphLink, i).mean_hz;
        assert_near(sfk_ratio_to_cents(hz[0] / hz[1]), 0, 900);
    }
    g_autoptr(SfkSound) other = make_patter(2, 4);
    g_autoptr(SfkMorphPair) noises = prepare_pair(other, patter, NULL);
    assert_between(noises->paired_share, 0.7, 1);
}

/* Takes over the options. */
static void check_refusal(const SfkSound *a, const SfkSound *b, SfkOptions *options,
                          const char *wanted) {
    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_morph_prepare(a, b, options, NULL, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
    g_assert_nonnull(strstr(error->message, wanted));
    sfk_options_free(options);
}

static void test_unsuitable_sources(void) {
    g_autoptr(SfkSound) tone = make_harmonic_sound(200, 4, 1);
    g_autoptr(SfkSound) empty = make_sound_of(NULL);
    g_autoptr(SfkSound) silent = make_sound_of(make_steady_partial(0, 200, 0, 0, 0, 1));
    g_autoptr(SfkSound) patter = make_patter(1, 5);
    check_refusal(empty, tone, NULL, "source A is empty");
    check_refusal(tone, silent, NULL, "source B is silent");
    check_refusal(tone, patter, unaligned("pitch", "b"), "source B has no clear pitch");
    check_refusal(tone, tone, unaligned("reference-a", "5000:6000"), "source A: ");
    check_refusal(tone, tone, unaligned("correspondence", "labels"), "source A: it has no labels");
}

static void test_odd_sources(void) {
    const SfkBreakpoint shapes[][2] = {
        {{0, 440, 0.5F}, {0, 440, 0.5F}},     {{-2, 440, 0.5F}, {-1, 440, 0.5F}},
        {{0, 0, 0.5F}, {1, 0, 0.5F}},         {{0, 1e6F, 1e6F, 1}, {1, 1e6F, 1e6F, 1}},
        {{0, 300, 1e-30F}, {1, 300, 1e-30F}},
    };
    const int labels[] = {0, 1, -3, G_MAXINT};
    g_autoptr(SfkSound) tone = make_harmonic_sound(200, 4, 0.3);
    for (gsize i = 0; i < G_N_ELEMENTS(shapes) * G_N_ELEMENTS(labels); i++) {
        g_autoptr(SfkSound) odd = make_sound_of(
            sfk_partial_new(labels[i % G_N_ELEMENTS(labels)], shapes[i / G_N_ELEMENTS(labels)], 2));
        for (int with_itself = 0; with_itself < 2; with_itself++) {
            g_autoptr(SfkMorphPair) pair = prepare_pair(odd, with_itself ? odd : tone, NULL);
            g_autoptr(SfkSound) morph = blend_pair(pair, "0.5", "log");
            g_assert_cmpuint(sfk_sound_count_partials(morph), >, 0);
        }
    }
}

static void cancel_when_past(double fraction, gpointer cancellable) {
    if (fraction >= *(double *)g_object_get_data(cancellable, "limit")) {
        g_cancellable_cancel(cancellable);
    }
}

static void test_cancelling(void) {
    g_autoptr(SfkSound) tone = make_harmonic_sound(200, 4, 0.5);
    g_autoptr(SfkSound) patter = make_patter(0.5, 6);
    for (int i = 0; i < 20; i++) {
        double limit = 0.05 * i;
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_object_set_data(G_OBJECT(cancellable), "limit", &limit);
        g_autoptr(SfkJob) job = sfk_job_new(cancellable);
        sfk_job_on_progress(job, cancel_when_past, cancellable);
        g_autoptr(GError) error = NULL;
        g_assert_null(sfk_morph_prepare(tone, i % 2 ? tone : patter, NULL, job, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static void test_side_options_are_named(void) {
    g_assert_cmpstr(sfk_morph_side_option(SFK_SIDE_REFERENCE, SFK_SIDE_B), ==, "reference-b");
    g_assert_cmpstr(sfk_morph_side_option(SFK_SIDE_RELABEL, SFK_SIDE_A), ==, "relabel-a");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/prepare/silent-partners", test_missing_harmonics_get_silent_partners);
    g_test_add_func("/prepare/doubled-labels", test_doubled_labels_stop_the_sweep);
    g_test_add_func("/prepare/held-pitch", test_pitch_is_held);
    g_test_add_func("/prepare/loudness", test_loudness_is_matched);
    g_test_add_func("/prepare/references", test_references);
    g_test_add_func("/prepare/stretched", test_stretched_harmonics);
    g_test_add_func("/prepare/relabel", test_relabelling);
    g_test_add_func("/prepare/sift", test_sifting_keeps_a_stray_partial);
    g_test_add_func("/prepare/bells", test_bells_move);
    g_test_add_func("/prepare/held-and-short", test_held_partials_pair_with_many_short_ones);
    g_test_add_func("/prepare/unsuitable", test_unsuitable_sources);
    g_test_add_func("/prepare/odd", test_odd_sources);
    g_test_add_func("/prepare/cancel", test_cancelling);
    g_test_add_func("/prepare/side-options", test_side_options_are_named);
    return g_test_run();
}
