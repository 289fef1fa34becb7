/* Tracking must take the frames in order, so it follows behind the search for peaks. Even steps of
 * the loop search a batch of frames, and odd steps track the batch before. */
#include "dsp/analysis/pass.h"

#include "dsp/analysis/peaks.h"
#include "dsp/analysis/refine.h"
#include "dsp/analysis/tracking.h"
#include "model/job-private.h"
#include "model/parallel.h"

/* A share of the time taken. */
#define TRACKING_SHARE 0.4

enum {
    BATCH_FRAMES = 16
};

typedef struct {
    const float *samples;
    const GArray *frames;
    const SfkAnalysisSettings *settings;
    const SfkWindow *window;
    SfkTracker *tracker;
    gsize lead;         /* how many batches may be searched at once */
    GPtrArray *finders; /* each is made by its worker */
    GPtrArray *peaks;   /* a ring, with an array for each frame */
} Search;

/* Tracking waits for all but the latest search, and a search for its place in the ring. */
static gsize count_awaited(gsize step, gpointer user_data) {
    const Search *search = user_data;
    gsize back = step % 2 ? 1 : 2 * search->lead;
    return step - MIN(step, back);
}

static void take_step(gsize step, guint worker, gpointer user_data) {
    const Search *search = user_data;
    gboolean tracks = step % 2 != 0;
    if (step == 1) {
        return;
    }
    gpointer *finder = &search->finders->pdata[worker];
    if (!tracks && !*finder) {
        *finder = sfk_peak_finder_new(search->settings, search->window);
    }
    gsize first = (step / 2 - tracks) * BATCH_FRAMES;
    for (gsize i = first; i < MIN(first + BATCH_FRAMES, search->frames->len); i++) {
        GArray *peaks = search->peaks->pdata[i % search->peaks->len];
        if (tracks) {
            sfk_tracker_add_frame(search->tracker, peaks);
        } else {
            sfk_peak_finder_run(*finder, search->samples, sfk_frame_at(search->frames, i), peaks);
        }
    }
}

static GPtrArray *find_partials(const float *samples, const GArray *frames,
                                const SfkAnalysisSettings *settings, SfkJob *job, GError **error) {
    gsize length = sfk_window_length_for_width(settings->window, settings->width_hz,
                                               settings->sidelobe_db, settings->rate_hz);
    g_autoptr(SfkWindow) window = sfk_window_new(settings->window, length, settings->sidelobe_db);
    guint threads = sfk_job_count_threads(job);
    g_autoptr(GPtrArray) finders =
        g_ptr_array_new_with_free_func((GDestroyNotify)sfk_peak_finder_free);
    g_ptr_array_set_size(finders, (int)threads);
    g_autoptr(GPtrArray) peaks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (gsize i = 0; i < MIN(((gsize)threads + 2) * BATCH_FRAMES, frames->len); i++) {
        g_ptr_array_add(peaks, g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint)));
    }
    g_autoptr(SfkTracker) tracker = sfk_tracker_new(settings, frames);
    Search search = {samples, frames, settings, window, tracker, threads, finders, peaks};
    gsize batches = (frames->len + BATCH_FRAMES - 1) / BATCH_FRAMES;
    if (!sfk_parallel_for_ordered(job, 2 * (batches + 1), count_awaited, take_step, &search,
                                  error)) {
        return NULL;
    }
    return sfk_tracker_finish(tracker);
}

gboolean sfk_run_pass(const float *samples, float *residual, gsize sample_count,
                      const GArray *frames, const SfkAnalysisSettings *settings,
                      GPtrArray *partials, SfkJob *job, GError **error) {
    SfkJob tracking = sfk_job_stage(job, 0.0, TRACKING_SHARE);
    g_autoptr(GPtrArray) found = find_partials(samples, frames, settings, &tracking, error);
    SfkJob refining = sfk_job_stage(job, TRACKING_SHARE, 1.0);
    if (!found || !sfk_refine(residual, sample_count, settings, found, &refining, error)) {
        return FALSE;
    }
    g_ptr_array_extend_and_steal(partials, g_steal_pointer(&found));
    return TRUE;
}
