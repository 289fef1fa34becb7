/* Band by band and frame by frame, the energy that noise must supply. */
#pragma once

#include "dsp/analysis/bands.h"
#include "dsp/analysis/frames.h"
#include "dsp/analysis/sines.h"

/* Powers are squared amplitudes. Each array has a row for each frame. */
typedef struct {
    GArray *frames;
    SfkBands *bands;
    double bin_hz;
    float *tone;      /* by band: what the sines give, once scaled by the gains */
    float *shortfall; /* by band: what the recording has beyond that */
    guint tile_count;
    guint tile_bins;
    float tiles_per_hz;
    float *tonalities; /* by tile */
} SfkNoiseMap;

/* Fails only when cancelled. */
SfkNoiseMap *sfk_noise_map_new(const SfkAnalysisSettings *settings, const SfkSines *sines,
                               SfkJob *job, GError **error);
void sfk_noise_map_free(SfkNoiseMap *map);

/* 0 in steady noise, and 1 where the sound has structure. */
static inline float sfk_noise_map_tonality(const SfkNoiseMap *map, guint frame, float hz) {
    const float *row = map->tonalities + (gsize)frame * map->tile_count;
    int last = (int)map->tile_count - 1;
    float place = MAX(hz * map->tiles_per_hz - 0.5F, 0.0F);
    int tile = MIN((int)place, last);
    return row[tile] + (row[MIN(tile + 1, last)] - row[tile]) * (place - (float)tile);
}

/* The gain for a sine, which is a half where sines only mimic noise. */
static inline float sfk_noise_map_gain(const SfkNoiseMap *map, guint frame, float hz) {
    return 0.5F + 0.5F * sfk_noise_map_tonality(map, frame, hz);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkNoiseMap, sfk_noise_map_free)
