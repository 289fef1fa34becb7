#include "dsp/analysis/bands.h"

#include "model/lanes.h"
#include "model/units.h"

SfkBands *sfk_bands_new(double bin_hz, gsize bin_count, double from_hz, double to_hz, double erbs) {
    SfkBands *bands = g_malloc0(sizeof *bands + (bin_count + 1) * sizeof(guint));
    double previous = -1.0;
    guint bin = (guint)ceil(from_hz / bin_hz);
    for (; bin < bin_count && bin * bin_hz <= to_hz; bin++) {
        double number = floor(sfk_hz_to_erb(bin * bin_hz) / erbs);
        if (number != previous) {
            bands->first_bin[bands->count++] = bin;
            previous = number;
        }
    }
    bands->first_bin[bands->count] = bin;
    return bands;
}

void sfk_bands_measure(const SfkBands *bands, const float complex *bins, float *powers) {
    for (guint band = 0; band < bands->count; band++) {
        guint bin = bands->first_bin[band];
        SfkFloats sums = {0};
        for (; bin + SFK_LANES <= bands->first_bin[band + 1]; bin += SFK_LANES) {
            sums += sfk_lanes_power(sfk_lanes_load_complex(bins + bin));
        }
        float sum = sfk_lanes_sum(sums);
        for (; bin < bands->first_bin[band + 1]; bin++) {
            sum += sfk_bin_power(bins[bin]);
        }
        powers[band] = sum;
    }
}
