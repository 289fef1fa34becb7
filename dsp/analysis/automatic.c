#include "dsp/analysis/automatic.h"

#include "dsp/analysis/closeness.h"
#include "dsp/analysis/digest.h"
#include "dsp/analysis/noise.h"
#include "model/job-private.h"
#include "model/lanes.h"
#include "model/ops/pitch.h"
#include "model/ops/stretch.h"
#include "model/parallel.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>
#include <sifaka/render.h>

#define SILENCE_WIDTH_HZ 120.0
#define LOUDEST_DB 100.0
#define WIDEST_HZ 450.0
#define NARROWEST_HZ 25.0
/* A short window can copy a waveform with partials that are not really there, but they fall apart
 * when stretched. So halving the stretched band error counts as this much SNR. */
#define STRETCH_DB_PER_HALVING 12.0
#define STRETCH 2.0
/* Errors below these are not worth a choice. */
#define ENOUGH_SNR_DB 45.0
#define ENOUGH_BAND_ERROR_DB 0.15
#define TRIAL_FLOOR_DB 70.0
/* Scores are uncertain by about this much. In a tie the shorter window wins: it blurs attacks less.
 */
#define TIE_DB 1.0
/* A window that suits the pitch morphs better, and wins unless it scores this much lower. */
#define PITCHED_BONUS_DB 8.0

static const double plain_widths_hz[] = {55.0, 85.0, 130.0, 210.0};
/* Narrower than these, and the sidebands of a harmonic become partials of their own. */
static const double widths_in_fundamentals[] = {0.7, 1.0, 1.4};

typedef struct {
    double width_hz;
    double score;
    SfkSound *sound; /* NULL when cancelled */
} Trial;

typedef struct {
    const SfkAudio *digest;
    double peak_amplitude;
    SfkJob quiet_job;
    Trial trials[G_N_ELEMENTS(plain_widths_hz)];
} Contest;

static double find_peak_amplitude(const SfkAudio *audio) {
    gsize frames;
    const float *samples = sfk_audio_get_samples(audio, &frames);
    SfkFloats peaks = {0};
    gsize i = 0;
    for (; i + SFK_LANES <= frames; i += SFK_LANES) {
        peaks = sfk_lanes_max(peaks, sfk_lanes_abs(sfk_lanes_load(samples + i)));
    }
    float peak = 0.0F;
    for (int lane = 0; lane < SFK_LANES; lane++, i++) {
        peak = fmaxf(peak, fmaxf(peaks[lane], i < frames ? fabsf(samples[i]) : 0.0F));
    }
    return peak;
}

static double measure_snr_db(const SfkSines *sines) {
    double signal = 1e-30;
    double miss = 1e-30;
    for (gsize i = 0; i < sines->sample_count; i++) {
        signal += (double)sines->source[i] * sines->source[i];
        miss += (double)sines->residual[i] * sines->residual[i];
    }
    return -sfk_power_to_db(miss / signal + sfk_db_to_power(-ENOUGH_SNR_DB));
}

static double measure_stretched_db(const SfkAudio *digest, const SfkSound *sound, SfkJob *job) {
    g_autoptr(SfkEnvelope) factor = sfk_envelope_new_constant(STRETCH);
    g_autoptr(SfkSound) stretched = sfk_stretch(sound, factor, FALSE, job, NULL);
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_render_params());
    sfk_options_set_number(options, "rate", round(sfk_audio_get_rate_hz(digest)), NULL);
    g_autoptr(SfkAudio) copy = stretched ? sfk_render(stretched, options, job, NULL) : NULL;
    return copy ? sfk_band_error_db(digest, copy, STRETCH) : INFINITY;
}

static void run_trial(gsize index, G_GNUC_UNUSED guint worker, gpointer user_data) {
    Contest *contest = user_data;
    Trial *trial = &contest->trials[index];
    double rate_hz = sfk_audio_get_rate_hz(contest->digest);
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_analysis_params());
    sfk_options_set_number(options, "window-width", trial->width_hz, NULL);
    sfk_analysis_options_complete(options, rate_hz, contest->peak_amplitude);
    SfkAnalysisSettings settings = sfk_analysis_settings_read(options, rate_hz);
    settings.refinements = 1;
    settings.floor_db = sfk_amplitude_to_db(contest->peak_amplitude) - TRIAL_FLOOR_DB;
    g_autoptr(SfkSines) sines =
        sfk_find_sines(contest->digest, &settings, &contest->quiet_job, NULL);
    double snr_db = sines ? measure_snr_db(sines) : 0.0;
    if (!sines || !sfk_associate_noise(&settings, sines, &contest->quiet_job, NULL)) {
        return;
    }
    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    sfk_sines_hand_over(sines, builder, NULL, NULL);
    trial->sound = sfk_sound_builder_build(builder);
    double stretched_db = measure_stretched_db(contest->digest, trial->sound, &contest->quiet_job);
    trial->score = snr_db - STRETCH_DB_PER_HALVING * log2(stretched_db + ENOUGH_BAND_ERROR_DB);
}

/* The widest of the widths, each times `scale`, that scores within `tie_db` of the best. Its sound
 * is the caller's, and NULL if cancelled. */
static Trial hold_contest(Contest *contest, const double *widths, gsize count, double scale,
                          double tie_db, SfkJob *job, GError **error) {
    for (gsize i = 0; i < count; i++) {
        contest->trials[i] = (Trial){round(CLAMP(widths[i] * scale, NARROWEST_HZ, WIDEST_HZ))};
    }
    gboolean ok = sfk_parallel_for(job, count, run_trial, contest, error);
    Trial best = {0};
    double top_score = -INFINITY;
    for (gsize i = 0; i < count; i++) {
        Trial loser = contest->trials[i];
        top_score = fmax(top_score, loser.score);
        if (ok && (!best.sound || loser.score >= top_score - tie_db)) {
            loser = best;
            best = contest->trials[i];
        }
        sfk_sound_unref(loser.sound);
    }
    return best;
}

/* NAN when cancelled. */
static double choose_width_hz(const SfkAudio *audio, double peak_amplitude, SfkJob *job,
                              GError **error) {
    g_autoptr(SfkAudio) digest = sfk_make_digest(audio);
    Contest contest = {digest, peak_amplitude, sfk_job_stage(job, 0.0, 0.0)};
    contest.quiet_job.threads = 1;
    SfkJob stage = sfk_job_stage(job, 0.0, 0.6);
    Trial best = hold_contest(&contest, plain_widths_hz, G_N_ELEMENTS(plain_widths_hz), 1.0, TIE_DB,
                              &stage, error);
    g_autoptr(SfkPitch) pitch =
        best.sound ? sfk_pitch_track(best.sound, &contest.quiet_job, error) : NULL;
    sfk_sound_unref(best.sound);
    if (!pitch) {
        return NAN;
    }
    if (!sfk_pitch_is_clear(pitch)) {
        return best.width_hz;
    }
    gsize count = G_N_ELEMENTS(widths_in_fundamentals);
    double scale = MIN(pitch->typical_hz, WIDEST_HZ / widths_in_fundamentals[count - 1]);
    stage = sfk_job_stage(job, 0.6, 1.0);
    Trial pitched =
        hold_contest(&contest, widths_in_fundamentals, count, scale, 0.0, &stage, error);
    if (!pitched.sound) {
        return NAN;
    }
    sfk_sound_unref(pitched.sound);
    return pitched.score + PITCHED_BONUS_DB > best.score ? pitched.width_hz : best.width_hz;
}

gboolean sfk_analysis_options_choose(SfkOptions *options, const SfkAudio *audio, SfkJob *job,
                                     GError **error) {
    double peak_amplitude = find_peak_amplitude(audio);
    if (peak_amplitude > sfk_db_to_amplitude(LOUDEST_DB)) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                    _("the recording peaks %.0f dB above full scale, which is too loud to analyse"),
                    sfk_amplitude_to_db(peak_amplitude));
        return FALSE;
    }
    if (!sfk_options_is_set(options, "resolution") &&
        !sfk_options_is_set(options, "window-width")) {
        double width_hz = peak_amplitude > 0.0 ? choose_width_hz(audio, peak_amplitude, job, error)
                                               : SILENCE_WIDTH_HZ;
        if (isnan(width_hz)) {
            return FALSE;
        }
        sfk_options_set_number(options, "window-width", width_hz, NULL);
    }
    sfk_analysis_options_complete(options, sfk_audio_get_rate_hz(audio), peak_amplitude);
    return TRUE;
}
