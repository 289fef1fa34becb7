#include "model/ops/deform.h"

#include "model/ops/rewrite.h"
#include "model/sound-private.h"
#include "model/units.h"

static SfkSound *deform(const SfkSound *sound, SfkPointFunc func, const SfkEnvelope *amount,
                        SfkJob *job, GError **error) {
    g_autoptr(GArray) knots_s = sfk_envelope_list_knots(amount);
    return sfk_rewrite_points(sound, &(SfkPointChange){func, amount, knots_s}, job, error);
}

static void transpose(SfkBreakpoint *point, gconstpointer cents) {
    point->frequency_hz *= (float)sfk_cents_to_ratio(sfk_envelope_at(cents, point->time_s));
}

static void add_frequency(SfkBreakpoint *point, gconstpointer hz) {
    point->frequency_hz += (float)sfk_envelope_at(hz, point->time_s);
    if (point->frequency_hz < 0.0F) {
        point->frequency_hz = 0.0F;
        point->amplitude = 0.0F;
    }
}

static void amplify(SfkBreakpoint *point, gconstpointer gain_db) {
    point->amplitude *= (float)sfk_db_to_amplitude(sfk_envelope_at(gain_db, point->time_s));
}

static void roughen(SfkBreakpoint *point, gconstpointer envelope) {
    double amount = sfk_envelope_at(envelope, point->time_s);
    point->noisiness = (float)sfk_lerp(point->noisiness, amount > 0.0, fmin(fabs(amount), 1.0));
}

static double mean_over(const SfkEnvelope *envelope, double duration_s) {
    const int samples = 64;
    double sum = 0.0;
    for (int i = 0; i < samples; i++) {
        sum += sfk_envelope_at(envelope, duration_s * (i + 0.5) / samples);
    }
    return sum / samples;
}

SfkSound *sfk_shift_pitch(const SfkSound *sound, const SfkEnvelope *cents, SfkJob *job,
                          GError **error) {
    double ratio = sfk_cents_to_ratio(mean_over(cents, sfk_sound_get_duration_s(sound)));
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    sfk_sound_builder_add_all(builder, sound);
    sfk_sound_builder_set_noise_width_hz(builder, ratio * sfk_sound_get_noise_width_hz(sound));
    g_autoptr(SfkSound) widened = sfk_sound_builder_build(builder);
    return deform(widened, transpose, cents, job, error);
}

SfkSound *sfk_shift_frequency(const SfkSound *sound, const SfkEnvelope *hz, SfkJob *job,
                              GError **error) {
    return deform(sound, add_frequency, hz, job, error);
}

SfkSound *sfk_apply_gain(const SfkSound *sound, const SfkEnvelope *gain_db, SfkJob *job,
                         GError **error) {
    return deform(sound, amplify, gain_db, job, error);
}

SfkSound *sfk_change_noisiness(const SfkSound *sound, const SfkEnvelope *amount, SfkJob *job,
                               GError **error) {
    return deform(sound, roughen, amount, job, error);
}
