#include "dsp/analysis/transients.h"

#include "model/lanes.h"
#include "model/units.h"

#define BLOCK_S 0.001
#define RISE_DB 9.0
#define QUIETEST_DB (-50.0)

enum {
    ATTACK_BLOCKS = 4,
    /* Longer than the period of a low note, whose pulses are not attacks. */
    MEMORY_BLOCKS = 30,
    MIN_SPACING_BLOCKS = 20,
    /* Differencing stresses the treble, where a stroke shows over notes that still ring. */
    EMPHASES = 2,
};

typedef struct {
    const float *samples;
    gssize block_size;
    gssize block_count;
    int emphasis;
    float *levels; /* the energy of the ATTACK_BLOCKS that start at each block */
    double quietest;
} Meter;

static inline double energy_at(const Meter *meter, gssize index) {
    double value = meter->samples[index];
    if (meter->emphasis && index > 0) {
        value -= meter->samples[index - 1];
    }
    return value * value;
}

static float energy_between(const Meter *meter, gssize first, gssize end) {
    const float *samples = meter->samples;
    float energy = (float)energy_at(meter, first++);
    SfkFloats sums = {0};
    for (; first + SFK_LANES <= end; first += SFK_LANES) {
        SfkFloats values = sfk_lanes_load(samples + first) -
                           (float)meter->emphasis * sfk_lanes_load(samples + first - 1);
        sums += values * values;
    }
    for (; first < end; first++) {
        energy += (float)energy_at(meter, first);
    }
    return energy + sfk_lanes_sum(sums);
}

static void measure_levels(Meter *meter) {
    meter->levels = g_new0(float, meter->block_count + 1);
    float loudest = 0.0F;
    for (gssize block = 0; block < meter->block_count; block++) {
        float energy =
            energy_between(meter, block * meter->block_size, (block + 1) * meter->block_size);
        for (gssize first = MAX(block - ATTACK_BLOCKS + 1, 0); first <= block; first++) {
            meter->levels[first] += energy;
            loudest = MAX(loudest, meter->levels[first]);
        }
    }
    meter->quietest = loudest * sfk_db_to_power(QUIETEST_DB) + 1e-30;
}

/* The level from the block on, over the highest level shortly before it. */
static double rise_at(const Meter *meter, gssize block) {
    float before = (float)meter->quietest;
    if (block < ATTACK_BLOCKS) {
        for (gssize i = 0; i < block * meter->block_size; i++) {
            before += (float)(energy_at(meter, i) * ATTACK_BLOCKS / (double)block);
        }
    }
    for (gssize i = MAX(block - MEMORY_BLOCKS, 0); i <= block - ATTACK_BLOCKS; i++) {
        before = MAX(before, meter->levels[i]);
    }
    return meter->levels[block] / before;
}

/* The likeliest split into two stretches of different variance (Maeda, 1985). */
static gssize locate(const Meter *meter, gssize block) {
    gssize first = MAX(block - ATTACK_BLOCKS, 0) * meter->block_size;
    gssize end = (block + ATTACK_BLOCKS) * meter->block_size;
    double total = 0.0;
    for (gssize i = first; i < end; i++) {
        total += energy_at(meter, i);
    }
    double least_variance = 1e-3 * total / (double)(end - first);
    double best_cost = INFINITY;
    gssize best = block * meter->block_size;
    double before = 0.0;
    for (gssize split = first + 1; split < end; split++) {
        before += energy_at(meter, split - 1);
        if (2 * split < meter->block_size) {
            continue;
        }
        double early = (double)(split - first);
        double late = (double)(end - split);
        double cost = early * log(before / early + least_variance) +
                      late * log((total - before) / late + least_variance);
        if (cost < best_cost && before / early < (total - before) / late) {
            best_cost = cost;
            best = split;
        }
    }
    return best;
}

static GArray *pick_rises(const Meter *meters) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(gssize));
    double least_rise = sfk_db_to_power(RISE_DB);
    const Meter *best = NULL;
    gssize best_block = 0;
    double best_rise = least_rise;
    gssize last_block = meters[0].block_count - 2L * ATTACK_BLOCKS;
    for (gssize block = 1; block <= last_block; block++) {
        for (const Meter *meter = meters; meter < meters + EMPHASES; meter++) {
            /* Most blocks are little louder than those just before, which is quick to see. */
            gboolean may_rise =
                block < ATTACK_BLOCKS ||
                meter->levels[block] > best_rise * meter->levels[block - ATTACK_BLOCKS];
            double rise = may_rise ? rise_at(meter, block) : 0.0;
            if (rise > best_rise) {
                best = meter;
                best_block = block;
                best_rise = rise;
            }
        }
        if (best && (block == best_block + MIN_SPACING_BLOCKS || block == last_block)) {
            gssize sample = locate(best, best_block);
            g_array_append_val(found, sample);
            best = NULL;
            best_rise = least_rise;
        }
    }
    return found;
}

GArray *sfk_find_transients(const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    gssize block_size = lround(BLOCK_S * sfk_audio_get_rate_hz(audio));
    Meter meters[EMPHASES];
    for (int emphasis = 0; emphasis < EMPHASES; emphasis++) {
        meters[emphasis] = (Meter){samples, block_size, (gssize)frames / block_size, emphasis};
        measure_levels(&meters[emphasis]);
    }
    GArray *found = pick_rises(meters);
    for (int emphasis = 0; emphasis < EMPHASES; emphasis++) {
        g_free(meters[emphasis].levels);
    }
    return found;
}
