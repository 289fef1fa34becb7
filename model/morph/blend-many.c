#include "model/morph/blend-many.h"

#include "model/morph/blend.h"

#include <math.h>
#include <string.h>

/* A source is a full partner from this weight up, so that it does not join with a jump. */
#define FULL_PARTNER_WEIGHT 0.0625F
#define TINY_POWER 1e-20F

typedef float Floats __attribute__((vector_size(SFK_BLEND_LANES * sizeof(float))));
typedef gint32 Mask __attribute__((vector_size(sizeof(Floats))));

enum {
    MAX_GROUPS = SFK_BLEND_MAX_HARMONICS / SFK_BLEND_LANES,
    GROUPS_PER_LINE = 64 / sizeof(Floats),
};

/* Sums over the sources, for one group of harmonics. */
typedef struct {
    Floats amplitude;
    Floats loudest; /* a power, and not a sum */
    Floats per_faint;
    Floats ratio;
    Floats trust;
    Floats noise;
    Floats power;
} Sums;

static inline Floats load(const float *values, gsize group) {
    Floats loaded;
    memcpy(&loaded, values + group * SFK_BLEND_LANES, sizeof loaded);
    return loaded;
}

static inline void store(float *values, gsize group, Floats stored) {
    memcpy(values + group * SFK_BLEND_LANES, &stored, sizeof stored);
}

static inline Floats between(const float *from, const float *to, gsize group, float fraction) {
    Floats first = load(from, group);
    return first + (load(to, group) - first) * fraction;
}

static inline Floats choose(Mask mask, Floats chosen, Floats other) {
    return (Floats)(((Mask)chosen & mask) | ((Mask)other & ~mask));
}

static inline float add_lanes(Floats values) {
    return (values[0] + values[1]) + (values[2] + values[3]);
}

static inline void prefetch(const float *values, gsize group) {
    __builtin_prefetch(values + group * SFK_BLEND_LANES);
}

/* Rows are seldom in the cache, and waiting for each in turn would take most of the time. */
static inline void prefetch_ahead(const SfkBlendSource *source, const SfkBlendSource *next,
                                  gsize group) {
    for (int i = 0; i < 2; i++) {
        prefetch(next->rows[i].amplitudes, group);
        prefetch(source->rows[i].ratios, group);
        prefetch(source->rows[i].noisiness, group);
    }
}

/* Returns the source's share of the level that the blend should have. */
static float add_amplitudes(SfkBlendSource source, const SfkBlendSource *next, gsize groups,
                            Sums *sums, Floats *powers) {
    float weight = source.amplitude_weight * source.gain;
    float presence =
        MIN(MAX(source.amplitude_weight, source.frequency_weight) / FULL_PARTNER_WEIGHT, 1.0F);
    Floats total = {0};
    for (gsize i = 0; i < groups; i++) {
        if (i % GROUPS_PER_LINE == 0) {
            prefetch_ahead(&source, next, i);
        }
        Floats amplitude =
            between(source.rows[0].amplitudes, source.rows[1].amplitudes, i, source.fraction);
        Floats power = amplitude * amplitude;
        powers[i] = power;
        total += power;
        sums[i].amplitude += weight * amplitude;
        power *= presence;
        sums[i].loudest = choose(power > sums[i].loudest, power, sums[i].loudest);
    }
    return weight * sqrtf(add_lanes(total));
}

static void add_ratios_and_noise(SfkBlendSource source, gsize groups, Sums *sums,
                                 const Floats *powers) {
    const Floats full = (Floats){0} + 1.0F;
    const Floats least = (Floats){0} + (float)SFK_BLEND_LEAST_TRUST;
    for (gsize i = 0; i < groups; i++) {
        Floats trust = powers[i] * sums[i].per_faint;
        trust = choose(trust < full, trust, full);
        trust = choose(trust > least, trust, least) * source.frequency_weight;
        sums[i].trust += trust;
        sums[i].ratio +=
            trust * between(source.rows[0].ratios, source.rows[1].ratios, i, source.fraction);
        Floats power = powers[i] * source.amplitude_weight;
        sums[i].power += power;
        sums[i].noise +=
            power * between(source.rows[0].noisiness, source.rows[1].noisiness, i, source.fraction);
    }
}

static void add_silence(float frequency_weight, gsize first, gsize groups, Sums *sums) {
    float trust = (float)SFK_BLEND_LEAST_TRUST * frequency_weight;
    for (gsize i = first; i < groups; i++) {
        sums[i].trust += trust;
        sums[i].ratio += trust * ((Floats){1, 2, 3, 4} + (float)(i * SFK_BLEND_LANES));
    }
}

void sfk_blend_many(const SfkBlendSource *sources, guint source_count, guint harmonics,
                    SfkSpectrumRow out) {
    Sums sums[MAX_GROUPS];
    Floats powers[SFK_BLEND_MAX_SOURCES][MAX_GROUPS];
    gsize groups = harmonics / SFK_BLEND_LANES;
    memset(sums, 0, groups * sizeof *sums);
    float wanted = 0.0F;
    for (guint k = 0; k < source_count; k++) {
        gsize own = MIN(groups, sources[k].count / SFK_BLEND_LANES);
        wanted += add_amplitudes(sources[k], &sources[MIN(k + 1, source_count - 1)], own, sums,
                                 powers[k]);
    }
    Floats blended = {0};
    for (gsize i = 0; i < groups; i++) {
        blended += sums[i].amplitude * sums[i].amplitude;
        sums[i].per_faint = 1.0F / ((float)SFK_BLEND_FAINT_POWER * sums[i].loudest + TINY_POWER);
    }
    for (guint k = 0; k < source_count; k++) {
        gsize own = MIN(groups, sources[k].count / SFK_BLEND_LANES);
        add_ratios_and_noise(sources[k], own, sums, powers[k]);
        add_silence(sources[k].frequency_weight, own, groups, sums);
    }
    float gain = wanted / sqrtf(add_lanes(blended) + TINY_POWER);
    for (gsize i = 0; i < groups; i++) {
        Floats noisiness = sums[i].noise / (sums[i].power + TINY_POWER);
        store(out.amplitudes, i, gain * sums[i].amplitude);
        store(out.ratios, i, sums[i].ratio / sums[i].trust);
        store(out.noisiness, i, choose(noisiness < 1.0F, noisiness, (Floats){0} + 1.0F));
    }
}
