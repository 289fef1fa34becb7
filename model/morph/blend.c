#include "model/morph/blend.h"

#include "model/morph/pair.h"
#include "model/options-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

/* A log blend takes anything fainter to lie this far below its partner. Without that, a partner
 * that comes and goes would switch a loud partial on and off. */
#define LOG_FLOOR 0.03

enum {
    MEAN_WEIGHT_SAMPLES = 256
};

typedef enum {
    SCALE_LINEAR,
    SCALE_LOG,
} Scale;

struct SfkBlend {
    SfkEnvelope *envelopes[SFK_LANE_COUNT];
    Scale amplitude_scale;
    Scale frequency_scale;
    double b_to_a_power; /* brings B to A's overall level */
    SfkEnvelope *interval;
    int first_matched_label;
    SfkBlend *right;
};

static const SfkChoice scales[] = {
    [SCALE_LINEAR] = {"linear", N_("Linear")},
    [SCALE_LOG] = {"log", N_("Logarithmic")},
    {NULL},
};

static const SfkChoice steers[] = {
    [SFK_STEER_LANES] = {"lanes"},
    [SFK_STEER_ENVELOPE] = {"envelope"},
    [SFK_STEER_SLIDER] = {"slider"},
    {NULL},
};

/* The public table is the end of this one, from "envelope" on. */
static const SfkParam params[] = {
    {"steer", .kind = SFK_PARAM_CHOICE, .fallback = "lanes", .choices = steers},
    {"slider", .kind = SFK_PARAM_NUMBER, .maximum = 1, .fallback = "0.5"},
    {"envelope", N_("Morph"),
     N_("How far the result has gone from A (0) to B (1); by default it crosses the body of the "
        "sound"),
     SFK_PARAM_ENVELOPE, .maximum = 1},
    {"frequency", N_("Frequency"), N_("The morph envelope for frequencies alone"),
     SFK_PARAM_ENVELOPE, .maximum = 1},
    {"amplitude", N_("Amplitude"), N_("The morph envelope for amplitudes alone"),
     SFK_PARAM_ENVELOPE, .maximum = 1},
    {"noisiness", N_("Noisiness"), N_("The morph envelope for noisiness alone"), SFK_PARAM_ENVELOPE,
     .maximum = 1},
    {"amplitude-blend", N_("Amplitude blend"),
     N_("Linear keeps what either sound has; log favours what they share"), SFK_PARAM_CHOICE,
     .fallback = "linear", .choices = scales},
    {"frequency-blend", N_("Frequency blend"),
     N_("Linear moves evenly in hertz; log moves evenly in pitch"), SFK_PARAM_CHOICE,
     .fallback = "log", .choices = scales, .advanced = TRUE},
    {NULL},
};

const SfkParam *sfk_morph_blend_params(void) {
    return sfk_params_find(params, "envelope");
}

const SfkParam *sfk_steered_blend_params(void) {
    return params;
}

const char *sfk_morph_lane_get_name(SfkMorphLane lane) {
    static const char *const names[] = {"frequency", "amplitude", "noisiness"};
    return names[lane];
}

SfkOptions *sfk_blend_options_in_force(const SfkOptions *options) {
    if (!options || sfk_options_get_params(options) != params) {
        return sfk_options_copy_or_new(options, sfk_morph_blend_params());
    }
    SfkOptions *in_force = sfk_options_new(sfk_morph_blend_params());
    for (const SfkParam *param = sfk_morph_blend_params(); param->name; param++) {
        if (sfk_options_is_set(options, param->name)) {
            sfk_options_set(in_force, param->name, sfk_options_get_text(options, param->name),
                            NULL);
        }
    }
    SfkSteer steer = sfk_options_get_choice(options, "steer");
    for (int lane = 0; steer != SFK_STEER_LANES && lane < SFK_LANE_COUNT; lane++) {
        sfk_options_set(in_force, sfk_morph_lane_get_name(lane), NULL, NULL);
    }
    if (steer == SFK_STEER_SLIDER) {
        sfk_options_set(in_force, "envelope", sfk_options_get_text(options, "slider"), NULL);
    }
    return in_force;
}

static SfkEnvelope *choose_envelope(const SfkOptions *options, SfkMorphLane lane,
                                    const SfkMorphPair *pair) {
    const SfkEnvelope *own = sfk_options_get_envelope(options, sfk_morph_lane_get_name(lane));
    const SfkEnvelope *given = own ? own : sfk_options_get_envelope(options, "envelope");
    if (given) {
        return sfk_envelope_ref(given);
    }
    const SfkEnvelopePoint ramp[] = {{pair ? pair->body_start_s : 0.0, 0.0},
                                     {pair ? pair->body_end_s : 1.0, 1.0}};
    return sfk_envelope_new(ramp, G_N_ELEMENTS(ramp));
}

SfkBlend *sfk_blend_new(const SfkOptions *blend_options, const SfkMorphPair *pair) {
    g_autoptr(SfkOptions) options = sfk_blend_options_in_force(blend_options);
    SfkBlend *blend = g_new0(SfkBlend, 1);
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        blend->envelopes[lane] = choose_envelope(options, lane, pair);
    }
    blend->amplitude_scale = sfk_options_get_choice(options, "amplitude-blend");
    blend->frequency_scale = sfk_options_get_choice(options, "frequency-blend");
    blend->b_to_a_power = pair ? pair->b_to_a_power : 1.0;
    blend->interval = pair ? sfk_envelope_ref(pair->interval) : NULL;
    blend->first_matched_label = pair ? pair->first_matched_label : G_MAXINT;
    return blend;
}

static void free_one(SfkBlend *blend) {
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        sfk_envelope_unref(blend->envelopes[lane]);
    }
    sfk_envelope_unref(blend->interval);
    g_free(blend);
}

void sfk_blend_free(SfkBlend *blend) {
    if (blend) {
        g_clear_pointer(&blend->right, free_one);
        free_one(blend);
    }
}

void sfk_blend_set_right(SfkBlend *left, SfkBlend *right) {
    left->right = right;
}

const SfkBlend *sfk_blend_get_right(const SfkBlend *left) {
    return left && left->right ? left->right : left;
}

const SfkEnvelope *sfk_blend_get_envelope(const SfkBlend *blend, SfkMorphLane lane) {
    return blend->envelopes[lane];
}

SfkMorphWeights sfk_blend_weights_at(const SfkBlend *blend, double time_s) {
    return (SfkMorphWeights){
        .frequency = sfk_envelope_at(blend->envelopes[SFK_LANE_FREQUENCY], time_s),
        .amplitude = sfk_envelope_at(blend->envelopes[SFK_LANE_AMPLITUDE], time_s),
        .noisiness = sfk_envelope_at(blend->envelopes[SFK_LANE_NOISINESS], time_s),
    };
}

/* Exact at weights of 0 and 1, and for equal values. */
static double mix(Scale scale, double a, double b, double weight) {
    if (weight <= 0.0 || weight >= 1.0 || a == b) {
        return weight >= 1.0 ? b : a;
    }
    return scale == SCALE_LOG && MIN(a, b) > 0.0 ? a * pow(b / a, weight) : sfk_lerp(a, b, weight);
}

/* The last factor takes the floor away again towards the fainter end. */
static double mix_amplitudes(const SfkBlend *blend, double a, double b, double weight) {
    double linear = mix(SCALE_LINEAR, a, b, weight);
    if (blend->amplitude_scale == SCALE_LINEAR || linear == 0.0) {
        return linear;
    }
    double floored_a = MAX(a, LOG_FLOOR * b);
    double floored_b = MAX(b, LOG_FLOOR * a);
    return mix(SCALE_LOG, floored_a, floored_b, weight) /
           mix(SCALE_LINEAR, floored_a, floored_b, weight) * linear;
}

double sfk_blend_noise_width_hz(const SfkBlend *blend, const SfkMorphPair *pair) {
    double sum = 0.0;
    for (int i = 0; i < MEAN_WEIGHT_SAMPLES; i++) {
        double time_s = pair->duration_s * (i + 0.5) / MEAN_WEIGHT_SAMPLES;
        sum += sfk_envelope_at(blend->envelopes[SFK_LANE_NOISINESS], time_s);
    }
    return mix(SCALE_LOG, sfk_sound_get_noise_width_hz(pair->sources[SFK_SIDE_A]),
               sfk_sound_get_noise_width_hz(pair->sources[SFK_SIDE_B]), sum / MEAN_WEIGHT_SAMPLES);
}

SfkBlendMoment sfk_blend_start(const SfkBlend *blend, SfkMorphWeights weights, double time_s) {
    double weight = CLAMP(weights.amplitude, 0.0, 1.0);
    /* Unrelated partials add in power, so their cross-fade keeps the power constant. */
    return (SfkBlendMoment){
        .weights = weights,
        .interval = blend->interval ? sfk_envelope_at(blend->interval, time_s) : 0.0,
        .fade = {sin(G_PI_2 * (1.0 - weight)), sin(G_PI_2 * weight)},
        .gain = 1.0,
    };
}

static double blend_amplitude(const SfkBlend *blend, const SfkBlendMoment *moment,
                              const SfkBreakpoint *a, const SfkBreakpoint *b) {
    if (a && b) {
        return moment->gain *
               mix_amplitudes(blend, a->amplitude, b->amplitude, moment->weights.amplitude);
    }
    return a ? a->amplitude * moment->fade[SFK_SIDE_A] : b->amplitude * moment->fade[SFK_SIDE_B];
}

static double power_of(const SfkBreakpoint *point) {
    return point ? (double)point->amplitude * point->amplitude : 0.0;
}

void sfk_blend_measure(const SfkBlend *blend, SfkBlendMoment *moment, const SfkBreakpoint *a,
                       const SfkBreakpoint *b) {
    SfkBlendPowers *powers = a && b ? &moment->paired : &moment->alone;
    double amplitude = blend_amplitude(blend, moment, a, b);
    powers->source[SFK_SIDE_A] += power_of(a);
    powers->source[SFK_SIDE_B] += power_of(b);
    powers->blended += amplitude * amplitude;
}

/* Where the spectra differ, blending each pair alone loses up to 3 dB, or 12 dB on the log scale.
 * So the pairs together get the level that the same rule makes of their two totals. The whole is
 * then held between the sources, which it can leave when one is mostly unpaired. */
void sfk_blend_settle(const SfkBlend *blend, SfkBlendMoment *moment) {
    const double *paired = moment->paired.source;
    double wanted = mix_amplitudes(blend, sqrt(paired[SFK_SIDE_A]), sqrt(paired[SFK_SIDE_B]),
                                   moment->weights.amplitude);
    if (moment->paired.blended > 0.0) {
        moment->gain = wanted / sqrt(moment->paired.blended);
    }
    double a_power = paired[SFK_SIDE_A] + moment->alone.source[SFK_SIDE_A];
    double b_power = paired[SFK_SIDE_B] + moment->alone.source[SFK_SIDE_B];
    double power = wanted * wanted + moment->alone.blended;
    if (power > 0.0) {
        double lift = sqrt(CLAMP(power, MIN(a_power, b_power), MAX(a_power, b_power)) / power);
        moment->gain *= lift;
        moment->fade[SFK_SIDE_A] *= lift;
        moment->fade[SFK_SIDE_B] *= lift;
    }
}

SfkBlendMoment sfk_blend_between(const SfkBlendMoment *from, const SfkBlendMoment *to,
                                 double fraction) {
    return (SfkBlendMoment){
        .weights = {sfk_lerp(from->weights.frequency, to->weights.frequency, fraction),
                    sfk_lerp(from->weights.amplitude, to->weights.amplitude, fraction),
                    sfk_lerp(from->weights.noisiness, to->weights.noisiness, fraction)},
        .interval = sfk_lerp(from->interval, to->interval, fraction),
        .fade = {sfk_lerp(from->fade[0], to->fade[0], fraction),
                 sfk_lerp(from->fade[1], to->fade[1], fraction)},
        /* A high gain belongs to a faint blend, so it must not leak far into a loud neighbour. */
        .gain = 1.0 / sfk_lerp(1.0 / from->gain, 1.0 / to->gain, fraction),
    };
}

/* A faint harmonic is mostly noise, and its frequency wanders over its channel. That would make a
 * loud partner warble, so it is drawn to `expected_hz`, except where its own `weight` nears 1. */
static double steady_hz(double hz, double expected_hz, double power, double partner_power,
                        double weight) {
    if (power >= SFK_BLEND_FAINT_POWER * partner_power) {
        return hz;
    }
    double trust = MAX(power / (SFK_BLEND_FAINT_POWER * partner_power), SFK_BLEND_LEAST_TRUST);
    return mix(SCALE_LINEAR, expected_hz, hz, trust / sfk_lerp(1.0, trust, weight));
}

static double blend_frequency(const SfkBlend *blend, const SfkBlendMoment *moment, int label,
                              const SfkBreakpoint *a, const SfkBreakpoint *b) {
    double weight = moment->weights.frequency;
    double a_hz = a->frequency_hz;
    double b_hz = b->frequency_hz;
    if (moment->interval > 0.0 && label < blend->first_matched_label && weight > 0.0 &&
        weight < 1.0) {
        double a_power = power_of(a);
        double b_power = power_of(b) * blend->b_to_a_power;
        a_hz = steady_hz(a_hz, b->frequency_hz / moment->interval, a_power, b_power, 1.0 - weight);
        b_hz = steady_hz(b_hz, a->frequency_hz * moment->interval, b_power, a_power, weight);
    }
    return fmin(mix(blend->frequency_scale, a_hz, b_hz, weight), SFK_MAX_FREQUENCY_HZ);
}

/* Each side counts by its power. Otherwise a faint harmonic that is all noise would turn its loud,
 * pure partner into a roar that neither source has. */
static double blend_noisiness(const SfkBlend *blend, double weight, const SfkBreakpoint *a,
                              const SfkBreakpoint *b) {
    double from_a = (1.0 - weight) * power_of(a);
    double from_b = weight * power_of(b) * blend->b_to_a_power;
    double share = from_a + from_b > 0.0 ? from_b / (from_a + from_b) : weight;
    return mix(SCALE_LINEAR, a->noisiness, b->noisiness, share);
}

SfkBreakpoint sfk_blend_point(const SfkBlend *blend, const SfkBlendMoment *moment, int label,
                              const SfkBreakpoint *a, const SfkBreakpoint *b) {
    SfkBreakpoint point = a ? *a : *b;
    point.amplitude = (float)fmin(blend_amplitude(blend, moment, a, b), SFK_MAX_AMPLITUDE);
    if (a && b) {
        double weight = moment->weights.amplitude;
        point.frequency_hz = (float)blend_frequency(blend, moment, label, a, b);
        point.noisiness = (float)blend_noisiness(blend, moment->weights.noisiness, a, b);
        if (weight >= 1.0 || weight * b->amplitude > (1.0 - weight) * a->amplitude) {
            point.phase_rad = b->phase_rad;
        }
    }
    return point;
}
