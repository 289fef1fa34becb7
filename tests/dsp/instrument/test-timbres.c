/* How placed sounds are tuned, aligned and morphed. */
#include "dsp/instrument/instrument-private.h"
#include "tests/dsp/instrument/rig.h"

static void touch(Rig *rig, double note, double timbre, double dynamics) {
    sfk_performer_play(rig->performer, 0, (SfkPosition){note, timbre, dynamics});
}

static void start_afresh(Rig *rig, double note, double timbre) {
    sfk_performer_silence(rig->performer);
    rig_play(rig, 0.032);
    touch(rig, note, timbre, 1.0);
}

static const SfkInstrumentSource *get_source(const Rig *rig, guint index) {
    guint count;
    const SfkInstrumentSource *sources = sfk_instrument_get_sources(rig->instrument, &count);
    g_assert_cmpuint(index, <, count);
    return &sources[index];
}

static void test_in_tune(void) {
    SfkSound *drifting =
        make_note(.hz = 517.0, .partials = 5, .length_s = 2.0, .glide_cents = 60, .gain_db = -30);
    g_autoptr(Rig) rig = rig_new(make_held(134.0, 8, 1), drifting, NULL);
    assert_near(get_source(rig, 0)->position.note, sfk_hz_to_note(134.0), 0.01);
    for (int i = 0; i < 5; i++) {
        double note = 45 + 15 * i;
        start_afresh(rig, note, i / 4.0);
        rig_play(rig, 0.4);
        rig_play(rig, 0.3);
        assert_near(rig_cents_off(rig, note), 0.0, 1.5);
        assert_near(rig_level_db(rig), -19.0, 0.5);
    }
    rig->controls.matches_loudness = FALSE;
    rig_listen(rig);
    assert_near(rig_partial_db(rig, sfk_note_to_hz(105)), sfk_amplitude_to_db(0.3) - 30, 0.5);
}

static void test_vibrato_stays(void) {
    g_autoptr(Rig) rig =
        rig_new(make_note(.hz = 300, .partials = 4, .length_s = 1.5, .vibrato_cents = 30), NULL);
    touch(rig, 93, 0.0, 1.0);
    double lowest = 0.0;
    double highest = 0.0;
    double last = NAN;
    /* Through three loops, in which its course never turns suddenly. */
    for (int i = 0; i < 300; i++) {
        rig_play(rig, 0.01);
        double cents = rig_cents_off(rig, 93);
        if (i > 100) {
            assert_near(cents, last, 12.0);
            lowest = MIN(lowest, cents);
            highest = MAX(highest, cents);
        }
        last = cents;
    }
    assert_near(lowest, -30.0, 4.0);
    assert_near(highest, 30.0, 4.0);
}

/* Sound i has the fundamental, and harmonic i + 2 for its signature. */
static SfkSound *make_signed(guint i) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    double hz = 200.0 + 10 * i;
    sfk_sound_builder_take(builder, make_steady_partial(1, hz, 0.3, 0, 0, 1));
    sfk_sound_builder_take(builder, make_steady_partial((int)i + 2, hz * (i + 2), 0.1, 0, 0, 1));
    return sfk_sound_builder_build(builder);
}

static void test_eight_way_morph(void) {
    g_autoptr(Rig) rig =
        rig_new(make_signed(0), make_signed(1), make_signed(2), make_signed(3), make_signed(4),
                make_signed(5), make_signed(6), make_signed(7), NULL);
    SfkPlacement corners[8];
    for (guint i = 0; i < 8; i++) {
        corners[i] = (SfkPlacement){i + 1, {48 + 24 * (i & 1), i >> 1 & 1, i >> 2}};
    }
    rig_place(rig, corners, 8);
    const SfkPosition positions[] = {
        {60, 0.5, 0.5}, {54, 0.0, 1.0}, {72, 0.25, 1.0}, {66, 0.3, 0.6}};
    for (gsize k = 0; k < G_N_ELEMENTS(positions); k++) {
        double weights[8];
        sfk_instrument_weigh(rig->instrument, positions[k], weights);
        sfk_performer_play(rig->performer, 0, positions[k]);
        rig_listen(rig);
        double hz = sfk_note_to_hz(positions[k].note);
        for (guint i = 0; i < 8; i++) {
            double heard_db = rig_partial_db(rig, hz * (i + 2)) - rig_partial_db(rig, hz);
            assert_near(3.0 * sfk_db_to_amplitude(heard_db), k == 0 ? 0.125 : weights[i], 0.003);
        }
        assert_near(rig_level_db(rig), -19.0 + 40 * log10(positions[k].dynamics), 0.3);
    }
}

static void test_pitch_weights(void) {
    static const double stretched[] = {1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.1};
    g_autoptr(Rig) rig =
        rig_new(make_held(200, 8, 1),
                make_note(.hz = 200, .partials = 8, .ratios = stretched, .length_s = 2), NULL);
    touch(rig, 57, 0.0, 1.0);
    const double pitch_timbres[] = {NAN, 1.0, 0.5};
    const double wanted[] = {0.0, 1.0, 0.5};
    for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++) {
        rig->controls.pitch_timbre = pitch_timbres[i];
        rig_listen(rig);
        assert_near(rig_cents_off(rig, 57 + 36) - rig_cents_off(rig, 57),
                    wanted[i] * sfk_ratio_to_cents(8.1 / 8), 1.5);
    }
}

static double measure_sounding_s(Rig *rig, double timbre) {
    start_afresh(rig, 69, timbre);
    rig_play(rig, 0.02);
    g_assert_cmpfloat(rig_level_db(rig), >, -45.0);
    int steps = 1;
    for (; rig_level_db(rig) > -60.0; steps++) {
        g_assert_cmpint(steps, <, 200);
        rig_play(rig, 0.02);
    }
    return 0.02 * steps;
}

static void test_alignment_and_rate(void) {
    g_autoptr(Rig) rig =
        rig_new(make_note(.hz = 200, .partials = 4, .length_s = 0.5),
                make_note(.hz = 300, .partials = 4, .start_s = 1, .length_s = 2), NULL);
    rig->controls.loop = SFK_LOOP_OFF;
    assert_near(measure_sounding_s(rig, 0.0), 0.51, 0.03);
    assert_near(measure_sounding_s(rig, 1.0), 2.01, 0.03);
    assert_near(measure_sounding_s(rig, 0.5), 1.0, 0.05);
    rig->controls.rate = 4.0;
    assert_near(measure_sounding_s(rig, 1.0), 0.51, 0.03);
}

static void test_unpitched(void) {
    g_autoptr(Rig) rig =
        rig_new(make_patter(1.0, 3), make_bell(500.0, 3.0), make_held(200, 8, 1), NULL);
    assert_near(get_source(rig, 0)->pitch_hz, 0.0, 0.0);
    assert_near(get_source(rig, 0)->position.note, 60.0, 1e-9);
    for (int i = 0; i <= 4; i++) {
        start_afresh(rig, 60, i / 4.0);
        rig_play(rig, 0.3);
        assert_near(rig_level_db(rig), -19.0, 2.5);
    }
    /* The bell's strongest partial is its note, and two that share a harmonic both sound. */
    start_afresh(rig, 69, 0.5);
    rig_listen(rig);
    assert_near(rig_cents_off(rig, 69), 0.0, 1.0);
    assert_near(rig_partial_db(rig, 440 * 1.47) - rig_partial_db(rig, 440), -6.0, 0.3);

    start_afresh(rig, 60, 0.0);
    rig_play(rig, 1.0);
    for (int i = 0; i < 20; i++) {
        rig_play(rig, 0.1);
        assert_near(rig_level_db(rig), -19.0, 2.5);
    }
}

static void test_odd_sounds(void) {
    const SfkBreakpoint lone = {0.5, 440.0F, 0.1F, 0.0F, 0.0F};
    SfkSound *sounds[] = {
        make_sound_of(sfk_partial_new(0, &lone, 1)),
        make_sound_of(make_steady_partial(0, 440, 0.1, 0, 0, 0.01)),
        make_sound_of(make_steady_partial(0, 0, 0.1, 0, 0, 1)),
        make_sound_of(make_steady_partial(7, 1e6, 1e6, 1, 0, 1)),
        make_sound_of(make_steady_partial(-3, 440, 1e-20, 0, -1, 1)),
        make_sound_of(make_steady_partial(0, 440, 0.1, 0, -2, -1)),
        make_sound_of(make_steady_partial(G_MAXINT, 440, 0.1, 0, 0, 1)),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(sounds); i++) {
        g_autoptr(Rig) rig = rig_new(sounds[i], make_held(200, 4, 1), NULL);
        rig->controls.loop = SFK_LOOP_ALL;
        for (int k = 0; k <= 2; k++) {
            start_afresh(rig, 69, k / 2.0);
            rig_play(rig, 1.5);
        }
        assert_between(rig_roughness(rig), 0.0, 16.0);
        assert_near(rig_cents_off(rig, 69), 0.0, 1.0);
    }
}

static void test_changing_document(void) {
    g_autoptr(Rig) rig = rig_new(make_held(200, 3, 1), make_held(300, 3, 2), NULL);
    g_autoptr(SfkDocument) first = sfk_document_ref(rig->document);
    g_autoptr(SfkTimbre) kept = sfk_timbre_ref(rig->instrument->timbres->pdata[1]);
    touch(rig, 45, 0.0, 1.0);
    rig_listen(rig);
    assert_between(rig_partial_db(rig, 220), -30, -20);
    rig_set_document(rig, sfk_document_without_entry(first, 1));
    g_assert_true(rig->instrument->timbres->pdata[0] == kept);
    g_assert_false(sfk_instrument_is_same(first, rig->document));
    rig_listen(rig);
    assert_between(rig_partial_db(rig, 220), -INFINITY, -70);
    assert_near(rig_cents_off(rig, 45), 0.0, 3.0);
    sfk_performer_set_instrument(rig->performer, NULL);
    rig_listen(rig);
    touch(rig, 45, 0.0, 1.0);
    rig_listen(rig);
    g_assert_cmpfloat(rig_level_db(rig), ==, SFK_SILENCE_DB);
    assert_between(rig_roughness(rig), 0.0, 0.005);

    g_autoptr(SfkOptions) options = make_options(sfk_perform_params(), "level", "-3", NULL);
    g_autoptr(SfkDocument) quieter =
        sfk_document_with_perform(first, &(SfkPerformSetup){.options = options});
    g_assert_true(sfk_instrument_is_same(first, quieter));
    g_autoptr(SfkSound) silence = make_sound_of(make_steady_partial(0, 440, 0, 0, 0, 1));
    g_autoptr(SfkDocument) edited =
        sfk_document_with_entry(rig->document, &(SfkEntry){2, "edited", .sound = silence});
    g_assert_false(sfk_instrument_is_same(edited, rig->document));
    g_autoptr(GError) error = NULL;
    g_assert_null(sfk_instrument_prepare(edited, RATE_HZ, rig->instrument, NULL, &error));
    g_assert_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/timbres/in-tune", test_in_tune);
    g_test_add_func("/timbres/vibrato-stays", test_vibrato_stays);
    g_test_add_func("/timbres/eight-way-morph", test_eight_way_morph);
    g_test_add_func("/timbres/pitch-weights", test_pitch_weights);
    g_test_add_func("/timbres/alignment-and-rate", test_alignment_and_rate);
    g_test_add_func("/timbres/unpitched", test_unpitched);
    g_test_add_func("/timbres/odd-sounds", test_odd_sounds);
    g_test_add_func("/timbres/changing-document", test_changing_document);
    return g_test_run();
}
