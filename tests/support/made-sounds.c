#include "tests/support/made-sounds.h"

#include "model/units.h"

#include <complex.h>

SfkPartial *make_steady_partial(int label, double hz, double amplitude, double noisiness,
                                double start_s, double end_s) {
    gsize count = (gsize)ceil((end_s - start_s) / 0.01 - 1e-9) + 1;
    g_autofree SfkBreakpoint *points = g_new(SfkBreakpoint, count);
    for (gsize i = 0; i < count; i++) {
        double time_s = MIN(start_s + 0.01 * (double)i, end_s);
        double phase_rad = sfk_wrap_phase(SFK_TAU * (float)hz * (time_s - start_s));
        points[i] = (SfkBreakpoint){time_s, hz, amplitude, noisiness, phase_rad};
    }
    return sfk_partial_new(label, points, count);
}

SfkSound *make_sound_of(SfkPartial *partial) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sound_builder_take(builder, partial);
    return sfk_sound_builder_build(builder);
}

SfkSound *make_harmonic_sound(double fundamental_hz, int harmonics, double duration_s) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (int n = 1; n <= harmonics; n++) {
        sfk_sound_builder_take(
            builder, make_steady_partial(0, n * fundamental_hz, 0.3 / n, 0.0, 0.0, duration_s));
    }
    return sfk_sound_builder_build(builder);
}

SfkOptions *make_options(const SfkParam *params, ...) {
    SfkOptions *options = sfk_options_new(params);
    va_list pairs;
    va_start(pairs, params);
    for (const char *name; (name = va_arg(pairs, const char *));) {
        g_autoptr(GError) error = NULL;
        sfk_options_set(options, name, va_arg(pairs, const char *), &error);
        g_assert_no_error(error);
    }
    va_end(pairs);
    return options;
}

double measure_amplitude(const float *samples, gsize frames, double rate_hz, double hz) {
    double complex sum = 0.0;
    for (gsize i = 0; i < frames; i++) {
        double window = 1.0 - cos(SFK_TAU * ((double)i + 0.5) / (double)frames);
        sum += window * samples[i] * cexp(-I * SFK_TAU * hz * (double)i / rate_hz);
    }
    return 2.0 * cabs(sum) / (double)frames;
}

double measure_rms(const float *samples, gsize frames) {
    double sum = 0.0;
    for (gsize i = 0; i < frames; i++) {
        sum += (double)samples[i] * samples[i];
    }
    return sqrt(sum / (double)frames);
}
