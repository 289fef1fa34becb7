#include "dsp/analysis/noise-share.h"

#include "model/units.h"

#include <string.h>

/* The renderer's noise is taken as flat out to the first of these widths, and as falling in a
 * straight line to nothing at the second. */
#define FLAT_WIDTHS 0.72
#define LAST_WIDTHS 1.28
#define ROUNDS 5

/* The share of a carrier's noise that falls in a band. */
typedef struct {
    guint carrier;
    guint band;
    float share;
} Spill;

/* The share of the noise that lies less than `widths` above its carrier. */
static double share_below(double widths) {
    double distance = MIN(fabs(widths), LAST_WIDTHS);
    double slope = MAX(distance - FLAT_WIDTHS, 0.0);
    double area = distance - 0.5 * slope * slope / (LAST_WIDTHS - FLAT_WIDTHS);
    return 0.5 + copysign(area, widths) / (FLAT_WIDTHS + LAST_WIDTHS);
}

static double edge_hz(const SfkNoiseMap *map, guint band) {
    return MAX(map->bands->first_bin[band] - 0.5, 0.0) * map->bin_hz;
}

static guint band_at(const SfkNoiseMap *map, double hz) {
    guint band = 0;
    for (guint step = 1U << g_bit_storage(map->bands->count); step > 0; step /= 2) {
        if (band + step < map->bands->count && edge_hz(map, band + step) <= hz) {
            band += step;
        }
    }
    return band;
}

/* Noise that would fall below 0 Hz folds back. */
static void list_spills(GArray *spills, const SfkNoiseMap *map, guint carrier, double hz,
                        double width_hz) {
    double reach_hz = LAST_WIDTHS * width_hz;
    for (guint band = band_at(map, hz - reach_hz);
         band < map->bands->count && edge_hz(map, band) < hz + reach_hz; band++) {
        double low_hz = edge_hz(map, band);
        double high_hz = edge_hz(map, band + 1);
        double share =
            share_below((high_hz - hz) / width_hz) - share_below((low_hz - hz) / width_hz) +
            share_below((high_hz + hz) / width_hz) - share_below((low_hz + hz) / width_hz);
        Spill spill = {carrier, band, (float)share};
        g_array_append_val(spills, spill);
    }
}

/* Where a frequency lies among the noise bands, counting the first as 1. */
static double place_among_bands(double hz, guint band_count, double width_hz) {
    return MIN(0.5 * hz / width_hz + 0.5, band_count + 1.0);
}

/* Sets powers that would together give a roughly flat spectrum. Within steady noise the bands
 * carry it all, since a chance partial would leave a ripple. */
static void spread_evenly(const SfkNoiseMap *map, guint frame, SfkCarrier *carriers,
                          guint band_count, guint count, double width_hz) {
    g_autofree float *crowds = g_new0(float, band_count + 3);
    for (SfkCarrier *carrier = carriers + band_count; carrier < carriers + count; carrier++) {
        double place = place_among_bands(carrier->hz, band_count, width_hz);
        guint lower = (guint)place;
        carrier->power = sfk_noise_map_tonality(map, frame, carrier->hz);
        crowds[lower] += (float)(lower + 1.0 - place) * carrier->power;
        crowds[lower + 1] += (float)(place - lower) * carrier->power;
    }
    for (SfkCarrier *carrier = carriers + band_count; carrier < carriers + count; carrier++) {
        double place = place_among_bands(carrier->hz, band_count, width_hz);
        guint lower = (guint)place;
        carrier->power /=
            (float)MAX(sfk_lerp(crowds[lower], crowds[lower + 1], place - lower), 1.0);
    }
    for (guint band = 0; band < band_count; band++) {
        carriers[band].power = MAX(1.0F - crowds[band + 1], 0.0F);
    }
}

/* Scales each carrier by how short its bands are. The first round sets the level; the others
 * lower the Itakura-Saito divergence (Fevotte, Bertin and Durrieu, 2009), which counts a flooded
 * quiet band as much as a starved loud one. */
static void rescale(const SfkNoiseMap *map, guint frame, const GArray *spills, SfkCarrier *carriers,
                    guint count, gboolean is_first) {
    guint band_count = map->bands->count;
    const float *tone = map->tone + (gsize)frame * band_count;
    const float *shortfall = map->shortfall + (gsize)frame * band_count;
    const Spill *first = (const Spill *)spills->data;
    g_autofree double *noise = g_new0(double, band_count + 2 * (gsize)count);
    double *wanted = noise + band_count;
    double *given = wanted + count;
    for (const Spill *spill = first; spill < first + spills->len; spill++) {
        noise[spill->band] += (double)spill->share * carriers[spill->carrier].power;
    }
    for (const Spill *spill = first; spill < first + spills->len; spill++) {
        guint band = spill->band;
        double level = tone[band] + (is_first ? shortfall[band] : noise[band]) + 1e-30;
        double weight = spill->share / (level * level);
        wanted[spill->carrier] += weight * shortfall[band];
        given[spill->carrier] += weight * noise[band];
    }
    for (guint i = 0; i < count; i++) {
        carriers[i].power =
            given[i] > 0.0 ? (float)(carriers[i].power * wanted[i] / given[i]) : 0.0F;
    }
}

void sfk_share_noise(const SfkNoiseMap *map, guint frame, double width_hz, SfkCarrier *carriers,
                     guint band_count, guint count) {
    spread_evenly(map, frame, carriers, band_count, count, width_hz);
    g_autoptr(GArray) spills = g_array_sized_new(FALSE, FALSE, sizeof(Spill), 4 * count);
    for (guint i = 0; i < count; i++) {
        if (carriers[i].power > 0.0F) {
            list_spills(spills, map, i, carriers[i].hz, width_hz);
        }
    }
    for (int round = 0; round < ROUNDS && spills->len > 0; round++) {
        rescale(map, frame, spills, carriers, count, round == 0);
    }
}
