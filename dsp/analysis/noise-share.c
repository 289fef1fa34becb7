#include "dsp/analysis/noise-share.h"

#include "model/lanes.h"
#include "model/units.h"

/* The renderer's noise is taken as flat out to the first of these widths, and as falling in a
 * straight line to nothing at the second. */
#define FLAT_WIDTHS 0.72F
#define LAST_WIDTHS 1.28F
#define ROUNDS 5
/* Of the frame's loudest band. The square of anything less would not fit in a float. */
#define LEAST_LEVEL 1e-14F

/* The map's bands are taken in groups, one band in each lane. */
typedef struct {
    SfkFloats low_widths;
    SfkFloats high_widths;
    SfkFloats tone;
    SfkFloats shortfall;
    SfkFloats noise;
    /* What each band wants and is given, weighted by how much it minds. */
    SfkFloats wanted;
    SfkFloats given;
} Group;

/* The shares of a carrier's noise that fall in a group. */
typedef struct {
    SfkFloats shares;
    guint carrier;
    guint group;
} Spill;

/* What a carrier's bands want, and what they are given. */
typedef float Balance __attribute__((vector_size(2 * sizeof(float))));

struct SfkNoiseSharer {
    const SfkNoiseMap *map;
    guint band_count; /* of noise bands */
    float per_width;
    Group *groups;
    guint group_count;
    guint *group_of_bin;
    float *crowds;
    GArray *spills; /* those of the noise bands come first, and stay */
    guint band_spills;
    GArray *balances;
};

/* The share of the noise that lies between its carrier and `widths` above. */
static inline SfkFloats share_up_to(SfkFloats widths) {
    SfkFloats inner = sfk_lanes_clamp(widths, -FLAT_WIDTHS, FLAT_WIDTHS);
    SfkFloats outer = sfk_lanes_clamp(widths, -LAST_WIDTHS, LAST_WIDTHS);
    SfkFloats slope = outer - inner;
    return (outer - slope * sfk_lanes_abs(slope) * (0.5F / (LAST_WIDTHS - FLAT_WIDTHS))) *
           (1.0F / (FLAT_WIDTHS + LAST_WIDTHS));
}

static inline SfkFloats share_within(const Group *group, float widths) {
    return share_up_to(group->high_widths - widths) - share_up_to(group->low_widths - widths);
}

static inline guint group_at(const SfkNoiseSharer *sharer, float widths) {
    const SfkBands *bands = sharer->map->bands;
    float bin = widths / (sharer->per_width * (float)sharer->map->bin_hz) + 0.5F;
    return sharer->group_of_bin[(guint)CLAMP(bin, 0.0F, bands->first_bin[bands->count] - 1.0F)];
}

/* Noise that would fall below 0 Hz folds back. Returns how many spills there are now. */
static guint add_spills(SfkNoiseSharer *sharer, guint count, guint carrier, float hz) {
    if (count + sharer->group_count > sharer->spills->len) {
        g_array_set_size(sharer->spills, 2 * (count + sharer->group_count));
    }
    float widths = hz * sharer->per_width;
    guint last = group_at(sharer, widths + LAST_WIDTHS);
    for (guint i = group_at(sharer, widths - LAST_WIDTHS); i <= last; i++) {
        SfkFloats shares = share_within(&sharer->groups[i], widths);
        if (widths < LAST_WIDTHS) {
            shares += share_within(&sharer->groups[i], -widths);
        }
        g_array_index(sharer->spills, Spill, count++) =
            (Spill){sfk_lanes_max(shares, (SfkFloats){0}), carrier, i};
    }
    return count;
}

static float edge_widths(const SfkNoiseSharer *sharer, guint band) {
    const SfkNoiseMap *map = sharer->map;
    double bin = map->bands->first_bin[MIN(band, map->bands->count)] - 0.5;
    return (float)(MAX(bin, 0.0) * map->bin_hz) * sharer->per_width;
}

SfkNoiseSharer *sfk_noise_sharer_new(const SfkNoiseMap *map, const SfkAnalysisSettings *settings) {
    const SfkBands *bands = map->bands;
    SfkNoiseSharer *sharer = g_new0(SfkNoiseSharer, 1);
    sharer->map = map;
    sharer->band_count = settings->noise_bands;
    sharer->per_width = (float)(1.0 / settings->noise_width_hz);
    sharer->group_count = sfk_lanes_pad(bands->count) / SFK_LANES;
    sharer->groups = g_aligned_alloc0(sharer->group_count, sizeof(Group), sizeof(SfkFloats));
    sharer->group_of_bin = g_new0(guint, bands->first_bin[bands->count]);
    sharer->crowds = g_new(float, sharer->band_count + 3);
    sharer->spills = g_array_new(FALSE, FALSE, sizeof(Spill));
    sharer->balances = g_array_new(FALSE, FALSE, sizeof(Balance));
    for (guint band = 0; band < sharer->group_count * SFK_LANES; band++) {
        Group *group = &sharer->groups[band / SFK_LANES];
        group->low_widths[band % SFK_LANES] = edge_widths(sharer, band);
        group->high_widths[band % SFK_LANES] = edge_widths(sharer, band + 1);
    }
    for (guint band = 0; band < bands->count; band++) {
        for (guint bin = bands->first_bin[band]; bin < bands->first_bin[band + 1]; bin++) {
            sharer->group_of_bin[bin] = band / SFK_LANES;
        }
    }
    for (guint band = 0; band < sharer->band_count; band++) {
        sharer->band_spills = add_spills(sharer, sharer->band_spills, band,
                                         (float)sfk_noise_band_hz(band, settings->noise_width_hz));
    }
    return sharer;
}

void sfk_noise_sharer_free(SfkNoiseSharer *sharer) {
    if (sharer) {
        g_aligned_free(sharer->groups);
        g_free(sharer->group_of_bin);
        g_free(sharer->crowds);
        g_array_unref(sharer->spills);
        g_array_unref(sharer->balances);
        g_free(sharer);
    }
}

/* Where a frequency lies among the noise bands, counting the first as 1. */
static inline float place_among_bands(const SfkNoiseSharer *sharer, float hz) {
    return MIN(0.5F * hz * sharer->per_width + 0.5F, (float)sharer->band_count + 1.0F);
}

/* Sets powers that would together give a roughly flat spectrum. Within steady noise the bands
 * carry it all, since a chance partial would leave a ripple. */
static void spread_evenly(SfkNoiseSharer *sharer, guint frame, SfkCarrier *carriers, guint count) {
    guint band_count = sharer->band_count;
    float *crowds = memset(sharer->crowds, 0, (band_count + 3) * sizeof(float));
    for (SfkCarrier *carrier = carriers + band_count; carrier < carriers + count; carrier++) {
        float place = place_among_bands(sharer, carrier->hz);
        int lower = (int)place;
        carrier->power = sfk_noise_map_tonality(sharer->map, frame, carrier->hz);
        crowds[lower] += ((float)lower + 1.0F - place) * carrier->power;
        crowds[lower + 1] += (place - (float)lower) * carrier->power;
    }
    for (SfkCarrier *carrier = carriers + band_count; carrier < carriers + count; carrier++) {
        float place = place_among_bands(sharer, carrier->hz);
        int lower = (int)place;
        float crowd = crowds[lower] + (crowds[lower + 1] - crowds[lower]) * (place - (float)lower);
        carrier->power /= MAX(crowd, 1.0F);
    }
    for (guint band = 0; band < band_count; band++) {
        carriers[band].power = MAX(1.0F - crowds[band + 1], 0.0F);
    }
}

/* Loads the frame's levels as shares of the highest, which it returns. */
static float load_levels(SfkNoiseSharer *sharer, guint frame) {
    guint count = sharer->map->bands->count;
    const float *tone = sharer->map->tone + (gsize)frame * count;
    const float *shortfall = sharer->map->shortfall + (gsize)frame * count;
    float highest = G_MINFLOAT;
    for (guint band = 0; band < count; band++) {
        highest = MAX(highest, tone[band] + shortfall[band]);
    }
    for (guint band = 0; band < count; band++) {
        sharer->groups[band / SFK_LANES].tone[band % SFK_LANES] = tone[band] / highest;
        sharer->groups[band / SFK_LANES].shortfall[band % SFK_LANES] = shortfall[band] / highest;
    }
    return highest;
}

/* Scales each carrier by how short its bands are. The first round sets the level; the others
 * lower the Itakura-Saito divergence (Fevotte, Bertin and Durrieu, 2009), which counts a flooded
 * quiet band as much as a starved loud one. */
static void rescale(SfkNoiseSharer *sharer, guint spill_count, SfkCarrier *carriers, guint count,
                    gboolean is_first) {
    const Spill *spills = (const Spill *)sharer->spills->data;
    Group *groups = sharer->groups;
    for (const Spill *spill = spills; spill < spills + spill_count; spill++) {
        groups[spill->group].noise += spill->shares * carriers[spill->carrier].power;
    }
    for (Group *group = groups; group < groups + sharer->group_count; group++) {
        SfkFloats level = group->tone + (is_first ? group->shortfall : group->noise) + LEAST_LEVEL;
        SfkFloats weight = 1.0F / (level * level);
        group->wanted = weight * group->shortfall;
        group->given = weight * group->noise;
        group->noise = (SfkFloats){0};
    }
    Balance *balances = memset(sharer->balances->data, 0, count * sizeof(Balance));
    for (const Spill *spill = spills; spill < spills + spill_count; spill++) {
        SfkFloats wanted = spill->shares * groups[spill->group].wanted;
        SfkFloats given = spill->shares * groups[spill->group].given;
        SfkFloats halves = __builtin_shufflevector(wanted, given, 0, 4, 1, 5) +
                           __builtin_shufflevector(wanted, given, 2, 6, 3, 7);
        balances[spill->carrier] += __builtin_shufflevector(halves, halves, 0, 1) +
                                    __builtin_shufflevector(halves, halves, 2, 3);
    }
    for (guint i = 0; i < count; i++) {
        carriers[i].power = carriers[i].power * balances[i][0] / (balances[i][1] + G_MINFLOAT);
    }
}

void sfk_noise_sharer_run(SfkNoiseSharer *sharer, guint frame, SfkCarrier *carriers, guint count) {
    spread_evenly(sharer, frame, carriers, count);
    guint spill_count = sharer->band_spills;
    for (guint i = sharer->band_count; i < count; i++) {
        spill_count = add_spills(sharer, spill_count, i, carriers[i].hz);
    }
    g_array_set_size(sharer->balances, count + 1);
    float highest = load_levels(sharer, frame);
    for (int round = 0; round < ROUNDS; round++) {
        rescale(sharer, spill_count, carriers, count, round == 0);
    }
    for (guint i = 0; i < count; i++) {
        carriers[i].power *= highest;
    }
}
