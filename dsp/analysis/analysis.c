#include "dsp/analysis/automatic.h"
#include "dsp/analysis/noise.h"
#include "model/job-private.h"
#include "model/ops/events.h"
#include "model/options-private.h"
#include "model/sound-private.h"
#include "model/source-rate.h"

#include <glib/gi18n-lib.h>

/* Where each stage ends, as a share of the time taken. */
#define CHOOSING_END 0.25
#define SINES_END 0.75
#define NOISE_END 0.9
/* Samples transformed for each one recorded. The defaults come to about 9. */
#define SLOW_OVERLAP 2000.0

static void warn_if_slow(const SfkAnalysisSettings *settings, SfkJob *job) {
    double window_s =
        (double)sfk_window_length_for_width(settings->window, settings->width_hz,
                                            settings->sidelobe_db, settings->rate_hz) /
        settings->rate_hz;
    if (settings->padding * window_s / settings->hop_s > SLOW_OVERLAP) {
        sfk_job_warn(
            job, _("a hop of %g s is very short for a window of %.2g s, so analysis will be slow"),
            settings->hop_s, window_s);
    }
}

static gboolean add_partials(SfkSoundBuilder *builder, const SfkAudio *audio,
                             const SfkAnalysisSettings *settings, SfkJob *job, GError **error) {
    SfkJob stage = sfk_job_stage(job, CHOOSING_END, SINES_END);
    g_autoptr(SfkSines) sines = sfk_find_sines(audio, settings, &stage, error);
    stage = sfk_job_stage(job, SINES_END, NOISE_END);
    if (!sines || (settings->has_noise && !sfk_associate_noise(settings, sines, &stage, error))) {
        return FALSE;
    }
    return sfk_sines_hand_over(sines, builder, job, error);
}

/* A recording that has its onsets marked already gets no second set. */
static SfkSound *with_markers(const SfkSound *sound, const SfkAudio *audio, SfkJob *job,
                              GError **error) {
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(SfkMarker));
    gsize count;
    const SfkMarker *own = sfk_markers_get(sfk_audio_get_markers(audio), &count);
    g_array_append_vals(all, own, count);
    gboolean has_onsets = FALSE;
    for (gsize i = 0; i < count; i++) {
        has_onsets = has_onsets || g_str_has_prefix(own[i].name, "onset");
    }
    g_autoptr(SfkMarkers) found = NULL;
    if (!has_onsets) {
        g_autoptr(GArray) events = sfk_find_events_with(sound, job, error);
        if (!events) {
            return NULL;
        }
        found = sfk_events_to_markers(events);
        const SfkMarker *added = sfk_markers_get(found, &count);
        g_array_append_vals(all, added, count);
    }
    g_autoptr(SfkMarkers) markers = sfk_markers_new((const SfkMarker *)all->data, all->len);
    return sfk_job_step(job, 1.0, error) ? sfk_sound_with_markers(sound, markers) : NULL;
}

SfkSound *sfk_analyze(const SfkAudio *audio, const SfkOptions *options, SfkJob *job,
                      GError **error) {
    g_autoptr(SfkOptions) chosen = sfk_options_copy_or_new(options, sfk_analysis_params());
    SfkJob choosing = sfk_job_stage(job, 0.0, CHOOSING_END);
    if (!sfk_analysis_options_choose(chosen, audio, &choosing, error)) {
        return NULL;
    }
    SfkAnalysisSettings settings = sfk_analysis_settings_read(chosen, sfk_audio_get_rate_hz(audio));
    warn_if_slow(&settings, job);
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    if (sfk_audio_get_duration_s(audio) > 0.0 &&
        !add_partials(builder, audio, &settings, job, error)) {
        return NULL;
    }
    sfk_sound_builder_set_noise_width_hz(builder, settings.noise_width_hz);
    sfk_sound_builder_set_phases_trusted(builder, TRUE);
    sfk_sound_builder_set_source_rate_hz(builder, sfk_audio_get_rate_hz(audio));
    sfk_analysis_options_record(chosen, builder);
    g_autoptr(SfkSound) sound = sfk_sound_builder_build(builder);
    SfkJob marking = sfk_job_stage(job, NOISE_END, 1.0);
    return with_markers(sound, audio, &marking, error);
}
