/* Writes one example sound. The build runs this, so the project ships no recordings. */
#include "data/examples/instruments.h"

#include <sifaka/files.h>

/* All are as loud as each other, as far as their peaks allow. */
#define LEVEL_DB (-18.0)
#define MAX_PEAK_DB (-4.0)

static void set_level(Track *track) {
    double energy = 0.0;
    double peak = 0.0;
    for (gsize i = 0; i < track->frames; i++) {
        energy += (double)track->samples[i] * track->samples[i];
        peak = MAX(peak, fabsf(track->samples[i]));
    }
    double gain_db = MIN(LEVEL_DB - sfk_power_to_db(energy / (double)track->frames),
                         MAX_PEAK_DB - sfk_amplitude_to_db(peak));
    float gain = (float)sfk_db_to_amplitude(gain_db);
    for (gsize i = 0; i < track->frames; i++) {
        track->samples[i] *= gain;
    }
}

int main(int argc, char **argv) {
    const Instrument *instrument = argc == 3 ? find_instrument(argv[1]) : NULL;
    if (argc != 3 || (!instrument && !g_str_equal(argv[1], "bell"))) {
        g_printerr("Usage: make-example reed|flute|bowed-string|bell OUT\n");
        return 2;
    }
    Track track = instrument ? play_note(instrument) : strike_bell();
    set_level(&track);
    g_autoptr(SfkAudio) audio =
        sfk_audio_new_take(track.samples, track.frames, EXAMPLE_RATE_HZ, NULL);
    g_autoptr(GError) error = NULL;
    if (!sfk_audio_write((const SfkAudio *[]){audio}, 1, argv[2], NULL, NULL, &error)) {
        g_printerr("%s\n", error->message);
        return 1;
    }
    return 0;
}
