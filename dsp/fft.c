/* FFTW takes milliseconds to plan a real transform, and a twentieth of that to plan a complex one.
 * So even and odd samples go in as the two parts of a complex signal of half the length. */
#include "dsp/fft.h"

#include "model/lanes.h"

#include <fftw3.h>

/* Only executing a plan is thread-safe. Plans are estimated, since measured ones differ from run
 * to run, and so would the results. */
G_LOCK_DEFINE_STATIC(planner);

/* The real parts of -i exp(-2 pi i k / size), and then as many imaginary parts. */
static float *make_twiddles(gsize size) {
    gsize count = size / 4 + 1;
    float *twiddles = g_new(float, 2 * count);
    double cosine = cos(2.0 * G_PI / (double)size);
    double sine = sin(2.0 * G_PI / (double)size);
    double real = 0.0;
    double imaginary = -1.0;
    for (gsize k = 0; k < count; k++) {
        twiddles[k] = (float)real;
        twiddles[count + k] = (float)imaginary;
        double turned = real * cosine + imaginary * sine;
        imaginary = imaginary * cosine - real * sine;
        real = turned;
    }
    return twiddles;
}

SfkFft *sfk_fft_new(gsize size) {
    g_assert(size > 0 && size % 2 == 0);
    SfkFft *fft = g_new0(SfkFft, 1);
    gsize bin_count = size / 2 + 1;
    fft->size = size;
    fft->samples = g_aligned_alloc0(size, sizeof *fft->samples, 64);
    fft->bins = g_aligned_alloc0(bin_count, sizeof *fft->bins, 64);
    fft->twiddles = make_twiddles(size);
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
    g_free(fft->twiddles);
    g_free(fft);
}

static inline void mix(SfkComplexes *low, SfkComplexes *high, SfkComplexes twiddle, float gain) {
    SfkComplexes even = {low->real + high->real, low->imaginary - high->imaginary};
    SfkComplexes odd = sfk_lanes_product(
        twiddle, (SfkComplexes){low->real - high->real, low->imaginary + high->imaginary});
    *low = (SfkComplexes){gain * (even.real + odd.real), gain * (even.imaginary + odd.imaginary)};
    *high = (SfkComplexes){gain * (even.real - odd.real), gain * (odd.imaginary - even.imaginary)};
}

static inline SfkComplexes reverse(SfkComplexes z) {
    return (SfkComplexes){sfk_lanes_reverse(z.real), sfk_lanes_reverse(z.imaginary)};
}

static inline SfkComplexes spread(float real, float imaginary) {
    return (SfkComplexes){sfk_lanes_all(real), sfk_lanes_all(imaginary)};
}

/* Between the spectra of the complex signal and of the real one: `sign` is 1 on the way to the real
 * one, and -1 on the way back. Each bin is mixed with its mirror image. */
static inline void mix_mirrored_bins(const SfkFft *fft, float sign, float gain) {
    float complex *bins = fft->bins;
    gsize last = fft->size / 2;
    const float *reals = fft->twiddles;
    const float *imaginaries = reals + last / 2 + 1;
    gsize k = 0;
    for (; 2 * (k + SFK_LANES - 1) < last; k += SFK_LANES) {
        float complex *mirror = bins + (last - k - (SFK_LANES - 1));
        SfkComplexes low = sfk_lanes_load_complex(bins + k);
        SfkComplexes high = reverse(sfk_lanes_load_complex(mirror));
        mix(&low, &high,
            (SfkComplexes){sfk_lanes_load(reals + k), sign * sfk_lanes_load(imaginaries + k)},
            gain);
        sfk_lanes_store_complex(bins + k, low);
        sfk_lanes_store_complex(mirror, reverse(high));
    }
    for (; 2 * k <= last; k++) {
        SfkComplexes low = spread(crealf(bins[k]), cimagf(bins[k]));
        SfkComplexes high = spread(crealf(bins[last - k]), cimagf(bins[last - k]));
        mix(&low, &high, spread(reals[k], sign * imaginaries[k]), gain);
        bins[k] = low.real[0] + low.imaginary[0] * I;
        bins[last - k] = high.real[0] + high.imaginary[0] * I;
    }
}

static void execute(gpointer *plan, gsize size, float complex *in, float complex *out, int sign) {
    if (!*plan) {
        G_LOCK(planner);
        *plan = fftwf_plan_dft_1d((int)(size / 2), in, out, sign, FFTW_ESTIMATE);
        G_UNLOCK(planner);
    }
    fftwf_execute(*plan);
}

void sfk_fft_forward(SfkFft *fft) {
    execute(&fft->forward_plan, fft->size, (float complex *)fft->samples, fft->bins, FFTW_FORWARD);
    fft->bins[fft->size / 2] = fft->bins[0];
    mix_mirrored_bins(fft, 1.0F, 0.5F);
}

void sfk_fft_inverse(SfkFft *fft) {
    fft->bins[0] = crealf(fft->bins[0]);
    fft->bins[fft->size / 2] = crealf(fft->bins[fft->size / 2]);
    mix_mirrored_bins(fft, -1.0F, 1.0F);
    execute(&fft->inverse_plan, fft->size, fft->bins, (float complex *)fft->samples, FFTW_BACKWARD);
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
