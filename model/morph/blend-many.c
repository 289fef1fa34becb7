#include "model/morph/blend-many.h"

#include "model/morph/blend.h"

/* A source is a full partner from this weight up, so that it does not join with a jump. */
#define FULL_PARTNER_WEIGHT 0.0625F
#define TINY_POWER 1e-20F

enum {
    MAX_GROUPS = SFK_BLEND_MAX_HARMONICS / SFK_LANES,
    GROUPS_PER_LINE = 64 / sizeof(SfkFloats),
};

/* Sums over the sources, for one group of harmonics. */
typedef struct {
    SfkFloats amplitude;
    SfkFloats loudest; /* a power, and not a sum */
    SfkFloats per_faint;
    SfkFloats ratio;
    SfkFloats trust;
    SfkFloats noise;
    SfkFloats power;
} Sums;

static inline SfkFloats between(const float *from, const float *to, gsize group, float fraction) {
    SfkFloats first = sfk_lanes_load(from + group * SFK_LANES);
    return first + (sfk_lanes_load(to + group * SFK_LANES) - first) * fraction;
}

/* Rows are seldom in the cache, and waiting for each in turn would take most of the time. GCC drops
 * a call that only prefetches unless it has inlined it early. */
__attribute__((always_inline)) static inline void
prefetch_ahead(const SfkBlendSource *source, const SfkBlendSource *next, gsize group) {
    for (int i = 0; i < 2; i++) {
        __builtin_prefetch(next->rows[i].amplitudes + group * SFK_LANES);
        __builtin_prefetch(source->rows[i].ratios + group * SFK_LANES);
        __builtin_prefetch(source->rows[i].noisiness + group * SFK_LANES);
    }
}

/* Returns the source's share of the level that the blend should have. */
static float add_amplitudes(SfkBlendSource source, const SfkBlendSource *next, gsize groups,
                            Sums *sums, SfkFloats *powers) {
    float weight = source.amplitude_weight * source.gain;
    float presence =
        MIN(MAX(source.amplitude_weight, source.frequency_weight) / FULL_PARTNER_WEIGHT, 1.0F);
    SfkFloats total = {0};
    for (gsize i = 0; i < groups; i++) {
        if (i % GROUPS_PER_LINE == 0) {
            prefetch_ahead(&source, next, i);
        }
        SfkFloats amplitude =
            between(source.rows[0].amplitudes, source.rows[1].amplitudes, i, source.fraction);
        SfkFloats power = amplitude * amplitude;
        powers[i] = power;
        total += power;
        sums[i].amplitude += weight * amplitude;
        power *= presence;
        sums[i].loudest = sfk_lanes_max(power, sums[i].loudest);
    }
    return weight * sqrtf(sfk_lanes_sum(total));
}

static void add_ratios_and_noise(SfkBlendSource source, gsize groups, Sums *sums,
                                 const SfkFloats *powers) {
    for (gsize i = 0; i < groups; i++) {
        SfkFloats trust =
            source.frequency_weight *
            sfk_lanes_clamp(powers[i] * sums[i].per_faint, (float)SFK_BLEND_LEAST_TRUST, 1.0F);
        sums[i].trust += trust;
        sums[i].ratio +=
            trust * between(source.rows[0].ratios, source.rows[1].ratios, i, source.fraction);
        SfkFloats power = powers[i] * source.amplitude_weight;
        sums[i].power += power;
        sums[i].noise +=
            power * between(source.rows[0].noisiness, source.rows[1].noisiness, i, source.fraction);
    }
}

static void add_silence(float frequency_weight, gsize first, gsize groups, Sums *sums) {
    float trust = (float)SFK_BLEND_LEAST_TRUST * frequency_weight;
    for (gsize i = first; i < groups; i++) {
        sums[i].trust += trust;
        sums[i].ratio += trust * (SFK_LANE_NUMBERS + (float)(i * SFK_LANES + 1));
    }
}

void sfk_blend_many(const SfkBlendSource *sources, guint source_count, guint harmonics,
                    SfkSpectrumRow out) {
    Sums sums[MAX_GROUPS];
    SfkFloats powers[SFK_BLEND_MAX_SOURCES][MAX_GROUPS];
    gsize groups = harmonics / SFK_LANES;
    memset(sums, 0, groups * sizeof *sums);
    float wanted = 0.0F;
    for (guint k = 0; k < source_count; k++) {
        gsize own = MIN(groups, sources[k].count / SFK_LANES);
        wanted += add_amplitudes(sources[k], &sources[MIN(k + 1, source_count - 1)], own, sums,
                                 powers[k]);
    }
    SfkFloats blended = {0};
    for (gsize i = 0; i < groups; i++) {
        blended += sums[i].amplitude * sums[i].amplitude;
        sums[i].per_faint = 1.0F / ((float)SFK_BLEND_FAINT_POWER * sums[i].loudest + TINY_POWER);
    }
    for (guint k = 0; k < source_count; k++) {
        gsize own = MIN(groups, sources[k].count / SFK_LANES);
        add_ratios_and_noise(sources[k], own, sums, powers[k]);
        add_silence(sources[k].frequency_weight, own, groups, sums);
    }
    float gain = wanted / sqrtf(sfk_lanes_sum(blended) + TINY_POWER);
    for (gsize i = 0; i < groups; i++) {
        SfkFloats noisiness = sums[i].noise / (sums[i].power + TINY_POWER);
        sfk_lanes_store(out.amplitudes + i * SFK_LANES, gain * sums[i].amplitude);
        sfk_lanes_store(out.ratios + i * SFK_LANES, sums[i].ratio / sums[i].trust);
        sfk_lanes_store(out.noisiness + i * SFK_LANES,
                        sfk_lanes_min(noisiness, sfk_lanes_all(1.0F)));
    }
}
