#include "dsp/analysis/sines.h"

#include "dsp/analysis/pass.h"
#include "dsp/analysis/refine.h"
#include "dsp/analysis/rumble.h"
#include "dsp/analysis/segment.h"
#include "dsp/analysis/transients.h"
#include "model/job-private.h"
#include "model/order.h"

#include <string.h>

#define BASS_CEILING_WIDTHS 0.3
#define MIN_BASS_CEILING_HZ 30.0
#define MAX_BASS_CEILING_HZ 40.0
#define BASS_WIDTH_CEILINGS 0.7
#define BASS_CUT_CEILINGS 2.0
/* The main pass overlaps the bass pass down to this share of its ceiling, and mends its misses. */
#define MAIN_FLOOR 0.5
/* A share of the time taken. */
#define BASS_SHARE 0.05

enum {
    BASS_TRACKS = 5,
    MIN_TRACKS_FOR_BASS = 24,
};

static float *allocate_residual(gsize count) {
    float *residual =
        g_aligned_alloc(count + SFK_SEGMENT_PADDING, sizeof *residual, SFK_SEGMENT_ALIGNMENT);
    memset(residual + count, 0, SFK_SEGMENT_PADDING * sizeof *residual);
    return residual;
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

/* Frames keep their times, and stay clear of what the next span has spilt over the edge. */
static void lower_frames(GArray *frames, gssize sample_count, gssize factor) {
    for (guint i = 0; i < frames->len; i++) {
        SfkFrame *frame = &g_array_index(frames, SfkFrame, i);
        gssize clearance = frame->span_end < sample_count ? SFK_LOW_RATE_REACH - 1 : 0;
        gssize end = (frame->span_end + factor - 1) / factor;
        frame->span_first = (frame->span_first + factor - 1) / factor;
        frame->span_end = MAX(end - clearance, frame->span_first);
    }
}

/* Finds and fits the partials at a low rate, and then takes them from the residual. With
 * frames crowded after an attack, they would be bent to fit the louder sound above them. */
static gboolean add_bass(SfkSines *sines, const SfkAnalysisSettings *bass,
                         const SfkLowRate *low_rate, SfkJob *job, GError **error) {
    g_autoptr(GArray) frames =
        sfk_lay_frames(sines->sample_count, bass->rate_hz, bass->hop_s, sines->transients, FALSE);
    lower_frames(frames, (gssize)sines->sample_count, low_rate->factor);
    gsize count = sfk_low_rate_count(low_rate, sines->sample_count, 0);
    float *low = allocate_residual(count);
    sfk_low_rate_take(low_rate, sines->residual, sines->sample_count, 0, low);
    /* Louder sound above the bass would pull at the abrupt start of each partial. The filter rings
     * ahead of attacks, so peaks are sought without it. */
    g_autofree float *samples = g_memdup2(low, count * sizeof *low);
    sfk_low_pass(low, count, BASS_CUT_CEILINGS * bass->ceiling_hz, low_rate->rate_hz);
    SfkAnalysisSettings lowered = *bass;
    lowered.rate_hz = low_rate->rate_hz;
    /* Too little work to be worth starting threads. */
    SfkJob alone = sfk_job_stage(job, 0.0, 0.5);
    alone.threads = 1;
    gboolean ok =
        sfk_run_pass(samples, low, count, frames, &lowered, sines->partials, &alone, error);
    g_aligned_free(low);
    SfkAnalysisSettings unrefined = *bass;
    unrefined.refinements = 0;
    alone = sfk_job_stage(job, 0.5, 1.0);
    alone.threads = 1;
    return ok && sfk_refine(sines->residual, sines->sample_count, &unrefined, sines->partials,
                            &alone, error);
}

/* Span by span, or the filter would ring ahead of each attack. */
static void remove_rumble(SfkSines *sines, const SfkLowRate *low_rate) {
    gsize first = 0;
    for (guint i = 0; i <= sines->transients->len; i++) {
        gsize end = i < sines->transients->len ? (gsize)g_array_index(sines->transients, gssize, i)
                                               : sines->sample_count;
        sfk_remove_rumble(sines->residual + first, end - first, low_rate);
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
    if (!sfk_job_check(job, error)) {
        return NULL;
    }
    sines->residual = allocate_residual(sines->sample_count);
    sfk_remove_offset(samples, sines->sample_count, sines->residual);

    g_autofree SfkLowRate *low_rate = sfk_low_rate_new(settings->rate_hz);
    SfkAnalysisSettings rest = *settings;
    SfkAnalysisSettings bass = bass_settings(settings);
    SfkJob stage = sfk_job_stage(job, 0.0, BASS_SHARE);
    if (settings->has_bass_pass && settings->floor_hz < bass.ceiling_hz &&
        settings->max_tracks >= MIN_TRACKS_FOR_BASS) {
        if (!add_bass(sines, &bass, low_rate, &stage, error)) {
            return NULL;
        }
        rest.max_tracks -= bass.max_tracks;
        rest.floor_hz = MAX(rest.floor_hz, MAIN_FLOOR * bass.ceiling_hz);
    }
    remove_rumble(sines, low_rate);
    sines->source = g_memdup2(sines->residual, size);
    stage = sfk_job_stage(job, BASS_SHARE, 1.0);
    g_autoptr(GArray) frames = sfk_lay_frames(sines->sample_count, settings->rate_hz,
                                              settings->hop_s, sines->transients, TRUE);
    gboolean ok = sfk_run_pass(sines->residual, sines->residual, sines->sample_count, frames, &rest,
                               sines->partials, &stage, error);
    return ok ? g_steal_pointer(&sines) : NULL;
}

void sfk_sines_drop_samples(SfkSines *sines) {
    g_clear_pointer(&sines->source, g_free);
    g_clear_pointer(&sines->residual, g_aligned_free);
}

void sfk_sines_free(SfkSines *sines) {
    if (sines) {
        g_clear_pointer(&sines->transients, g_array_unref);
        g_clear_pointer(&sines->partials, g_ptr_array_unref);
        sfk_sines_drop_samples(sines);
        g_free(sines);
    }
}

typedef struct {
    double start_s;
    guint index;
} Start;

/* Partials lie all over memory, so their starts are copied out to be sorted. */
gboolean sfk_sines_hand_over(SfkSines *sines, SfkSoundBuilder *builder, SfkJob *job,
                             GError **error) {
    guint count = sines->partials->len;
    gpointer *partials = sines->partials->pdata;
    g_autofree Start *starts = g_new(Start, count + 1);
    for (guint i = 0; i < count; i++) {
        if (!sfk_job_check(job, error)) {
            return FALSE;
        }
        partials[i] = sfk_partial_seal(partials[i]);
        starts[i] = (Start){sfk_partial_get_start_s(partials[i]), i};
    }
    g_qsort_with_data(starts, (int)count, sizeof *starts, sfk_compare_doubles_with_data, NULL);
    for (guint i = 0; i < count; i++) {
        sfk_sound_builder_take(builder, g_steal_pointer(&partials[starts[i].index]));
    }
    g_ptr_array_set_size(sines->partials, 0);
    return sfk_job_check(job, error);
}
