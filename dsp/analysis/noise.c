#include "dsp/analysis/noise.h"

#include "dsp/analysis/noise-bands.h"
#include "model/job-private.h"
#include "model/parallel.h"
#include "model/partial-private.h"
#include "model/time-index.h"
#include "model/units.h"

/* Noise on a brief partial would flutter as it came and went. */
#define LASTING_S 0.15
#define LASTING_POINTS 30
#define CHUNK_S 0.25

typedef struct {
    const SfkNoiseMap *map;
    const SfkAnalysisSettings *settings;
    SfkPartial **partials;
    const SfkTimeIndex *index;
    gsize chunk_count;
    GPtrArray *sharers; /* each is made by its worker */
    float *band_powers; /* for each noise band, a row of frames */
    GPtrArray *bands;   /* and an array of partials */
} Association;

/* The breakpoints of a stretch of time, and the frames among which they lie. */
typedef struct {
    const Association *association;
    double from_s;
    double to_s;
    guint first_frame;
    guint frame_count;
    gsize row_size;
    SfkCarrier *carriers; /* a row for each frame: the noise bands, and then partials */
    guint *places;        /* of the next partial in each row */
} Chunk;

typedef struct {
    guint first;
    guint end;
} Rows;

static inline double row_s(const Chunk *chunk, guint row) {
    return sfk_frame_at(chunk->association->map->frames, chunk->first_frame + row)->time_s;
}

static inline SfkCarrier *next_in_row(const Chunk *chunk, guint row) {
    return &chunk->carriers[row * chunk->row_size + chunk->places[row]];
}

static guint count_rows_to(const Chunk *chunk, double time_s) {
    guint row = 0;
    while (row < chunk->frame_count && row_s(chunk, row) <= time_s) {
        row++;
    }
    return row;
}

/* Those after the partial's start, up to its end, if it lasts. */
static Rows find_carrying_rows(const Chunk *chunk, const SfkPartial *partial) {
    double start_s = partial->points[0].time_s;
    double end_s = partial->points[partial->count - 1].time_s;
    if (partial->count < LASTING_POINTS || end_s - start_s < LASTING_S) {
        return (Rows){0};
    }
    return (Rows){start_s > 0.0 ? count_rows_to(chunk, start_s) : 0, count_rows_to(chunk, end_s)};
}

static void rewind_rows(Chunk *chunk) {
    for (guint row = 0; row < chunk->frame_count; row++) {
        chunk->places[row] = chunk->association->settings->noise_bands;
    }
}

static void list_carrier(Chunk *chunk, const SfkPartial *partial, Rows rows) {
    if (rows.first >= rows.end) {
        return;
    }
    const SfkBreakpoint *last = partial->points + partial->count - 1;
    const SfkBreakpoint *point =
        partial->points + sfk_partial_find(partial, row_s(chunk, rows.first), 0);
    for (guint row = rows.first; row < rows.end; row++) {
        while (point < last && point[1].time_s <= row_s(chunk, row)) {
            point++;
        }
        next_in_row(chunk, row)->hz = point->frequency_hz;
        chunk->places[row]++;
    }
}

static inline float noise_power_at(const Chunk *chunk, Rows rows, guint row, double time_s) {
    if (row < rows.first || row + 1 >= rows.end) {
        return next_in_row(chunk, CLAMP(row, rows.first, rows.end - 1))->power;
    }
    float fraction =
        (float)(time_s - row_s(chunk, row)) / (float)(row_s(chunk, row + 1) - row_s(chunk, row));
    float before = next_in_row(chunk, row)->power;
    return MAX(before + (next_in_row(chunk, row + 1)->power - before) * fraction, 0.0F);
}

static void apply_to_partial(Chunk *chunk, SfkPartial *partial, Rows rows) {
    SfkBreakpoint *point = partial->points + sfk_partial_find(partial, chunk->from_s, 0);
    const SfkBreakpoint *end = partial->points + partial->count;
    guint row = 0;
    for (point += point->time_s < chunk->from_s; point < end && point->time_s < chunk->to_s;
         point++) {
        while (row + 1 < chunk->frame_count && row_s(chunk, row + 1) <= point->time_s) {
            row++;
        }
        if (point->amplitude > 0.0F) {
            double tone = point->amplitude * sfk_noise_map_gain(chunk->association->map,
                                                                chunk->first_frame + row,
                                                                point->frequency_hz);
            if (rows.first < rows.end) {
                sfk_breakpoint_set_powers(point, tone * tone,
                                          noise_power_at(chunk, rows, row, point->time_s));
            } else {
                point->amplitude = (float)tone;
            }
        }
    }
    for (row = rows.first; row < rows.end; row++) {
        chunk->places[row]++;
    }
}

/* The frames at either edge are shared out for both chunks, but each is recorded by only one. */
static void share_rows(Chunk *chunk, SfkNoiseSharer *sharer) {
    const Association *association = chunk->association;
    for (guint row = 0; row < chunk->frame_count; row++) {
        SfkCarrier *carriers = chunk->carriers + row * chunk->row_size;
        guint frame = chunk->first_frame + row;
        sfk_noise_sharer_run(sharer, frame, carriers, chunk->places[row]);
        if (row_s(chunk, row) >= chunk->from_s && row_s(chunk, row) < chunk->to_s) {
            for (gsize band = 0; band < association->settings->noise_bands; band++) {
                association->band_powers[band * association->map->frames->len + frame] =
                    carriers[band].power;
            }
        }
    }
}

static void work_chunk(const Association *association, gsize index, SfkNoiseSharer *sharer) {
    const GArray *frames = association->map->frames;
    Chunk chunk = {association, (double)index * CHUNK_S, (double)(index + 1) * CHUNK_S};
    gsize count;
    const guint32 *found =
        sfk_time_index_find(association->index, chunk.from_s + 0.5 * CHUNK_S, &count);
    chunk.first_frame = sfk_frames_find(frames, chunk.from_s);
    chunk.frame_count =
        MIN(sfk_frames_find(frames, chunk.to_s) + 2, frames->len) - chunk.first_frame;
    chunk.row_size = association->settings->noise_bands;
    g_autofree Rows *rows = g_new(Rows, count);
    for (gsize i = 0; i < count; i++) {
        rows[i] = find_carrying_rows(&chunk, association->partials[found[i]]);
        chunk.row_size += rows[i].first < rows[i].end;
    }
    g_autofree SfkCarrier *carriers = g_new(SfkCarrier, chunk.frame_count * chunk.row_size + 1);
    g_autofree guint *places = g_new(guint, chunk.frame_count);
    chunk.carriers = carriers;
    chunk.places = places;
    rewind_rows(&chunk);
    for (gsize i = 0; i < count; i++) {
        list_carrier(&chunk, association->partials[found[i]], rows[i]);
    }
    share_rows(&chunk, sharer);
    rewind_rows(&chunk);
    for (gsize i = 0; i < count; i++) {
        apply_to_partial(&chunk, association->partials[found[i]], rows[i]);
    }
}

/* The chunks come first, and then the noise bands, which need them all. */
static gsize count_awaited(gsize step, gpointer user_data) {
    const Association *association = user_data;
    return step < association->chunk_count ? 0 : association->chunk_count;
}

static void take_step(gsize step, guint worker, gpointer user_data) {
    const Association *association = user_data;
    const SfkNoiseMap *map = association->map;
    if (step >= association->chunk_count) {
        gsize band = step - association->chunk_count;
        association->bands->pdata[band] =
            sfk_trace_noise_band(map->frames, association->band_powers + band * map->frames->len,
                                 (guint)band, association->settings);
        return;
    }
    gpointer *sharer = &association->sharers->pdata[worker];
    if (!*sharer) {
        *sharer = sfk_noise_sharer_new(map, association->settings);
    }
    work_chunk(association, step, *sharer);
}

gboolean sfk_associate_noise(const SfkAnalysisSettings *settings, SfkSines *sines, SfkJob *job,
                             GError **error) {
    SfkJob stage = sfk_job_stage(job, 0.0, 0.4);
    g_autoptr(SfkNoiseMap) map = sfk_noise_map_new(settings, sines, &stage, error);
    if (!map) {
        return FALSE;
    }
    sfk_sines_drop_samples(sines);
    SfkPartial **partials = (SfkPartial **)sines->partials->pdata;
    g_autoptr(SfkTimeIndex) index =
        sfk_time_index_new((const SfkPartial *const *)partials, sines->partials->len, CHUNK_S);
    gsize chunk_count = (gsize)((double)sines->sample_count / settings->rate_hz / CHUNK_S) + 1;
    g_autoptr(GPtrArray) sharers =
        g_ptr_array_new_with_free_func((GDestroyNotify)sfk_noise_sharer_free);
    g_ptr_array_set_size(sharers, (int)sfk_job_count_threads(job));
    g_autofree float *band_powers = g_new0(float, (gsize)settings->noise_bands * map->frames->len);
    g_autoptr(GPtrArray) bands = g_ptr_array_new();
    g_ptr_array_set_size(bands, (int)settings->noise_bands);
    Association association = {map,         settings, partials,    index,
                               chunk_count, sharers,  band_powers, bands};
    stage = sfk_job_stage(job, 0.4, 1.0);
    gboolean ok = sfk_parallel_for_ordered(&stage, chunk_count + bands->len, count_awaited,
                                           take_step, &association, error);
    for (guint band = 0; band < bands->len; band++) {
        if (bands->pdata[band]) {
            g_ptr_array_extend_and_steal(sines->partials, bands->pdata[band]);
        }
    }
    return ok;
}
