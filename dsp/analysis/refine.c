#include "dsp/analysis/refine.h"

#include "dsp/analysis/fit.h"
#include "dsp/analysis/segment.h"
#include "model/job-private.h"
#include "model/parallel.h"

#define MIN_CHUNK_S 0.2
/* Two chunks that are worked at once have one between them, which a segment from either side may
 * enter but must not cross. */
#define SEGMENTS_PER_CHUNK 4.0

typedef struct {
    SfkRun run;
    float loudness;
} RankedRun;

typedef struct {
    float *residual;
    gsize frames;
    const SfkAnalysisSettings *settings;
    GPtrArray *chunks;  /* for each stretch of time, an array of RankedRun */
    GPtrArray *fitters; /* each is made by its worker */
} Refinement;

static double choose_chunk_s(const GPtrArray *partials, double rate_hz) {
    double longest_s = SFK_SEGMENT_PADDING / rate_hz;
    for (guint i = 0; i < partials->len; i++) {
        const SfkPartial *partial = partials->pdata[i];
        for (guint k = 1; k < partial->count; k++) {
            longest_s = MAX(longest_s, partial->points[k].time_s - partial->points[k - 1].time_s);
        }
    }
    return MAX(MIN_CHUNK_S, SEGMENTS_PER_CHUNK * longest_s);
}

static void cut_into_runs(GPtrArray *chunks, SfkPartial *partial, double chunk_s) {
    for (guint first = 0; first < partial->count;) {
        guint chunk = (guint)(partial->points[first].time_s / chunk_s);
        RankedRun ranked = {{partial, first, first}};
        do {
            ranked.loudness = MAX(ranked.loudness, partial->points[first].amplitude);
        } while (++first < partial->count && partial->points[first].time_s < (chunk + 1) * chunk_s);
        ranked.run.end = first;
        while (chunks->len <= chunk) {
            g_ptr_array_add(chunks, g_array_new(FALSE, FALSE, sizeof ranked));
        }
        g_array_append_val(chunks->pdata[chunk], ranked);
    }
}

static int compare_loudest_first(gconstpointer first, gconstpointer second) {
    const RankedRun *a = first;
    const RankedRun *b = second;
    return (a->loudness < b->loudness) - (a->loudness > b->loudness);
}

/* Each pass works the even chunks and then the odd ones, so that the result is the same on any
 * number of threads. A chunk waits for the later of its neighbours, and so for both. */
static gsize count_awaited(gsize index, gpointer user_data) {
    const Refinement *refinement = user_data;
    gsize count = refinement->chunks->len;
    gsize evens = (count + 1) / 2;
    gsize place = index % count;
    gsize pass_first = index - place;
    if (place >= evens) {
        return pass_first + MIN(place - evens + 2, evens);
    }
    return pass_first ? pass_first - count + MIN(evens + place + 1, count) : 0;
}

/* The loudest go first, so that faint partials are not bent to mend the faults of loud ones. */
static void work_chunk(gsize index, guint worker, gpointer user_data) {
    const Refinement *refinement = user_data;
    gsize count = refinement->chunks->len;
    gsize evens = (count + 1) / 2;
    gsize place = index % count;
    GArray *runs = refinement->chunks->pdata[place < evens ? 2 * place : 2 * (place - evens) + 1];
    gpointer *fitter = &refinement->fitters->pdata[worker];
    if (!*fitter) {
        *fitter = sfk_fitter_new(refinement->residual, refinement->frames, refinement->settings);
    }
    gboolean is_subtracting = index < count;
    if (is_subtracting) {
        g_array_sort(runs, compare_loudest_first);
    }
    for (guint i = 0; i < runs->len; i++) {
        const SfkRun *run = &g_array_index(runs, RankedRun, i).run;
        if (is_subtracting) {
            sfk_fitter_subtract(*fitter, run);
        } else {
            sfk_fitter_improve(*fitter, run);
        }
    }
}

gboolean sfk_refine(float *residual, gsize frames, const SfkAnalysisSettings *settings,
                    GPtrArray *partials, SfkJob *job, GError **error) {
    g_autoptr(GPtrArray) chunks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    double chunk_s = choose_chunk_s(partials, settings->rate_hz);
    for (guint i = 0; i < partials->len; i++) {
        cut_into_runs(chunks, partials->pdata[i], chunk_s);
    }
    g_autoptr(GPtrArray) fitters = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_fitter_free);
    g_ptr_array_set_size(fitters, (int)sfk_job_count_threads(job));
    Refinement refinement = {residual, frames, settings, chunks, fitters};
    return sfk_parallel_for_ordered(job, (gsize)chunks->len * (settings->refinements + 1),
                                    count_awaited, work_chunk, &refinement, error);
}
