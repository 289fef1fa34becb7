#include "dsp/analysis/peaks.h"

#include "dsp/analysis/estimator.h"
#include "dsp/analysis/thinning.h"
#include "model/units.h"

/* A window cut off at its centre resolves little, so a frame near the edge of a span looks from
 * this share of the window's reach inside. */
#define EDGE_MARGIN 0.3
/* Fitting needs breakpoints that stay apart, and so keeps each near its frame. */
#define FITTED_SHIFT_HOPS 0.2
/* Peaks leave room for partials that are fading in and out. */
#define PEAKS_PER_TRACK 0.85
#define MAX_DETUNING_WIDTHS 0.1
#define LEAST_GAIN 0.1
#define MOST_GAIN 2.0

struct SfkPeakFinder {
    const SfkAnalysisSettings *settings;
    SfkEstimator *estimator;
    SfkCandidate *candidates;
};

SfkPeakFinder *sfk_peak_finder_new(const SfkAnalysisSettings *settings, const SfkWindow *window) {
    SfkPeakFinder *finder = g_new0(SfkPeakFinder, 1);
    finder->settings = settings;
    finder->estimator = sfk_estimator_new(settings, window);
    finder->candidates = g_new(SfkCandidate, finder->estimator->spectra[0]->bin_count);
    return finder;
}

void sfk_peak_finder_free(SfkPeakFinder *finder) {
    if (finder) {
        sfk_estimator_free(finder->estimator);
        g_free(finder->candidates);
        g_free(finder);
    }
}

static gsize find_candidates(SfkPeakFinder *finder) {
    const SfkAnalysisSettings *settings = finder->settings;
    const SfkSpectrum *spectrum = finder->estimator->spectra[0];
    float least_power = (float)sfk_db_to_power(settings->floor_db);
    gsize count = 0;
    gsize end = MIN(spectrum->bin_count - 1, (gsize)(settings->ceiling_hz / spectrum->bin_hz) + 2);
    for (gsize bin = 1; bin < end; bin++) {
        float power = sfk_spectrum_power(spectrum, bin);
        if (power < least_power || power <= sfk_spectrum_power(spectrum, bin - 1) ||
            power < sfk_spectrum_power(spectrum, bin + 1) ||
            (settings->crops && fabs(sfk_spectrum_offset_s(spectrum, bin)) > settings->crop_s)) {
            continue;
        }
        /* A sidelobe points at a frequency far from its own. */
        double hz = sfk_estimator_hz(finder->estimator, bin);
        if (fabs(hz - (double)bin * spectrum->bin_hz) <
                spectrum->bin_hz + MAX_DETUNING_WIDTHS * settings->width_hz &&
            hz >= settings->floor_hz && hz < settings->ceiling_hz) {
            finder->candidates[count++] = (SfkCandidate){(float)hz, power, (guint)bin};
        }
    }
    return count;
}

static gssize choose_centre(const SfkPeakFinder *finder, const SfkFrame *frame) {
    gssize centre = lround(frame->time_s * finder->settings->rate_hz);
    if (!finder->settings->breaks) {
        return centre;
    }
    gssize margin = (gssize)(EDGE_MARGIN * (double)finder->estimator->spectra[0]->window->reach);
    margin = MIN(margin, (frame->span_end - frame->span_first) / 2);
    return CLAMP(centre, frame->span_first + margin, frame->span_end - margin);
}

static double choose_time_s(const SfkAnalysisSettings *settings, const SfkFrame *frame,
                            double reassigned_s) {
    if (!settings->reassigns || frame->opens_span || frame->closes_span) {
        return frame->time_s;
    }
    if (settings->refinements > 0) {
        double most_s = FITTED_SHIFT_HOPS * frame->spacing_s;
        return CLAMP(reassigned_s, frame->time_s - most_s, frame->time_s + most_s);
    }
    return CLAMP(reassigned_s, (double)frame->span_first / settings->rate_hz,
                 (double)frame->span_end / settings->rate_hz);
}

/* Follows the sinusoid to another time. It may not grow far beyond the peak that was seen. */
static SfkBreakpoint move_to(const SfkSinusoid *found, double centre_s, double time_s,
                             double peak_amplitude) {
    double shift_s = time_s - centre_s;
    double glide_hz = found->chirp_hz_per_s * shift_s;
    double amplitude = found->amplitude * expf((float)(found->growth_per_s * shift_s));
    return (SfkBreakpoint){
        .time_s = time_s,
        .frequency_hz = (float)MAX(found->hz + glide_hz, 0.0),
        .amplitude =
            (float)CLAMP(amplitude, LEAST_GAIN * peak_amplitude, MOST_GAIN * peak_amplitude),
        .phase_rad = (float)sfk_wrap_phase(found->phase_rad +
                                           SFK_TAU * (found->hz + 0.5 * glide_hz) * shift_s),
    };
}

void sfk_peak_finder_run(SfkPeakFinder *finder, const float *samples, const SfkFrame *frame,
                         GArray *peaks) {
    const SfkAnalysisSettings *settings = finder->settings;
    gssize centre = choose_centre(finder, frame);
    double centre_s = (double)centre / settings->rate_hz;
    sfk_estimator_load(finder->estimator, samples + frame->span_first,
                       frame->span_end - frame->span_first, centre - frame->span_first);
    gsize count = find_candidates(finder);
    count = sfk_thin_candidates(finder->candidates, count, settings->resolution_hz,
                                (gsize)ceil(PEAKS_PER_TRACK * settings->max_tracks));
    g_array_set_size(peaks, count);
    for (gsize i = 0; i < count; i++) {
        const SfkCandidate *candidate = &finder->candidates[i];
        SfkSinusoid found = sfk_estimator_measure(finder->estimator, candidate->bin);
        double offset_s = sfk_spectrum_offset_s(finder->estimator->spectra[0], candidate->bin);
        double time_s = choose_time_s(settings, frame, centre_s + offset_s);
        g_array_index(peaks, SfkBreakpoint, i) =
            move_to(&found, centre_s, time_s, sqrtf(candidate->power));
    }
}
