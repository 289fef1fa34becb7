#include "dsp/analysis/noise-map.h"

#include "model/job-private.h"
#include "model/lanes.h"
#include "model/parallel.h"
#include "model/units.h"

#define WINDOW_S 0.04
#define HOP_S 0.012
#define BAND_ERBS 0.7
#define TILE_HZ 800.0
#define TILE_REACH_FRAMES 8
/* Over the bins of a tile, the mean level of Gaussian noise lies 2.5 dB below the level of its mean
 * power. Peaks or a slope widen the gap. */
#define NOISY_GAP_DB 2.8
#define TONAL_GAP_DB 3.6
/* Silence, and the skirt of a strong partial, are flatter than any noise. */
#define TOO_FLAT_GAP_DB 1.5
/* An attack is as flat as noise, but its phases make it sharp, so its sines are kept this long. */
#define ATTACK_S 0.03
#define LEAST_POWER 1e-30F

enum {
    BATCH_FRAMES = 16
};

typedef struct {
    SfkNoiseMap *map;
    const SfkAnalysisSettings *settings;
    const float *samples;
    const float *residual;
    GPtrArray *spectra;  /* two for each worker */
    double *energy_sums; /* of the squared window, up to each sample */
    float *gaps_db;      /* by tile */
    gsize batch_count;
} Survey;

/* What makes the bins of a band sum to a squared amplitude, for the part of the window that lies
 * within the span. */
static float power_scale(const Survey *survey, const SfkSpectrum *spectrum, const SfkFrame *frame,
                         gssize centre) {
    gssize reach = spectrum->window->reach;
    gssize first = MAX(frame->span_first - centre, -reach) + reach;
    gssize end = MIN(frame->span_end - centre, reach + 1) + reach;
    double energy = survey->energy_sums[end] - survey->energy_sums[first];
    return (float)(4.0 / (energy * (double)spectrum->ffts[0]->size));
}

static void measure_tiles(const Survey *survey, const SfkSpectrum *spectrum, gsize frame,
                          float scale) {
    const SfkNoiseMap *map = survey->map;
    for (gsize tile = 0; tile < map->tile_count; tile++) {
        const float complex *bins = spectrum->bins[SFK_FORM_PLAIN] + tile * map->tile_bins;
        SfkFloats powers = {0};
        SfkFloats octaves = {0};
        for (guint bin = 0; bin < map->tile_bins; bin += SFK_LANES) {
            /* The last lanes step back to stay within the tile, and leave out what was counted. */
            guint from = MIN(bin, map->tile_bins - SFK_LANES);
            SfkInts is_new = SFK_LANE_NUMBERS >= (float)(bin - from);
            SfkFloats power =
                scale * sfk_lanes_power(sfk_lanes_load_complex(bins + from)) + LEAST_POWER;
            powers += sfk_lanes_keep(is_new, power);
            octaves += sfk_lanes_keep(is_new, sfk_lanes_log2(power));
        }
        float per_bin = 1.0F / (float)map->tile_bins;
        float gap = log2f(sfk_lanes_sum(powers) * per_bin) - sfk_lanes_sum(octaves) * per_bin;
        survey->gaps_db[frame * map->tile_count + tile] = gap * (float)(10.0 * G_LN2 / G_LN10);
    }
}

static void measure_frame(const Survey *survey, gsize index, guint worker) {
    const SfkNoiseMap *map = survey->map;
    const SfkFrame *frame = sfk_frame_at(map->frames, index);
    SfkSpectrum *whole = survey->spectra->pdata[2 * (gsize)worker];
    SfkSpectrum *rest = survey->spectra->pdata[2 * (gsize)worker + 1];
    gssize centre = lround(frame->time_s * whole->rate_hz);
    gsize length = frame->span_end - frame->span_first;
    gssize first = frame->span_first;
    sfk_spectrum_compute(whole, survey->samples + first, length, centre - first);
    sfk_spectrum_compute(rest, survey->residual + first, length, centre - first);
    float scale = power_scale(survey, whole, frame, centre);
    measure_tiles(survey, whole, index, scale);

    guint count = map->bands->count;
    float *tone = map->tone + index * count;
    float *shortfall = map->shortfall + index * count;
    g_autofree float *recorded = g_new(float, count);
    sfk_bands_measure(map->bands, whole->bins[0], recorded);
    sfk_bands_measure(map->bands, rest->bins[0], shortfall);
    for (gsize bin = 0; bin < whole->bin_count; bin++) {
        whole->bins[0][bin] -= rest->bins[0][bin];
    }
    sfk_bands_measure(map->bands, whole->bins[0], tone);
    /* A sine that is merely out of phase leaves a residual but no shortfall. */
    for (guint band = 0; band < count; band++) {
        shortfall[band] = scale * CLAMP(recorded[band] - tone[band], 0.0F, shortfall[band]);
        tone[band] *= scale;
        if (map->bands->first_bin[band + 1] * map->bin_hz < survey->settings->floor_hz) {
            shortfall[band] = 0.0F;
        }
    }
}

static float measure_tonality(const Survey *survey, gsize frame, gsize tile) {
    const SfkNoiseMap *map = survey->map;
    gsize first = frame - MIN(frame, TILE_REACH_FRAMES);
    gsize end = MIN(frame + TILE_REACH_FRAMES + 1, map->frames->len);
    double gap_db = 0.0;
    for (gsize i = first; i < end; i++) {
        gap_db += survey->gaps_db[i * map->tile_count + tile];
    }
    gap_db /= (double)(end - first);
    double tonality = (gap_db - NOISY_GAP_DB) / (TONAL_GAP_DB - NOISY_GAP_DB);
    const SfkFrame *here = sfk_frame_at(map->frames, frame);
    if (here->span_first > 0) {
        double age_s = here->time_s - (double)here->span_first / survey->settings->rate_hz;
        tonality = MAX(tonality, 2.0 - age_s / ATTACK_S);
    }

    return gap_db < TOO_FLAT_GAP_DB ? 1.0F : (float)CLAMP(tonality, 0.0, 1.0);
}

/* Sines fitted to noise ring when they are stretched, so most of their energy goes to noise. */
static void release_noisy_tone(const Survey *survey, gsize frame) {
    SfkNoiseMap *map = survey->map;
    for (gsize tile = 0; tile < map->tile_count; tile++) {
        map->tonalities[frame * map->tile_count + tile] = measure_tonality(survey, frame, tile);
    }
    for (guint band = 0; band < map->bands->count; band++) {
        double bin = 0.5 * (map->bands->first_bin[band] + map->bands->first_bin[band + 1]);
        float gain = sfk_noise_map_gain(map, frame, (float)(bin * map->bin_hz));
        gsize cell = frame * map->bands->count + band;
        map->shortfall[cell] += (1.0F - gain * gain) * map->tone[cell];
        map->tone[cell] *= gain * gain;
    }
}

/* Every batch is measured, and then each is released, for which it needs its neighbours. */
static gsize count_awaited(gsize step, gpointer user_data) {
    const Survey *survey = user_data;
    G_STATIC_ASSERT(TILE_REACH_FRAMES <= BATCH_FRAMES);
    gsize count = survey->batch_count;
    return step < count ? 0 : MIN(step - count + 2, count);
}

static void take_step(gsize step, guint worker, gpointer user_data) {
    const Survey *survey = user_data;
    gsize first = step % survey->batch_count * BATCH_FRAMES;
    for (gsize frame = first; frame < MIN(first + BATCH_FRAMES, survey->map->frames->len);
         frame++) {
        if (step < survey->batch_count) {
            measure_frame(survey, frame, worker);
        } else {
            release_noisy_tone(survey, frame);
        }
    }
}

static SfkNoiseMap *allocate_map(const SfkSines *sines, const SfkSpectrum *spectrum) {
    SfkNoiseMap *map = g_new0(SfkNoiseMap, 1);
    map->frames =
        sfk_lay_frames(sines->sample_count, spectrum->rate_hz, HOP_S, sines->transients, TRUE);
    map->bin_hz = spectrum->bin_hz;
    map->bands = sfk_bands_new(map->bin_hz, spectrum->bin_count, 0.0, INFINITY, BAND_ERBS);
    map->tile_bins = (guint)MIN(TILE_HZ / map->bin_hz, (double)spectrum->bin_count);
    map->tile_count = spectrum->bin_count / map->tile_bins;
    map->tiles_per_hz = (float)(1.0 / (map->bin_hz * map->tile_bins));
    gsize rows = map->frames->len;
    map->tone = g_new(float, rows * map->bands->count);
    map->shortfall = g_new(float, rows * map->bands->count);
    map->tonalities = g_new(float, rows * map->tile_count);
    return map;
}

static double *sum_window_energy(const SfkWindow *window) {
    double *sums = g_new0(double, 2 * window->reach + 2);
    const float *values = window->forms[SFK_FORM_PLAIN] - window->reach;
    for (gssize i = 0; i <= 2 * window->reach; i++) {
        sums[i + 1] = sums[i] + (double)values[i] * values[i];
    }
    return sums;
}

SfkNoiseMap *sfk_noise_map_new(const SfkAnalysisSettings *settings, const SfkSines *sines,
                               SfkJob *job, GError **error) {
    double rate_hz = settings->rate_hz;
    g_autoptr(SfkWindow) window = sfk_window_new(SFK_WINDOW_HANN, (gsize)(WINDOW_S * rate_hz), 0.0);
    g_autoptr(GPtrArray) spectra =
        g_ptr_array_new_with_free_func((GDestroyNotify)sfk_spectrum_free);
    for (guint i = 0; i < 2 * sfk_job_count_threads(job); i++) {
        g_ptr_array_add(spectra, sfk_spectrum_new(window, sfk_fft_good_size(window->length),
                                                  rate_hz, SFK_SPECTRUM_PLAIN));
    }
    g_autoptr(SfkNoiseMap) map = allocate_map(sines, spectra->pdata[0]);
    gsize rows = map->frames->len;
    g_autofree double *energy_sums = sum_window_energy(window);
    g_autofree float *gaps_db = g_new(float, rows * map->tile_count);
    gsize batches = (rows + BATCH_FRAMES - 1) / BATCH_FRAMES;
    Survey survey = {map,     settings,    sines->source, sines->residual,
                     spectra, energy_sums, gaps_db,       batches};
    if (!sfk_parallel_for_ordered(job, 2 * batches, count_awaited, take_step, &survey, error)) {
        return NULL;
    }
    return g_steal_pointer(&map);
}

void sfk_noise_map_free(SfkNoiseMap *map) {
    if (map) {
        g_array_unref(map->frames);
        g_free(map->bands);
        g_free(map->tone);
        g_free(map->shortfall);
        g_free(map->tonalities);
        g_free(map);
    }
}
