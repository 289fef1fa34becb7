#include "dsp/analysis/noise-map.h"

#include "model/job-private.h"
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
#define NOISY_TONE_GAIN 0.5
/* An attack is as flat as noise, but its phases make it sharp, so its sines are kept this long. */
#define ATTACK_S 0.03

typedef struct {
    SfkNoiseMap *map;
    const SfkAnalysisSettings *settings;
    const float *samples;
    const float *residual;
    GPtrArray *spectra;  /* two for each worker */
    double *energy_sums; /* of the squared window, up to each sample */
    float *gaps_db;      /* by tile */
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
        float power = 0.0F;
        float logs = 0.0F;
        for (gsize bin = tile * map->tile_bins; bin < (tile + 1) * map->tile_bins; bin++) {
            float bin_power = scale * sfk_spectrum_power(spectrum, bin) + 1e-30F;
            power += bin_power;
            logs += logf(bin_power);
        }
        float gap = logf(power / (float)map->tile_bins) - logs / (float)map->tile_bins;
        survey->gaps_db[frame * map->tile_count + tile] = (float)(gap * 10.0 / G_LN10);
    }
}

static void measure_frame(gsize index, guint worker, gpointer user_data) {
    const Survey *survey = user_data;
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
        gap_db += survey->gaps_db[i * map->tile_count + tile] / (double)(end - first);
    }
    double tonality = (gap_db - NOISY_GAP_DB) / (TONAL_GAP_DB - NOISY_GAP_DB);
    const SfkFrame *here = sfk_frame_at(map->frames, frame);
    if (here->span_first > 0) {
        double age_s = here->time_s - (double)here->span_first / survey->settings->rate_hz;
        tonality = MAX(tonality, 2.0 - age_s / ATTACK_S);
    }

    return gap_db < TOO_FLAT_GAP_DB ? 1.0F : (float)CLAMP(tonality, 0.0, 1.0);
}

/* Sines fitted to noise ring when they are stretched, so most of their energy goes to noise. */
static void release_noisy_tone(gsize frame, G_GNUC_UNUSED guint worker, gpointer user_data) {
    const Survey *survey = user_data;
    SfkNoiseMap *map = survey->map;
    for (gsize tile = 0; tile < map->tile_count; tile++) {
        map->tonalities[frame * map->tile_count + tile] = measure_tonality(survey, frame, tile);
    }
    for (guint band = 0; band < map->bands->count; band++) {
        double bin = 0.5 * (map->bands->first_bin[band] + map->bands->first_bin[band + 1]);
        float gain = sfk_noise_map_gain(map, frame, bin * map->bin_hz);
        gsize cell = frame * map->bands->count + band;
        map->shortfall[cell] += (1.0F - gain * gain) * map->tone[cell];
        map->tone[cell] *= gain * gain;
    }
}

static SfkNoiseMap *allocate_map(const SfkSines *sines, const SfkSpectrum *spectrum) {

    SfkNoiseMap *map = g_new0(SfkNoiseMap, 1);
    map->frames = sfk_lay_frames(sines->sample_count, spectrum->rate_hz, HOP_S, sines->transients);
    map->bin_hz = spectrum->bin_hz;
    map->bands = sfk_bands_new(map->bin_hz, spectrum->bin_count, 0.0, INFINITY, BAND_ERBS);
    map->tile_bins = (guint)MIN(TILE_HZ / map->bin_hz, (double)spectrum->bin_count);
    map->tile_count = spectrum->bin_count / map->tile_bins;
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
    Survey survey = {map, settings, sines->source, sines->residual, spectra, energy_sums, gaps_db};
    SfkJob measuring = sfk_job_stage(job, 0.0, 0.9);
    SfkJob releasing = sfk_job_stage(job, 0.9, 1.0);
    if (!sfk_parallel_for(&measuring, rows, measure_frame, &survey, error) ||
        !sfk_parallel_for(&releasing, rows, release_noisy_tone, &survey, error)) {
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

float sfk_noise_map_tonality(const SfkNoiseMap *map, guint frame, double hz) {
    const float *row = map->tonalities + (gsize)frame * map->tile_count;
    double place = CLAMP(hz / (map->bin_hz * map->tile_bins) - 0.5, 0.0, map->tile_count - 1.0);
    guint tile = (guint)place;
    return (float)sfk_lerp(row[tile], row[MIN(tile + 1, map->tile_count - 1)], place - tile);
}

float sfk_noise_map_gain(const SfkNoiseMap *map, guint frame, double hz) {
    return (float)sfk_lerp(NOISY_TONE_GAIN, 1.0, sfk_noise_map_tonality(map, frame, hz));
}
