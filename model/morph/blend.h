/* The one blending rule, shared by the offline morph and the live stage. To blend a moment: start
 * it, measure every partial that sounds, settle it, and then blend each of those partials.
 * Everything but _new, _free, _options_in_force and _noise_width_hz is real-time safe. */
#pragma once

#include <sifaka/morph.h>

/* A harmonic with less than this share of its partner's power starts to follow the partner. */
#define SFK_BLEND_FAINT_POWER 0.06
/* Even silence keeps this much say, so that its own frequency arrives smoothly at its end. */
#define SFK_BLEND_LEAST_TRUST 0.02

typedef enum {
    SFK_LANE_FREQUENCY,
    SFK_LANE_AMPLITUDE,
    SFK_LANE_NOISINESS,
    SFK_LANE_COUNT,
} SfkMorphLane;

/* The choices of "steer". The envelopes that it passes over are kept. */
typedef enum {
    SFK_STEER_LANES,
    SFK_STEER_ENVELOPE,
    SFK_STEER_SLIDER,
} SfkSteer;

/* Each runs from 0, which is A, to 1, which is B. */
typedef struct {
    double frequency;
    double amplitude;
    double noisiness;
} SfkMorphWeights;

/* Sums of squared amplitudes. */
typedef struct {
    double source[2]; /* by SfkSide */
    double blended;
} SfkBlendPowers;

typedef struct {
    SfkMorphWeights weights;
    double interval; /* B's harmonic series over A's, or 0 */
    double fade[2];  /* by SfkSide: the gain of a partial with no partner */
    double gain;     /* of the pairs: what keeps their loudness between the sources' */
    SfkBlendPowers paired;
    SfkBlendPowers alone;
} SfkBlendMoment;

/* What a document keeps: sfk_morph_blend_params(), and the editor's "steer" and "slider". Whatever
 * takes blend options takes these too. */
const SfkParam *sfk_steered_blend_params(void);
/* The options of sfk_morph_blend_params() that give the same morph as `options`, which are of
 * either table, or NULL. */
SfkOptions *sfk_blend_options_in_force(const SfkOptions *options);

/* Immutable. */
typedef struct SfkBlend SfkBlend;

/* The pair is not kept. Without one, the default envelope runs over the first second. */
SfkBlend *sfk_blend_new(const SfkOptions *blend_options, const SfkMorphPair *pair);
void sfk_blend_free(SfkBlend *blend);
/* For playing in stereo: `left` takes over the blend of the other channel's pair. Without one, or
 * when NULL, it stands for both. */
void sfk_blend_set_right(SfkBlend *left, SfkBlend *right);
const SfkBlend *sfk_blend_get_right(const SfkBlend *left);

/* The lane's name in sfk_morph_blend_params(). */
const char *sfk_morph_lane_get_name(SfkMorphLane lane);
/* Of the options in force: the lane's own, or else "envelope", or else the pair's default. */
const SfkEnvelope *sfk_blend_get_envelope(const SfkBlend *blend, SfkMorphLane lane);
SfkMorphWeights sfk_blend_weights_at(const SfkBlend *blend, double time_s);
/* A sound has one noise width, so the sources' are blended by the mean noisiness weight. */
double sfk_blend_noise_width_hz(const SfkBlend *blend, const SfkMorphPair *pair);

SfkBlendMoment sfk_blend_start(const SfkBlend *blend, SfkMorphWeights weights, double time_s);
/* Here and below, `a` or `b` is NULL for a partial with no partner. */
void sfk_blend_measure(const SfkBlend *blend, SfkBlendMoment *moment, const SfkBreakpoint *a,
                       const SfkBreakpoint *b);
void sfk_blend_settle(const SfkBlend *blend, SfkBlendMoment *moment);
/* Between two settled moments. */
SfkBlendMoment sfk_blend_between(const SfkBlendMoment *from, const SfkBlendMoment *to,
                                 double fraction);
/* The phase is that of the side which is heard more. */
SfkBreakpoint sfk_blend_point(const SfkBlend *blend, const SfkBlendMoment *moment, int label,
                              const SfkBreakpoint *a, const SfkBreakpoint *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkBlend, sfk_blend_free)
