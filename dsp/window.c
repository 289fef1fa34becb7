#include "dsp/window.h"

#include "dsp/fft.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

#define MIN_LENGTH 5
#define DERIVATIVE_MARGIN 2
#define TINY_STEP 0.005F
#define RECTANGULAR_SIDELOBE_DB 13.26

const SfkChoice sfk_window_choices[] = {
    {"kaiser", N_("Kaiser")},         {"hann", N_("Hann")},
    {"hamming", N_("Hamming")},       {"blackman", N_("Blackman")},
    {"triangular", N_("Triangular")}, {"rectangular", N_("Rectangular")},
    {"chebyshev", N_("Chebyshev")},   {NULL, NULL},
};

/* Kaiser and Schafer (1980). */
static double kaiser_beta(double sidelobe_db) {
    if (sidelobe_db > 60.0) {
        return 0.12438 * (sidelobe_db + 6.3);
    }
    double excess_db = MAX(sidelobe_db - RECTANGULAR_SIDELOBE_DB, 0.0);
    return 0.76609 * pow(excess_db, 0.4) + 0.09834 * excess_db;
}

static double bessel_i0(double x) {
    double sum = 1.0;
    double term = 1.0;
    for (int k = 1; term > 1e-12 * sum; k++) {
        term *= 0.25 * x * x / (k * k);
        sum += term;
    }
    return sum;
}

/* `x` runs from 0 at the centre to 1 at the end. */
static double shape_at(SfkWindowShape shape, double x, double beta) {
    switch (shape) {
    case SFK_WINDOW_KAISER:
        return bessel_i0(beta * sqrt(1.0 - x * x));
    case SFK_WINDOW_HANN:
        return 0.5 + 0.5 * cos(G_PI * x);
    case SFK_WINDOW_HAMMING:
        return 0.54 + 0.46 * cos(G_PI * x);
    case SFK_WINDOW_BLACKMAN:
        return 0.42 + 0.5 * cos(G_PI * x) + 0.08 * cos(SFK_TAU * x);
    case SFK_WINDOW_TRIANGULAR:
        return 1.0 - x;
    default:
        return 1.0;
    }
}

/* The window is defined by its spectrum, a Chebyshev polynomial (Dolph, 1946). */
static void fill_chebyshev(float *centre, gssize half, double sidelobe_db) {
    double order = 2.0 * (double)half;
    double scale = cosh(acosh(sfk_db_to_amplitude(sidelobe_db)) / order);
    g_autoptr(SfkFft) fft = sfk_fft_new(sfk_fft_good_size(2 * half + 1));
    for (gsize bin = 0; bin <= fft->size / 2; bin++) {
        double x = scale * cos(G_PI * (double)bin / (double)fft->size);
        fft->bins[bin] = (float)(x > 1.0 ? cosh(order * acosh(x)) : cos(order * acos(x)));
    }
    sfk_fft_inverse(fft);
    for (gssize n = 0; n <= half; n++) {
        centre[n] = centre[-n] = fft->samples[n];
    }
}

static void fill_plain(float *centre, gssize half, SfkWindowShape shape, double sidelobe_db) {
    if (shape == SFK_WINDOW_CHEBYSHEV) {
        fill_chebyshev(centre, half, sidelobe_db);
    } else {
        double beta = kaiser_beta(sidelobe_db);
        for (gssize n = 0; n <= half; n++) {
            centre[n] = centre[-n] = (float)shape_at(shape, (double)n / (double)half, beta);
        }
    }
    double sum = 0.0;
    for (gssize n = -half; n <= half; n++) {
        sum += centre[n];
    }
    for (gssize n = -half; n <= half; n++) {
        centre[n] = (float)(centre[n] * 2.0 / sum);
    }
}

/* Differences serve every shape, even one that ends in a step or has no closed form. */
static void fill_derived(SfkWindow *window, gssize last) {
    const float *plain = window->forms[SFK_FORM_PLAIN];
    for (gssize n = -last; n <= last; n++) {
        float slope = 0.5F * (plain[n + 1] - plain[n - 1]);
        window->forms[SFK_FORM_DERIVATIVE][n] = slope;
        window->forms[SFK_FORM_TIMED][n] = (float)n * plain[n];
        window->forms[SFK_FORM_TIMED_DERIVATIVE][n] = (float)n * slope;
        window->forms[SFK_FORM_SECOND_DERIVATIVE][n] =
            (plain[n + 1] - plain[n]) - (plain[n] - plain[n - 1]);
    }
}

SfkWindow *sfk_window_new(SfkWindowShape shape, gsize length, double sidelobe_db) {
    SfkWindow *window = g_new0(SfkWindow, 1);
    window->length = MAX(length, MIN_LENGTH) | 1;
    gssize half = (gssize)(window->length / 2);
    window->reach = half + DERIVATIVE_MARGIN;
    gsize span = 2 * window->reach + 1;
    window->storage = g_new0(float, span *SFK_FORM_COUNT);
    for (gsize form = 0; form < SFK_FORM_COUNT; form++) {
        window->forms[form] = window->storage + form * span + window->reach;
    }
    float *plain = window->forms[SFK_FORM_PLAIN];
    fill_plain(plain, half, shape, sidelobe_db);
    /* The derivative of a step lets distant components leak in. Where the step is tiny, that costs
     * more than leaving it out. */
    gboolean tiny_step = (shape == SFK_WINDOW_KAISER || shape == SFK_WINDOW_CHEBYSHEV) &&
                         plain[half - 1] < TINY_STEP * plain[0];
    fill_derived(window, tiny_step ? half - 2 : half + 1);
    return window;
}

void sfk_window_free(SfkWindow *window) {
    if (window) {
        g_free(window->storage);
        g_free(window);
    }
}

/* The main lobe's width times the window's duration. */
static double main_lobe_bins(SfkWindowShape shape, double sidelobe_db) {
    switch (shape) {
    case SFK_WINDOW_KAISER:
        return 2.0 * hypot(G_PI, kaiser_beta(sidelobe_db)) / G_PI;
    case SFK_WINDOW_CHEBYSHEV:
        return 2.0 * hypot(G_PI_2, acosh(sfk_db_to_amplitude(sidelobe_db))) / G_PI;
    case SFK_WINDOW_BLACKMAN:
        return 6.0;
    case SFK_WINDOW_RECTANGULAR:
        return 2.0;
    default:
        return 4.0;
    }
}

gsize sfk_window_length_for_width(SfkWindowShape shape, double width_hz, double sidelobe_db,
                                  double rate_hz) {
    gsize length = (gsize)(1.0 + main_lobe_bins(shape, sidelobe_db) * rate_hz / width_hz);
    return MAX(length, MIN_LENGTH) | 1;
}
