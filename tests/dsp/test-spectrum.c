#include "dsp/spectrum.h"
#include "model/units.h"
#include "tests/support/check.h"

#define RATE_HZ 44100.0
#define FRAMES 8001
#define CENTRE 4000
#define WIDTH_HZ 200.0
#define SIDELOBE_DB 80.0
#define FFT_SIZE 32768

typedef struct {
    float samples[FRAMES];
    SfkWindow *window;
    SfkSpectrum *spectrum;
} Frame;

static Frame *frame_new(SfkWindowShape shape) {
    Frame *frame = g_new0(Frame, 1);
    gsize length = sfk_window_length_for_width(shape, WIDTH_HZ, SIDELOBE_DB, RATE_HZ);
    frame->window = sfk_window_new(shape, length, SIDELOBE_DB);
    frame->spectrum = sfk_spectrum_new(frame->window, FFT_SIZE, RATE_HZ, SFK_SPECTRUM_CHIRP);
    return frame;
}

static void frame_free(Frame *frame) {
    sfk_spectrum_free(frame->spectrum);
    sfk_window_free(frame->window);
    g_free(frame);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frame, frame_free)

static void compute_tone(Frame *frame, double hz, double chirp_hz_per_s, double growth_per_s) {
    for (int i = 0; i < FRAMES; i++) {
        double t = (i - CENTRE) / RATE_HZ;
        frame->samples[i] =
            0.5 * exp(growth_per_s * t) * cos(1.0 + SFK_TAU * t * (hz + 0.5 * chirp_hz_per_s * t));
    }
    sfk_spectrum_compute(frame->spectrum, frame->samples, FRAMES, CENTRE);
}

static gsize bin_at(const Frame *frame, double hz) {
    return (gsize)lround(hz / frame->spectrum->bin_hz);
}

static void test_lobes(void) {
    const double sidelobes_db[] = {SIDELOBE_DB, 31.5, 42.7, 58.1, 26.5, 13.3, SIDELOBE_DB};
    for (guint shape = 0; sfk_window_choices[shape].name; shape++) {
        g_autoptr(Frame) frame = frame_new(shape);
        compute_tone(frame, 0.0, 0.0, 0.0);
        const SfkSpectrum *spectrum = frame->spectrum;
        gsize null = 1;
        while (sfk_spectrum_power(spectrum, null + 1) < sfk_spectrum_power(spectrum, null)) {
            null++;
        }
        assert_near(2.0 * null * spectrum->bin_hz, WIDTH_HZ, 4.0);
        float highest = 0.0F;
        for (gsize bin = null; bin < spectrum->bin_count; bin++) {
            highest = MAX(highest, sfk_spectrum_power(spectrum, bin));
        }
        assert_near(sfk_power_to_db(sfk_spectrum_power(spectrum, 0) / highest), sidelobes_db[shape],
                    1.0);
    }
}

static void test_sinusoid(void) {
    for (guint shape = 0; sfk_window_choices[shape].name; shape++) {
        g_autoptr(Frame) frame = frame_new(shape);
        compute_tone(frame, 10000.0, 0.0, 0.0);
        gsize bin = bin_at(frame, 10000.0);
        assert_near(sfk_spectrum_power(frame->spectrum, bin), 0.25, 0.002);
        assert_near(cargf(frame->spectrum->bins[SFK_FORM_PLAIN][bin]), 1.0, 0.005);
        assert_near(sfk_spectrum_hz(frame->spectrum, bin + 10), 10000.0,
                    shape == SFK_WINDOW_RECTANGULAR ? 20.0 : 2.0);
    }
}

static void test_impulse(void) {
    g_autoptr(Frame) frame = frame_new(SFK_WINDOW_KAISER);
    frame->samples[CENTRE + 100] = 1.0F;
    sfk_spectrum_compute(frame->spectrum, frame->samples, FRAMES, CENTRE);
    assert_near(sfk_spectrum_offset_s(frame->spectrum, 900), 100.0 / RATE_HZ, 1e-7);
    assert_near(sfk_spectrum_impulsiveness(frame->spectrum, 900), 1.0, 1e-3);
}

static void test_modulation(void) {
    g_autoptr(Frame) frame = frame_new(SFK_WINDOW_KAISER);
    gsize bin = bin_at(frame, 3020.0);
    compute_tone(frame, 3000.0, 0.0, 30.0);
    /* The sidelobes of the image at -3 kHz set this bound. */
    assert_near(creal(sfk_spectrum_ratio(frame->spectrum, SFK_FORM_DERIVATIVE, bin)) * RATE_HZ,
                -30.0, 0.1);
    assert_near(sfk_spectrum_impulsiveness(frame->spectrum, bin), 0.0, 0.01);
    compute_tone(frame, 3000.0, 2000.0, 0.0);
    assert_near(sfk_spectrum_chirp_hz_per_s(frame->spectrum, bin), 2000.0, 20.0);
    assert_near(sfk_spectrum_hz(frame->spectrum, bin),
                3000.0 + 2000.0 * sfk_spectrum_offset_s(frame->spectrum, bin), 0.01);
}

static void test_beyond_the_ends(void) {
    g_autoptr(Frame) frame = frame_new(SFK_WINDOW_HANN);
    compute_tone(frame, 1000.0, 0.0, 0.0);
    const gssize centres[] = {-5000, FRAMES + 5000};
    for (gsize i = 0; i < G_N_ELEMENTS(centres); i++) {
        sfk_spectrum_compute(frame->spectrum, frame->samples, FRAMES, centres[i]);
        assert_near(sfk_spectrum_power(frame->spectrum, 700), 0.0, 0.0);
        assert_near(sfk_spectrum_offset_s(frame->spectrum, 700), 0.0, 0.0);
        assert_near(sfk_spectrum_chirp_hz_per_s(frame->spectrum, 700), 0.0, 0.0);
    }
}

static void test_transform(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (gsize size = 2; size <= 70; size += 2) {
        g_autoptr(SfkFft) fft = sfk_fft_new(size);
        for (gsize i = 0; i < size; i++) {
            fft->samples[i] = (float)g_rand_double_range(random, -1.0, 1.0);
        }
        sfk_fft_forward(fft);
        g_autofree float *samples = g_memdup2(fft->samples, size * sizeof(float));
        for (gsize bin = 0; bin <= size / 2; bin++) {
            double complex sum = 0.0;
            for (gsize i = 0; i < size; i++) {
                sum += samples[i] * cexp(-I * SFK_TAU * (double)(bin * i) / (double)size);
            }
            assert_between(cabs(fft->bins[bin] - sum), 0.0, 1e-5);
        }
        sfk_fft_inverse(fft);
        for (gsize i = 0; i < size; i++) {
            assert_near(fft->samples[i] / (double)size, samples[i], 1e-6);
        }
    }
}

/* With no padding, the ends of the derived windows overlap. */
static void test_frames_leave_no_trace(void) {
    g_autoptr(SfkWindow) window = sfk_window_new(SFK_WINDOW_RECTANGULAR, 15, 0.0);
    float samples[60];
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        samples[i] = (float)(i * i % 17);
    }
    for (gsize size = 16; size <= 24; size += 2) {
        g_autoptr(SfkSpectrum) used = sfk_spectrum_new(window, size, RATE_HZ, SFK_SPECTRUM_CHIRP);
        for (gssize step = 0; step < 90; step++) {
            gssize centre = step * 37 % 90 - 15;
            sfk_spectrum_compute(used, samples, G_N_ELEMENTS(samples), centre);
            for (guint form = 0; form < used->depth; form++) {
                double sum = 0.0;
                for (gssize n = MAX(-window->reach, -centre);
                     n <= window->reach && centre + n < (gssize)G_N_ELEMENTS(samples); n++) {
                    sum += samples[centre + n] * window->forms[form][n];
                }
                assert_near(crealf(used->bins[form][0]), sum, 1e-4);
            }
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spectrum/lobes", test_lobes);
    g_test_add_func("/spectrum/sinusoid", test_sinusoid);
    g_test_add_func("/spectrum/impulse", test_impulse);
    g_test_add_func("/spectrum/modulation", test_modulation);
    g_test_add_func("/spectrum/beyond-the-ends", test_beyond_the_ends);
    g_test_add_func("/spectrum/transform", test_transform);
    g_test_add_func("/spectrum/frames-leave-no-trace", test_frames_leave_no_trace);
    return g_test_run();
}
