/* The share of one core that a full instrument takes: every voice is an eight-way morph of noisy
 * harmonics, low enough for all of them to sound, and moves through the space in every block. */
#include "dsp/instrument/performer.h"
#include "tests/model/morph/instruments.h"

#include <math.h>
#include <time.h>

enum {
    SOUNDS = 8,
    VOICES = 64,
    PARTIALS = 160,
    BLOCK_FRAMES = 128,
    BLOCKS = 1500,
};
static const double RATE_HZ = 48000.0;
static const double LOW_NOTE = 24.0;
static const double NOTE_SPAN = 24.0;

static SfkInstrument *make_instrument(void) {
    g_autoptr(SfkDocument) document = sfk_document_new();
    SfkPlacement corners[SOUNDS];
    for (guint i = 0; i < SOUNDS; i++) {
        g_autoptr(SfkSound) sound =
            make_note(.hz = 80.0 + 5 * i, .partials = PARTIALS, .attack_s = 0.02 + 0.01 * i,
                      .length_s = 2.0 + 0.2 * i, .vibrato_cents = 10, .noisiness = 0.1);
        g_autoptr(SfkDocument) before = document;
        document = sfk_document_with_entry(before, &(SfkEntry){i + 1, "corner", .sound = sound});
        corners[i] = (SfkPlacement){i + 1, {LOW_NOTE + NOTE_SPAN * (i & 1), i >> 1 & 1, i >> 2}};
    }
    g_autoptr(SfkDocument) placed =
        sfk_document_with_perform(document, &(SfkPerformSetup){corners, SOUNDS});
    return sfk_instrument_prepare(placed, RATE_HZ, NULL, NULL, NULL);
}

int main(void) {
    g_autoptr(SfkInstrument) instrument = make_instrument();
    g_autoptr(SfkPerformer) performer = sfk_performer_new(RATE_HZ);
    SfkPerformControls controls = sfk_perform_controls(NULL);
    controls.voices = VOICES;
    controls.partials = PARTIALS;
    sfk_performer_set_instrument(performer, instrument);
    sfk_performer_set_controls(performer, &controls);

    /* Voices start one after another, so that no two read the same rows. */
    const int spacing = 8;
    clock_t start = 0;
    for (int block = -VOICES * spacing; block < BLOCKS; block++) {
        start = block == 0 ? clock() : start;
        for (int i = 0; i < VOICES && (i - VOICES) * spacing <= block; i++) {
            double angle = i + 0.01 * block;
            sfk_performer_play(performer, (guint)i,
                               (SfkPosition){LOW_NOTE + NOTE_SPAN * (i + 1) / (VOICES + 1),
                                             0.5 + 0.3 * cos(angle), 0.5 + 0.3 * sin(angle)});
        }
        float out[BLOCK_FRAMES];
        sfk_performer_process(performer, out, BLOCK_FRAMES);
    }
    double spent_s = (double)(clock() - start) / CLOCKS_PER_SEC;
    SfkPerformerStatus status;
    sfk_performer_poll(performer, &status);
    g_print("instrument %.1f\n", 100.0 * spent_s * RATE_HZ / (BLOCKS * BLOCK_FRAMES));
    return status.voice_count != VOICES;
}
