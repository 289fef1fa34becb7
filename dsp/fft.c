#include "dsp/fft.h"

#include <fftw3.h>

/* Only executing a plan is thread-safe. Plans are estimated, since measured ones differ from run
 * to run, and so would the results. */
G_LOCK_DEFINE_STATIC(planner);

SfkFft *sfk_fft_new(gsize size) {
    SfkFft *fft = g_new0(SfkFft, 1);
    gsize bin_count = size / 2 + 1;
    fft->size = size;
    fft->samples = g_aligned_alloc0(size, sizeof *fft->samples, 64);
    fft->bins = g_aligned_alloc0(bin_count, sizeof *fft->bins, 64);
    return fft;
}

void sfk_fft_free(SfkFft *fft) {
    if (!fft) {
        return;
    }
    G_LOCK(planner);
    g_clear_pointer(&fft->forward_plan, fftwf_destroy_plan);
    g_clear_pointer(&fft->inverse_plan, fftwf_destroy_plan);
    G_UNLOCK(planner);
    g_aligned_free(fft->samples);
    g_aligned_free(fft->bins);
    g_free(fft);
}

void sfk_fft_forward(SfkFft *fft) {
    if (!fft->forward_plan) {
        G_LOCK(planner);
        fft->forward_plan =
            fftwf_plan_dft_r2c_1d((int)fft->size, fft->samples, fft->bins, FFTW_ESTIMATE);
        G_UNLOCK(planner);
    }
    fftwf_execute(fft->forward_plan);
}

void sfk_fft_inverse(SfkFft *fft) {
    if (!fft->inverse_plan) {
        G_LOCK(planner);
        fft->inverse_plan =
            fftwf_plan_dft_c2r_1d((int)fft->size, fft->bins, fft->samples, FFTW_ESTIMATE);
        G_UNLOCK(planner);
    }
    fftwf_execute(fft->inverse_plan);
}

gsize sfk_fft_good_size(gsize minimum) {
    gsize power = 16;
    while (power < minimum) {
        power *= 2;
    }
    if (power / 8 * 5 >= minimum) {
        return power / 8 * 5;
    }
    return power / 4 * 3 >= minimum ? power / 4 * 3 : power;
}
