#include "dsp/spectrogram/window-choice.h"

#include "dsp/spectrum.h"

#include <math.h>

#define PROBES 96
#define SIDELOBE_DB 80.0
#define HIGHEST_HZ 5000.0
#define USUAL_LENGTH_S 0.048
/* Noise is equally spread under any window, so a length must gain this much for each octave that
 * it lies from the usual one. */
#define COST_PER_OCTAVE 0.06

/* The mean root of magnitude, squared, under a window of unit energy: the smaller, the more
 * concentrated. The root gives quiet upper partials a say. */
static double measure_spread(const SfkAudio *audio, double length_s) {
    double rate_hz = sfk_audio_get_rate_hz(audio);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    g_autoptr(SfkWindow) window =
        sfk_window_new(SFK_WINDOW_KAISER, (gsize)(length_s * rate_hz), SIDELOBE_DB);
    g_autoptr(SfkSpectrum) spectrum =
        sfk_spectrum_new(window, sfk_fft_good_size(window->length), rate_hz, SFK_SPECTRUM_PLAIN);
    gsize end_bin = MIN((gsize)(HIGHEST_HZ / spectrum->bin_hz), spectrum->bin_count);
    double sum = 0.0;
    for (gsize probe = 0; probe < PROBES; probe++) {
        sfk_spectrum_compute(spectrum, samples, frames,
                             (gssize)((2 * probe + 1) * frames / PROBES / 2));
        for (gsize bin = 0; bin < end_bin; bin++) {
            sum += sqrtf(sqrtf(sfk_spectrum_power(spectrum, bin)));
        }
    }
    double mean = sum / (double)(PROBES * end_bin);
    return mean * mean * sqrt((double)window->length);
}

double sfk_spectrogram_choose_window_s(const SfkAudio *audio) {
    static const double lengths_s[] = {USUAL_LENGTH_S, 0.024, 0.034, 0.068, 0.096};
    double best_s = USUAL_LENGTH_S;
    double least = INFINITY;
    for (gsize i = 0; i < G_N_ELEMENTS(lengths_s); i++) {
        double cost = measure_spread(audio, lengths_s[i]) *
                      (1.0 + COST_PER_OCTAVE * fabs(log2(lengths_s[i] / USUAL_LENGTH_S)));
        if (cost < least) {
            least = cost;
            best_s = lengths_s[i];
        }
    }
    return best_s;
}
