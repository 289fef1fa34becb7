#include "dsp/analysis/refine.h"

#include "dsp/analysis/fit.h"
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
    GPtrArray *chunks; /* for each stretch of time, an array of RankedRun */
    GPtrArray *fitters;
    guint parity;
    gboolean is_subtracting;
} Refinement;

static double choose_chunk_s(const GPtrArray *partials) {
    double longest_s = 0.0;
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
        for (; first < partial->count && (guint)(partial->points[first].time_s / chunk_s) == chunk;
             first++) {
            ranked.loudness = MAX(ranked.loudness, partial->points[first].amplitude);
        }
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

/* The loudest go first, so that faint partials are not bent to mend the faults of loud ones. */
static void work_chunk(gsize index, guint worker, gpointer user_data) {
    const Refinement *refinement = user_data;
    GArray *runs = refinement->chunks->pdata[2 * index + refinement->parity];
    SfkFitter *fitter = refinement->fitters->pdata[worker];
    if (refinement->is_subtracting) {
        g_array_sort(runs, compare_loudest_first);
    }
    for (guint i = 0; i < runs->len; i++) {
        const SfkRun *run = &g_array_index(runs, RankedRun, i).run;
        if (refinement->is_subtracting) {
            sfk_fitter_subtract(fitter, run);
        } else {
            sfk_fitter_improve(fitter, run);
        }
    }
}

gboolean sfk_refine(float *residual, gsize frames, const SfkAnalysisSettings *settings,
                    GPtrArray *partials, SfkJob *job, GError **error) {

    g_autoptr(GPtrArray) chunks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    double chunk_s = choose_chunk_s(partials);
    for (guint i = 0; i < partials->len; i++) {
        cut_into_runs(chunks, partials->pdata[i], chunk_s);
    }
    g_autoptr(GPtrArray) fitters = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_fitter_free);
    for (guint i = 0; i < sfk_job_count_threads(job); i++) {
        SfkCanvas canvas = {residual, 0, (gint64)frames};
        g_ptr_array_add(fitters, sfk_fitter_new(&canvas, settings->rate_hz));
    }

    /* Even chunks and then odd ones: the result is the same on any number of threads. */
    guint sweeps = 2 * (settings->refinements + 1);
    for (guint sweep = 0; sweep < sweeps; sweep++) {
        Refinement refinement = {chunks, fitters, sweep % 2, sweep < 2};
        SfkJob stage = sfk_job_stage(job, (double)sweep / sweeps, (sweep + 1.0) / sweeps);
        gsize count = (chunks->len + 1 - refinement.parity) / 2;
        if (!sfk_parallel_for(&stage, count, work_chunk, &refinement, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
