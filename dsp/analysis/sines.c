#include "dsp/analysis/sines.h"

#include "dsp/analysis/peaks.h"
#include "dsp/analysis/refine.h"
#include "dsp/analysis/rumble.h"
#include "dsp/analysis/tracking.h"
#include "dsp/analysis/transients.h"
#include "dsp/synthesis/kernel.h"
#include "model/job-private.h"
#include "model/order.h"
#include "model/parallel.h"
#include "model/partial-private.h"

#include <string.h>

#define BASS_CEILING_WIDTHS 0.3
#define MIN_BASS_CEILING_HZ 30.0
#define MAX_BASS_CEILING_HZ 40.0
#define BASS_WIDTH_CEILINGS 0.7
/* The main pass overlaps the bass pass down to this share of its ceiling, and mends its misses. */
#define MAIN_FLOOR 0.5
/* Shares of the time taken. */
#define BASS_SHARE 0.1
#define TRACKING_SHARE 0.5

enum {
    /* Peaks are tracked a batch at a time, so that those of a long recording never pile up. */
    BATCH_FRAMES = 512,
    BASS_TRACKS = 5,
    MIN_TRACKS_FOR_BASS = 24,
};

typedef struct {
    const float *samples;
    const GArray *frames;
    const SfkAnalysisSettings *settings;
    const SfkWindow *window;
    GPtrArray *finders; /* each is made by its worker */
    GPtrArray *peaks;
    guint first_frame;
} Batch;

static void find_peaks(gsize index, guint worker, gpointer user_data) {
    const Batch *batch = user_data;
    if (!batch->finders->pdata[worker]) {
        batch->finders->pdata[worker] = sfk_peak_finder_new(batch->settings, batch->window);
    }
    sfk_peak_finder_run(batch->finders->pdata[worker], batch->samples,
                        sfk_frame_at(batch->frames, batch->first_frame + index),
                        batch->peaks->pdata[index]);
}

static GPtrArray *find_partials(const float *samples, const GArray *frames,
                                const SfkAnalysisSettings *settings, SfkJob *job, GError **error) {
    gsize length = sfk_window_length_for_width(settings->window, settings->width_hz,
                                               settings->sidelobe_db, settings->rate_hz);
    g_autoptr(SfkWindow) window = sfk_window_new(settings->window, length, settings->sidelobe_db);
    g_autoptr(GPtrArray) finders =
        g_ptr_array_new_with_free_func((GDestroyNotify)sfk_peak_finder_free);
    g_ptr_array_set_size(finders, (int)sfk_job_count_threads(job));
    g_autoptr(GPtrArray) peaks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < MIN(BATCH_FRAMES, frames->len); i++) {
        g_ptr_array_add(peaks, g_array_new(FALSE, FALSE, sizeof(SfkBreakpoint)));
    }
    g_autoptr(SfkTracker) tracker = sfk_tracker_new(settings, frames);
    for (guint first = 0; first < frames->len; first += BATCH_FRAMES) {
        Batch batch = {samples, frames, settings, window, finders, peaks, first};
        guint count = MIN(BATCH_FRAMES, frames->len - first);
        SfkJob stage =
            sfk_job_stage(job, (double)first / frames->len, (double)(first + count) / frames->len);
        if (!sfk_parallel_for(&stage, count, find_peaks, &batch, error)) {
            return NULL;
        }
        for (guint i = 0; i < count; i++) {
            sfk_tracker_add_frame(tracker, peaks->pdata[i]);
        }
    }
    return sfk_tracker_finish(tracker);
}

/* Finds partials in the residual, and takes them from it. */
static gboolean add_pass(SfkSines *sines, const SfkAnalysisSettings *settings, SfkJob *job,
                         GError **error) {
    g_autoptr(GArray) frames =
        sfk_lay_frames(sines->sample_count, settings->rate_hz, settings->hop_s, sines->transients);
    SfkJob tracking = sfk_job_stage(job, 0.0, TRACKING_SHARE);
    g_autoptr(GPtrArray) partials =
        find_partials(sines->residual, frames, settings, &tracking, error);
    SfkJob refining = sfk_job_stage(job, TRACKING_SHARE, 1.0);
    if (!partials ||
        !sfk_refine(sines->residual, sines->sample_count, settings, partials, &refining, error)) {
        return FALSE;
    }
    g_ptr_array_extend_and_steal(sines->partials, g_steal_pointer(&partials));
    return TRUE;
}

/* Within a quarter of the window's width of 0 Hz, a sinusoid merges with its own image. */
static SfkAnalysisSettings bass_settings(const SfkAnalysisSettings *settings) {
    SfkAnalysisSettings bass = *settings;
    bass.ceiling_hz =
        CLAMP(BASS_CEILING_WIDTHS * settings->width_hz, MIN_BASS_CEILING_HZ, MAX_BASS_CEILING_HZ);
    bass.width_hz = MIN(BASS_WIDTH_CEILINGS * bass.ceiling_hz, settings->width_hz);
    double scale = bass.width_hz / settings->width_hz;
    bass.resolution_hz *= scale;
    bass.drift_hz *= scale;
    bass.hop_s /= scale;
    bass.crop_s /= scale;
    bass.max_tracks = BASS_TRACKS;

    return bass;
}

/* Span by span, or the filter would ring ahead of each attack. */
static void remove_rumble(SfkSines *sines, double rate_hz) {
    gsize first = 0;
    for (guint i = 0; i <= sines->transients->len; i++) {
        gsize end = i < sines->transients->len ? (gsize)g_array_index(sines->transients, gssize, i)
                                               : sines->sample_count;
        sfk_remove_rumble(sines->residual + first, end - first, rate_hz);
        first = end;
    }
}

SfkSines *sfk_find_sines(const SfkAudio *audio, const SfkAnalysisSettings *settings, SfkJob *job,
                         GError **error) {
    g_autoptr(SfkSines) sines = g_new0(SfkSines, 1);
    const float *samples = sfk_audio_get_samples(audio, &sines->sample_count);
    gsize size = sines->sample_count * sizeof *samples;
    sines->transients =
        settings->breaks ? sfk_find_transients(audio) : g_array_new(FALSE, FALSE, sizeof(gssize));
    sines->partials = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_partial_unref);
    sines->residual = g_new0(float, sines->sample_count + SFK_KERNEL_PADDING);
    memcpy(sines->residual, samples, size);
    sfk_remove_offset(sines->residual, sines->sample_count);

    SfkAnalysisSettings rest = *settings;
    SfkAnalysisSettings bass = bass_settings(settings);
    SfkJob stage = sfk_job_stage(job, 0.0, BASS_SHARE);
    if (settings->has_bass_pass && settings->floor_hz < bass.ceiling_hz &&
        settings->max_tracks >= MIN_TRACKS_FOR_BASS) {
        if (!add_pass(sines, &bass, &stage, error)) {
            return NULL;
        }
        rest.max_tracks -= bass.max_tracks;
        rest.floor_hz = MAX(rest.floor_hz, MAIN_FLOOR * bass.ceiling_hz);
    }
    remove_rumble(sines, settings->rate_hz);
    sines->source = g_memdup2(sines->residual, size);
    stage = sfk_job_stage(job, BASS_SHARE, 1.0);
    return add_pass(sines, &rest, &stage, error) ? g_steal_pointer(&sines) : NULL;
}

void sfk_sines_free(SfkSines *sines) {
    if (sines) {
        g_clear_pointer(&sines->transients, g_array_unref);
        g_clear_pointer(&sines->partials, g_ptr_array_unref);
        g_free(sines->source);
        g_free(sines->residual);
        g_free(sines);
    }
}

void sfk_sines_hand_over(SfkSines *sines, SfkSoundBuilder *builder) {
    g_ptr_array_sort(sines->partials, sfk_compare_starts);
    for (guint i = 0; i < sines->partials->len; i++) {
        sfk_sound_builder_take(builder, sfk_partial_seal(sines->partials->pdata[i]));
        sines->partials->pdata[i] = NULL;
    }
    g_ptr_array_set_size(sines->partials, 0);
}
