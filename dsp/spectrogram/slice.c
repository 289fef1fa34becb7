#include "dsp/spectrogram/slice.h"

#include "model/units.h"

#define PADDING 4

GArray *sfk_slice_compute(const SfkAudio *audio, const SfkWindow *window, const SfkPruning *pruning,
                          double time_s) {
    double rate_hz = sfk_audio_get_rate_hz(audio);
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    g_autoptr(SfkSpectrum) spectrum =
        sfk_spectrum_new(window, sfk_fft_good_size(PADDING * window->length), rate_hz,
                         MAX(sfk_pruning_get_depth(pruning), SFK_SPECTRUM_REASSIGNED));
    sfk_spectrum_compute(spectrum, samples, frames, llround(time_s * rate_hz));
    GArray *slice = g_array_new(FALSE, FALSE, sizeof(SfkSlicePoint));
    g_array_set_size(slice, spectrum->bin_count);
    for (gsize bin = 0; bin < spectrum->bin_count; bin++) {
        g_array_index(slice, SfkSlicePoint, bin) = (SfkSlicePoint){
            .hz = (float)((double)bin * spectrum->bin_hz),
            .reassigned_hz = (float)sfk_spectrum_hz(spectrum, bin),
            .power = sfk_spectrum_power(spectrum, bin),
            .kept = sfk_pruning_keeps(pruning, spectrum, bin),
        };
    }
    return slice;
}

double sfk_slice_measure_db(const GArray *slice, double low_hz, double high_hz) {
    const SfkSlicePoint *points = &g_array_index(slice, SfkSlicePoint, 0);
    double bin_hz = points[1].hz;
    gsize end = MIN((gsize)(MAX(high_hz, 0.0) / bin_hz) + 2, slice->len);
    float most = 0.0F;
    for (gsize bin = (gsize)(MAX(low_hz, 0.0) / bin_hz); bin < end; bin++) {
        most = MAX(most, points[bin].power);
    }
    return sfk_power_to_db(most);
}
