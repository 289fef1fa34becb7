#include "tests/dsp/instrument/rig.h"

Rig *rig_new_for(SfkSound *const *sounds) {
    Rig *rig = g_new0(Rig, 1);
    rig->performer = sfk_performer_new(RATE_HZ);
    rig->controls = sfk_perform_controls(NULL);
    rig->samples = g_array_new(FALSE, FALSE, sizeof(float));
    SfkDocument *document = sfk_document_new();
    for (; *sounds; sounds++) {
        g_autoptr(SfkDocument) before = document;
        document = sfk_document_with_entry(before, &(SfkEntry){.name = "made", .sound = *sounds});
        sfk_sound_unref(*sounds);
    }
    rig_set_document(rig, document);
    return rig;
}

void rig_free(Rig *rig) {
    sfk_performer_free(rig->performer);
    sfk_instrument_unref(rig->instrument);
    sfk_document_unref(rig->document);
    g_array_unref(rig->samples);
    g_free(rig);
}

void rig_set_document(Rig *rig, SfkDocument *document) {
    g_autoptr(SfkInstrument) previous = rig->instrument;
    g_autoptr(GError) error = NULL;
    sfk_document_unref(rig->document);
    rig->document = document;
    rig->instrument = sfk_instrument_prepare(document, RATE_HZ, previous, NULL, &error);
    g_assert_no_error(error);
    sfk_performer_set_instrument(rig->performer, rig->instrument);
}

void rig_place(Rig *rig, const SfkPlacement *placements, guint count) {
    const SfkPerformSetup setup = {placements, count};
    rig_set_document(rig, sfk_document_with_perform(rig->document, &setup));
}

void rig_send(Rig *rig, int status, int first, int second) {
    const guint8 bytes[] = {status, first, second};
    g_assert_true(sfk_performer_send(rig->performer, SFK_INPUT_DEVICE, bytes,
                                     1 + sfk_midi_count_data(bytes[0])));
}

void rig_control(Rig *rig, int channel, int control, int value) {
    rig_send(rig, SFK_MIDI_CONTROL + channel, control, value);
}

void rig_set_parameter(Rig *rig, int channel, int parameter, int value) {
    rig_control(rig, channel, 101, 0);
    rig_control(rig, channel, 100, parameter);
    rig_control(rig, channel, 6, value);
}

void rig_bend(Rig *rig, int channel, double amount) {
    int value = (int)MIN(round(8192 * (1.0 + amount)), 16383);
    rig_send(rig, SFK_MIDI_BEND + channel, value & 0x7F, value >> 7);
}

static float *get_last(const Rig *rig) {
    return &g_array_index(rig->samples, float, rig->samples->len - rig->last_frames);
}

void rig_play(Rig *rig, double span_s) {
    rig->last_frames = (gsize)round(span_s * RATE_HZ);
    g_array_set_size(rig->samples, rig->samples->len + (guint)rig->last_frames);
    sfk_performer_set_controls(rig->performer, &rig->controls);
    sfk_performer_process(rig->performer, get_last(rig), rig->last_frames);
    sfk_performer_poll(rig->performer, &rig->status);
}

void rig_listen(Rig *rig) {
    rig_play(rig, 0.15);
    rig_play(rig, 0.1);
}

double rig_level_db(const Rig *rig) {
    return sfk_amplitude_to_db(measure_rms(get_last(rig), rig->last_frames));
}

double rig_partial_db(const Rig *rig, double hz) {
    return sfk_amplitude_to_db(measure_amplitude(get_last(rig), rig->last_frames, RATE_HZ, hz));
}

static double find_peak_cents(const Rig *rig, double note, double centre, double step) {
    double best = NAN;
    double loudest_db = -100.0;
    for (int i = -10; i <= 10; i++) {
        double level_db = rig_partial_db(rig, sfk_note_to_hz(note + (centre + i * step) / 100));
        if (level_db > loudest_db) {
            loudest_db = level_db;
            best = centre + i * step;
        }
    }
    return best;
}

double rig_cents_off(const Rig *rig, double note) {
    return find_peak_cents(rig, note, find_peak_cents(rig, note, 0.0, 5.0), 0.25);
}

double rig_roughness(const Rig *rig) {
    const float *x = (const float *)rig->samples->data;
    double most = 0.0;
    for (gsize i = 4; i < rig->samples->len; i++) {
        double size = fabs(x[i] - 4.0 * x[i - 1] + 6.0 * x[i - 2] - 4.0 * x[i - 3] + x[i - 4]);
        most = isnan(size) ? INFINITY : MAX(most, size);
    }
    return most;
}

SfkSound *make_held(double hz, int partials, int step) {
    return make_note(.hz = hz, .partials = partials, .step = step, .start_s = 0.3, .attack_s = 0.02,
                     .length_s = 2.0);
}
