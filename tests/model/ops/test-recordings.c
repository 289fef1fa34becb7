#include "dsp/analysis/closeness.h"
#include "model/ops/events.h"
#include "model/ops/pitch.h"
#include "tests/model/ops/support.h"

typedef struct {
    const char *file;
    double hz;
    /* The band errors of Loris at its best settings. */
    double stretched_db;
    double distilled_db;
} Tone;

static const Tone tones[] = {
    {"clarinet.source.aiff", 415, 1.76, 2.27}, {"flute.source.aiff", 291, 1.40, 2.06},
    {"cello.source.aiff", 156, 0.72, 1.32},    {"oboe-A4.wav", 440, 0.74, 1.18},
    {"violin-B3.wav", 247, 0.77, 0.93},        {"soprano-E4.wav", 330, 1.52, 1.72},
};

typedef struct {
    SfkAudio *audio;
    SfkSound *sound;
    SfkPitch *pitch;
    GArray *events;
} Recording;

static void recording_clear(Recording *recording) {
    sfk_audio_unref(recording->audio);
    sfk_sound_unref(recording->sound);
    sfk_pitch_free(recording->pitch);
    g_clear_pointer(&recording->events, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Recording, recording_clear)

static gboolean load(Recording *recording, const char *file) {
    recording->audio = read_recording(file);
    if (!recording->audio) {
        return FALSE;
    }
    recording->sound = sfk_analyze(recording->audio, NULL, NULL, NULL);
    recording->pitch = sfk_pitch_track(recording->sound, NULL, NULL);
    recording->events = sfk_find_events(recording->sound);
    return TRUE;
}

static double energy_db(const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    return sfk_amplitude_to_db(measure_rms(samples, frames) * sqrt((double)frames));
}

static double share_voiced_between(const SfkPitch *pitch, double lowest_hz, double highest_hz) {
    double count = 0.0;
    for (gsize i = 0; i < pitch->count; i++) {
        if (pitch->frames[i].voiced) {
            assert_between(pitch->frames[i].hz, lowest_hz, highest_hz);
            count++;
        }
    }
    return count / (double)pitch->count;
}

static void check_distilling(const Recording *recording, const Tone *tone) {
    g_autoptr(SfkSound) labelled = apply(recording->sound, "channelize", NULL);
    g_autoptr(SfkSound) distilled = apply(labelled, "distill", NULL);
    for (int label = 1; label <= 5; label++) {
        double hz = sfk_partial_get_mean_hz(find_label(distilled, label));
        assert_near(hz / tone->hz, label, 0.15);
    }
    g_autoptr(SfkAudio) before = sfk_render(recording->sound, NULL, NULL, NULL);
    g_autoptr(SfkAudio) after = sfk_render(distilled, NULL, NULL, NULL);
    assert_near(energy_db(after), energy_db(before), 0.5);
    assert_between(sfk_band_error_db(recording->audio, after, 1.0), 0.0, 0.9 * tone->distilled_db);
}

static void test_tone(gconstpointer data) {
    const Tone *tone = data;
    g_auto(Recording) recording = {0};
    if (!load(&recording, tone->file)) {
        return;
    }
    g_assert_true(sfk_pitch_is_clear(recording.pitch));
    assert_near(sfk_ratio_to_cents(recording.pitch->typical_hz / tone->hz), 0.0, 25.0);
    assert_between(share_voiced_between(recording.pitch, 0.8 * tone->hz, 1.25 * tone->hz), 0.6, 1);
    g_assert_cmpfloat(recording.pitch->inharmonicity, ==, 0.0);
    g_assert_cmpuint(recording.events->len, ==, 1);
    check_distilling(&recording, tone);

    g_autoptr(SfkSound) slow = apply_amount(recording.sound, "stretch", "2");
    g_autoptr(SfkAudio) heard = sfk_render(slow, NULL, NULL, NULL);
    assert_between(sfk_band_error_db(recording.audio, heard, 2.0), 0.0, 0.85 * tone->stretched_db);
}

static void test_speech(void) {
    g_auto(Recording) recording = {0};
    if (load(&recording, "speech-male.wav")) {
        assert_between(share_voiced_between(recording.pitch, 65.0, 170.0), 0.45, 0.75);
    }
}

static void test_piano(void) {
    g_auto(Recording) recording = {0};
    if (!load(&recording, "piano.wav")) {
        return;
    }
    const double notes[] = {52, 55, 53, 48, 60};
    g_autoptr(SfkEnvelope) hz = sfk_pitch_to_envelope(recording.pitch);
    g_assert_cmpuint(recording.events->len, ==, G_N_ELEMENTS(notes));
    for (guint i = 0; i < recording.events->len; i++) {
        double time_s = g_array_index(recording.events, SfkEvent, i).onset_s + 0.1;
        assert_near(sfk_hz_to_note(sfk_envelope_at(hz, time_s)), notes[i], 0.25);
    }
    assert_between(recording.pitch->inharmonicity, 1e-4, 5e-4);
}

static void test_unpitched(gconstpointer file) {
    g_auto(Recording) recording = {0};
    if (load(&recording, file)) {
        g_assert_false(sfk_pitch_is_clear(recording.pitch));
        assert_between(share_voiced_between(recording.pitch, 0.0, INFINITY), 0.0, 0.05);
    }
}

static double rms_at(const SfkAudio *audio, double from_s, double length_s) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double rate_hz = sfk_audio_get_rate_hz(audio);
    return measure_rms(samples + (gsize)(from_s * rate_hz), (gsize)(length_s * rate_hz));
}

/* The loudest 10 ms of those that start in a span. */
static double loudest_db(const SfkAudio *audio, double from_s, double to_s) {
    double most = 0.0;
    for (int ms = (int)(1000.0 * from_s); ms < 1000.0 * to_s; ms++) {
        most = fmax(most, rms_at(audio, ms / 1000.0, 0.01));
    }
    return sfk_amplitude_to_db(most);
}

static void test_strokes_stay_sharp(void) {
    g_auto(Recording) recording = {0};
    if (!load(&recording, "mridangam.wav")) {
        return;
    }
    g_assert_false(sfk_pitch_is_clear(recording.pitch));
    g_assert_cmpuint(recording.events->len, ==, 7);
    g_autoptr(SfkSound) slow = apply_amount(recording.sound, "stretch", "4");
    g_autoptr(SfkAudio) heard = sfk_render(slow, NULL, NULL, NULL);
    for (guint i = 0; i < recording.events->len; i++) {
        double onset_s = g_array_index(recording.events, SfkEvent, i).onset_s;
        double attack_db = loudest_db(heard, 4.0 * onset_s, 4.0 * onset_s + 0.015);
        assert_near(attack_db, loudest_db(recording.audio, onset_s, onset_s + 0.015), 2.0);
        assert_between(loudest_db(heard, fmax(4.0 * onset_s - 0.05, 0.0), 4.0 * onset_s - 0.015),
                       SFK_SILENCE_DB, attack_db - 15.0);
        assert_between(loudest_db(heard, 4.0 * onset_s + 0.015, 4.0 * onset_s + 0.5),
                       SFK_SILENCE_DB, attack_db + 1.5);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(tones); i++) {
        g_autofree char *path = g_strconcat("/recordings/", tones[i].file, NULL);
        g_test_add_data_func(path, &tones[i], test_tone);
    }
    g_test_add_func("/recordings/speech", test_speech);
    g_test_add_func("/recordings/piano", test_piano);
    g_test_add_data_func("/recordings/rain", "rain.wav", test_unpitched);
    g_test_add_data_func("/recordings/orchestra", "orchestra.wav", test_unpitched);
    g_test_add_func("/recordings/strokes-stay-sharp", test_strokes_stay_sharp);
    return g_test_run();
}
