#include "tests/dsp/analysis/signals.h"

SfkAudio *make_signal(SignalFunc func, double argument, double duration_s) {
    gsize frames = (gsize)(duration_s * RATE_HZ);
    float *samples = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        samples[i] = (float)func((double)i / RATE_HZ, argument);
    }
    return sfk_audio_new_take(samples, frames, RATE_HZ, NULL);
}

SfkAudio *make_white_noise(double rms, double duration_s, double rate_hz) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    gsize frames = (gsize)round(duration_s * rate_hz);
    float *samples = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        double size = sqrt(-2.0 * log(1.0 - g_rand_double(random)));
        samples[i] = (float)(rms * size * cos(SFK_TAU * g_rand_double(random)));
    }
    return sfk_audio_new_take(samples, frames, rate_hz, NULL);
}

double square_wave(double time_s, double onset_s) {
    double sum = 0.0;
    for (int k = 1; k <= 9 && time_s >= onset_s; k += 2) {
        sum += 0.4 * sin(SFK_TAU * 200.0 * k * (time_s - onset_s)) / k;
    }
    return sum;
}

SfkSound *analyse_taking(const SfkAudio *audio, SfkOptions *options) {
    g_autoptr(GError) error = NULL;
    SfkSound *sound = sfk_analyze(audio, options, NULL, &error);
    g_assert_no_error(error);
    sfk_options_free(options);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        gsize count;
        const SfkBreakpoint *points =
            sfk_partial_get_points(sfk_sound_get_partial(sound, i), &count);
        sfk_breakpoints_check(points, count, &error);
        g_assert_no_error(error);
    }
    return sound;
}

SfkAudio *render(const SfkSound *sound, double noise_gain) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_render_params());
    g_assert_true(sfk_options_set_number(options, "rate", RATE_HZ, NULL));
    g_assert_true(sfk_options_set_number(options, "noise", noise_gain, NULL));
    SfkAudio *audio = sfk_render(sound, options, NULL, NULL);
    g_assert_nonnull(audio);
    return audio;
}

SfkSound *operate(const SfkSound *sound, const char *name, const char *argument) {
    const SfkOperation *operation = sfk_operation_find(name);
    g_autoptr(SfkOptions) options =
        make_options(sfk_operation_get_params(operation), argument ? name : NULL, argument, NULL);
    g_autoptr(GError) error = NULL;
    SfkSound *result = sfk_operation_apply(operation, sound, NULL, NULL, options, NULL, &error);
    g_assert_no_error(error);
    return result;
}

const SfkPartial *partial_near(const SfkSound *sound, double time_s, double hz) {
    const SfkPartial *best = NULL;
    float loudest = 0.0F;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        SfkBreakpoint point = sfk_partial_at(sfk_sound_get_partial(sound, i), time_s);
        if (fabs(point.frequency_hz - hz) < 30.0 && point.amplitude > loudest) {
            loudest = point.amplitude;
            best = sfk_sound_get_partial(sound, i);
        }
    }
    g_assert_nonnull(best);
    return best;
}

double energy_between(const SfkAudio *audio, double from_s, double to_s) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    double rate_hz = sfk_audio_get_rate_hz(audio);
    double energy = 0.0;
    for (gsize i = (gsize)(MAX(from_s, 0.0) * rate_hz);
         i < MIN((gsize)(MAX(to_s, 0.0) * rate_hz), frames); i++) {
        energy += (double)samples[i] * samples[i];
    }
    return energy;
}
