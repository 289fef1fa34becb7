#include "dsp/spectrogram/pruning.h"

#include <math.h>

SfkSpectrumDepth sfk_pruning_get_depth(const SfkPruning *pruning) {
    if (pruning->keep != SFK_KEEP_ALL) {
        return SFK_SPECTRUM_MIXED;
    }
    return pruning->most_shift_s > 0.0 || pruning->most_shift_hz > 0.0 ? SFK_SPECTRUM_REASSIGNED
                                                                       : SFK_SPECTRUM_PLAIN;
}

gboolean sfk_pruning_keeps(const SfkPruning *pruning, const SfkSpectrum *spectrum, gsize bin) {
    if (pruning->most_shift_s > 0.0 &&
        fabs(sfk_spectrum_offset_s(spectrum, bin)) > pruning->most_shift_s) {
        return FALSE;
    }
    if (pruning->most_shift_hz > 0.0 &&
        fabs(sfk_spectrum_hz(spectrum, bin) - (double)bin * spectrum->bin_hz) >
            pruning->most_shift_hz) {
        return FALSE;
    }
    if (pruning->keep == SFK_KEEP_ALL) {
        return TRUE;
    }
    double impulsiveness = sfk_spectrum_impulsiveness(spectrum, bin);
    return ((pruning->keep & SFK_KEEP_SINUSOIDS) && fabs(impulsiveness) <= pruning->tolerance) ||
           ((pruning->keep & SFK_KEEP_IMPULSES) && fabs(impulsiveness - 1.0) <= pruning->tolerance);
}
