#include "tests/model/morph/promises.h"

#include "dsp/analysis/closeness.h"
#include "model/ops/levels.h"
#include "model/ops/pitch.h"
#include "model/partial-private.h"
#include "model/units.h"
#include "tests/support/check.h"
#include "tests/support/made-sounds.h"

#include <sifaka/render.h>

enum {
    RATE_HZ = 48000,
    LOUDNESS_FRAMES = RATE_HZ / 20,
    SEEDS = 3,
};

SfkMorphPair *prepare_pair(const SfkSound *a, const SfkSound *b, SfkOptions *options) {
    g_autoptr(GError) error = NULL;
    SfkMorphPair *pair = sfk_morph_prepare(a, b, options, NULL, &error);
    g_assert_no_error(error);
    sfk_options_free(options);
    return pair;
}

SfkSound *blend_pair(const SfkMorphPair *pair, const char *envelope, const char *scale) {
    g_autoptr(SfkOptions) options = make_options(sfk_morph_blend_params(), "envelope", envelope,
                                                 "amplitude-blend", scale, NULL);
    SfkSound *sound = sfk_morph_blend(pair, options, NULL, NULL);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        g_assert_true(sfk_breakpoints_check(partial->points, partial->count, NULL));
    }
    return sound;
}

SfkAudio *render_morph(const SfkSound *sound, double noise_gain, int seed) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_render_params());
    sfk_options_set_number(options, "noise", noise_gain, NULL);
    sfk_options_set_number(options, "seed", seed, NULL);
    sfk_options_set_number(options, "rate", RATE_HZ, NULL);
    return sfk_render(sound, options, NULL, NULL);
}

const SfkPartial *find_label(const SfkSound *sound, int label) {
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (sfk_sound_get_partial(sound, i)->label == label) {
            return sfk_sound_get_partial(sound, i);
        }
    }
    return NULL;
}

static GPtrArray *list_audible(const SfkSound *sound) {
    GPtrArray *audible = g_ptr_array_new();
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (sfk_sound_get_partial(sound, i)->peak_amplitude > 0.0F) {
            g_ptr_array_add(audible, (gpointer)sfk_sound_get_partial(sound, i));
        }
    }
    return audible;
}

static void check_passes_through(const SfkPartial *partial, const SfkPartial *other) {
    gsize cursor = 0;
    for (gsize i = 0; i < other->count; i++) {
        double time_s = other->points[i].time_s;
        SfkBreakpoint wanted = sfk_partial_at(other, time_s);
        SfkBreakpoint got = sfk_partial_at_cursor(partial, time_s, &cursor);
        assert_near(got.amplitude, wanted.amplitude, 1e-4 * other->peak_amplitude);
        if (wanted.amplitude > 1e-3 * other->peak_amplitude) {
            assert_near(got.frequency_hz, wanted.frequency_hz, 1e-5 * wanted.frequency_hz);
            assert_near(got.noisiness, wanted.noisiness, 1e-4);
        }
    }
}

void check_same_envelopes(const SfkSound *got, const SfkSound *wanted) {
    g_autoptr(GPtrArray) gots = list_audible(got);
    g_autoptr(GPtrArray) wanteds = list_audible(wanted);
    g_assert_cmpuint(gots->len, ==, wanteds->len);
    for (guint i = 0; i < gots->len; i++) {
        check_passes_through(gots->pdata[i], wanteds->pdata[i]);
        check_passes_through(wanteds->pdata[i], gots->pdata[i]);
    }
    assert_near(sfk_sound_get_noise_width_hz(got), sfk_sound_get_noise_width_hz(wanted), 1e-9);
}

static void check_same_waveform(const SfkSound *got, const SfkSound *wanted) {
    g_autoptr(SfkAudio) got_audio = render_morph(got, 0, 0);
    g_autoptr(SfkAudio) wanted_audio = render_morph(wanted, 0, 0);
    assert_between(sfk_band_error_db(wanted_audio, got_audio, 1.0), 0, 0.5);
    gsize got_frames;
    gsize frames;
    const float *gots = sfk_audio_get_samples(got_audio, &got_frames);
    const float *wanteds = sfk_audio_get_samples(wanted_audio, &frames);
    g_autofree float *errors = g_new(float, frames);
    for (gsize i = 0; i < frames; i++) {
        errors[i] = wanteds[i] - (i < got_frames ? gots[i] : 0.0F);
    }
    assert_between(sfk_amplitude_to_db(measure_rms(errors, frames) / measure_rms(wanteds, frames)),
                   -INFINITY, -50);
}

void check_ends(const SfkMorphPair *pair) {
    for (int side = 0; side < 2; side++) {
        g_autoptr(SfkSound) end = blend_pair(pair, side ? "1" : "0", NULL);
        check_same_envelopes(end, pair->sources[side]);
        check_same_waveform(end, pair->sources[side]);
    }
}

/* The share of the tone's power that lies on the harmonics of `hz`. Two fundamentals would leave
 * about half of it off them. */
static double measure_share_on_harmonics(const SfkSound *sound, double time_s, double hz) {
    double on = 0.0;
    double total = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        SfkBreakpoint point = sfk_partial_at(sfk_sound_get_partial(sound, i), time_s);
        double power = pow(sfk_breakpoint_tone(&point), 2.0);
        double number = point.frequency_hz / hz;
        total += power;
        on += fabs(number / MAX(round(number), 1.0) - 1.0) < 0.015 ? power : 0.0;
    }
    return on / total;
}

void check_one_fundamental(const SfkMorphPair *pair) {
    g_autoptr(SfkSound) middle = blend_pair(pair, "0.5", NULL);
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(middle, NULL, NULL);
    g_assert_true(sfk_pitch_is_clear(pitch));
    double between_hz = sqrt(pair->sides[0].pitch_hz * pair->sides[1].pitch_hz);
    assert_near(sfk_ratio_to_cents(pitch->typical_hz / between_hz), 0, 25);

    g_autoptr(SfkEnvelope) hz = sfk_pitch_to_envelope(pitch);
    double share = 0.0;
    for (int i = 0; i < 20; i++) {
        double time_s = sfk_lerp(pair->body_start_s, pair->body_end_s, (i + 0.5) / 20);
        share += measure_share_on_harmonics(middle, time_s, sfk_envelope_at(hz, time_s)) / 20;
    }
    assert_between(share, 0.95, 1.001);
}

/* The power in each 50 ms. Noise differs from seed to seed, so it is the mean over a few. */
static double *measure_powers(const SfkSound *sound, gsize count) {
    double *powers = g_new0(double, count);
    for (int seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SfkAudio) audio = render_morph(sound, 1, seed);
        gsize frames;
        const float *samples = sfk_audio_get_samples(audio, &frames);
        for (gsize i = 0; i < MIN(frames, count * LOUDNESS_FRAMES); i++) {
            powers[i / LOUDNESS_FRAMES] +=
                (double)samples[i] * samples[i] / SEEDS / LOUDNESS_FRAMES;
        }
    }
    return powers;
}

static double level_db(const double *powers, gsize index) {
    return sfk_power_to_db(0.5 * (powers[index] + powers[index + 1]));
}

/* Over every 100 ms. Levels more than 40 dB below the loudest count as that. */
static void check_loudness(const SfkSound *morph, const double *a, const double *b, gsize count) {
    g_autofree double *powers = measure_powers(morph, count);
    double floor_db = SFK_SILENCE_DB;
    for (gsize i = 0; i + 1 < count; i++) {
        floor_db = fmax(floor_db, level_db(powers, i) - 40);
    }
    for (gsize i = 0; i + 1 < count; i++) {
        assert_between(fmax(level_db(powers, i), floor_db),
                       fmin(level_db(a, i), level_db(b, i)) - 2,
                       fmax(fmax(level_db(a, i), level_db(b, i)), floor_db) + 2);
    }
}

/* The partials below 4 kHz, each with all its phases turned by one random angle. */
static SfkSound *turn_low_partials(const SfkSound *sound, GRand *random) {
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(sound);
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        if (partial->highest_hz < 4000) {
            SfkPartial *turned = sfk_partial_new(partial->label, partial->points, partial->count);
            float turn_rad = (float)g_rand_double_range(random, -G_PI, G_PI);
            for (gsize k = 0; k < turned->count; k++) {
                turned->points[k].phase_rad += turn_rad;
            }
            sfk_sound_builder_take(builder, turned);
        }
    }
    return sfk_sound_builder_build(builder);
}

/* A click spreads far from the partials that make it. So this renders the low ones, and finds the
 * peak of the eighth difference, which passes the top octave and takes 94 dB from the rest. The
 * corners of a drum's attack add up or cancel by chance, so power is averaged over phases. */
static double measure_splatter_db(const SfkSound *sound) {
    static const double taps[] = {1, -8, 28, -56, 70, -56, 28, -8, 1};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GArray) powers = g_array_new(FALSE, TRUE, sizeof(double));
    double peak = 0.0;
    for (int seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SfkSound) low = turn_low_partials(sound, random);
        g_autoptr(SfkAudio) audio = render_morph(low, 0, 0);
        gsize frames;
        const float *samples = sfk_audio_get_samples(audio, &frames);
        g_array_set_size(powers, frames);
        for (gsize i = 0; i + G_N_ELEMENTS(taps) <= frames; i++) {
            double sum = 0.0;
            for (gsize k = 0; k < G_N_ELEMENTS(taps); k++) {
                sum += taps[k] * samples[i + k] / 256;
            }
            g_array_index(powers, double, i) += sum * sum / SEEDS;
            peak = MAX(peak, g_array_index(powers, double, i));
        }
    }
    return sfk_power_to_db(peak);
}

static double find_lowest(const SfkEnvelope *envelope) {
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    double lowest = INFINITY;
    for (gsize i = 0; i < count; i++) {
        lowest = fmin(lowest, points[i].value);
    }
    return lowest;
}

static double find_lowest_heard_hz(const SfkSound *sound) {
    g_autoptr(GPtrArray) audible = list_audible(sound);
    double lowest_hz = INFINITY;
    for (guint i = 0; i < audible->len; i++) {
        lowest_hz = fmin(lowest_hz, ((const SfkPartial *)audible->pdata[i])->lowest_hz);
    }
    return lowest_hz;
}

static void check_no_sweep_from_zero(const SfkSound *morph, const SfkMorphPair *pair) {
    double lowest_hz =
        fmin(find_lowest_heard_hz(pair->sources[0]), find_lowest_heard_hz(pair->sources[1]));
    double fundamental_hz = pair->interval ? fmin(find_lowest(pair->sides[0].reference),
                                                  find_lowest(pair->sides[1].reference))
                                           : 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(morph); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(morph, i);
        assert_between(partial->lowest_hz,
                       fmax(0.999 * lowest_hz, (partial->label - 1) * fundamental_hz / 2),
                       SFK_MAX_FREQUENCY_HZ);
    }
}

void check_sweep(const SfkMorphPair *pair, const char *scale) {
    gsize count = (gsize)(pair->duration_s * RATE_HZ / LOUDNESS_FRAMES) + 2;
    g_autofree double *a = measure_powers(pair->sources[0], count);
    g_autofree double *b = measure_powers(pair->sources[1], count);
    /* A jump of one thousandth of full scale measures -77 dB. */
    double splatter_db = fmax(-77, 6 + fmax(measure_splatter_db(pair->sources[0]),
                                            measure_splatter_db(pair->sources[1])));
    const char *const envelopes[] = {NULL, "0.5"};
    for (gsize i = 0; i < G_N_ELEMENTS(envelopes); i++) {
        g_autoptr(SfkSound) morph = blend_pair(pair, envelopes[i], scale);
        check_loudness(morph, a, b, count);
        assert_between(measure_splatter_db(morph), SFK_SILENCE_DB, splatter_db);
        check_no_sweep_from_zero(morph, pair);
    }
}

void check_energy_is_kept(const SfkSound *a, const SfkSound *b) {
    g_autoptr(SfkMorphPair) pair =
        prepare_pair(a, b, make_options(sfk_morph_prepare_params(), "align", "none", NULL));
    assert_near(sfk_power_to_db(sfk_sound_energy(pair->sources[0]) / sfk_sound_energy(a)), 0, 0.5);
    assert_near(sfk_power_to_db(sfk_sound_energy(pair->sources[1]) / sfk_sound_energy(b)), 0, 0.5);
    check_ends(pair);
}

void check_self_morph(const SfkSound *sound) {
    g_autoptr(SfkMorphPair) pair = prepare_pair(sound, sound, NULL);
    assert_near(pair->duration_s, sfk_sound_get_duration_s(sound), 1e-9);
    g_autoptr(SfkSound) morph = blend_pair(pair, NULL, NULL);
    check_same_envelopes(morph, pair->sources[0]);
    check_same_waveform(morph, pair->sources[0]);
    assert_near(sfk_power_to_db(sfk_sound_energy(morph) / sfk_sound_energy(sound)), 0, 0.5);
}
