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
#define LEAST_GAIN 0.1F
#define MOST_GAIN 2.0F
#define MOST_OCTAVES 100.0F

struct SfkPeakFinder {
    const SfkAnalysisSettings *settings;
    SfkEstimator *estimator;
    float least_power;
    gsize end_bin;
    /* Each of these has room for every bin. */
    float *powers;
    guint *bins;
    SfkCandidate *candidates;
    SfkRanking ranking;
};

SfkPeakFinder *sfk_peak_finder_new(const SfkAnalysisSettings *settings, const SfkWindow *window) {
    SfkPeakFinder *finder = g_new0(SfkPeakFinder, 1);
    finder->settings = settings;
    finder->estimator = sfk_estimator_new(settings, window);
    const SfkSpectrum *spectrum = finder->estimator->spectra[0];
    finder->least_power = (float)sfk_db_to_power(settings->floor_db);
    finder->end_bin =
        MIN(spectrum->bin_count - 1, (gsize)(settings->ceiling_hz / spectrum->bin_hz) + 2);
    gsize room = finder->end_bin + 2 * (gsize)(SFK_LANES + SFK_THINNING_MARGIN);
    finder->powers = g_new0(float, room);
    finder->bins = g_new(guint, room);
    finder->candidates = g_new(SfkCandidate, room);
    return finder;
}

void sfk_peak_finder_free(SfkPeakFinder *finder) {
    if (finder) {
        sfk_estimator_free(finder->estimator);
        g_free(finder->powers);
        g_free(finder->bins);
        g_free(finder->candidates);
        sfk_ranking_clear(&finder->ranking);
        g_free(finder);
    }
}

/* Repeats the last bin, so that every lane has one. */
static void pad_bins(guint *bins, gsize count) {
    for (gsize i = count; i < sfk_lanes_pad(count); i++) {
        bins[i] = bins[count - 1];
    }
}

/* Where maxima lie is hard to predict, so this loop and the next have no branches. Of two bins side
 * by side, only one can be a maximum. */
static gsize find_maxima(SfkPeakFinder *finder) {
    const float *powers = finder->powers;
    guint *bins = finder->bins;
    sfk_measure_powers(finder->estimator->spectra[0]->bins[SFK_FORM_PLAIN], finder->end_bin + 1,
                       finder->powers);
    gsize count = 0;
    for (guint bin = 1, end = (guint)finder->end_bin; bin < end; bin += SFK_LANES) {
        SfkFloats power = sfk_lanes_load(powers + bin);
        SfkInts is_maximum = (power >= finder->least_power) &
                             (power > sfk_lanes_load(powers + bin - 1)) &
                             (power >= sfk_lanes_load(powers + bin + 1));
        for (guint lane = 0; lane < SFK_LANES; lane += 2) {
            bins[count] = bin + lane - is_maximum[lane + 1];
            count -= is_maximum[lane] | is_maximum[lane + 1];
        }
    }
    return count - (count > 0 && bins[count - 1] >= finder->end_bin);
}

static inline SfkFloats find_hz(const SfkPeakFinder *finder, const guint *bins,
                                const SfkSlopes *slopes) {
    SfkInts numbers;
    memcpy(&numbers, bins, sizeof numbers);
    return __builtin_convertvector(numbers, SfkFloats) *
               (float)finder->estimator->spectra[0]->bin_hz +
           slopes->detuning_hz;
}

static gsize find_candidates(SfkPeakFinder *finder, SfkCandidate *candidates) {
    const SfkAnalysisSettings *settings = finder->settings;
    gsize maxima = find_maxima(finder);
    pad_bins(finder->bins, maxima);
    float crop_s = settings->crops ? (float)settings->crop_s : INFINITY;
    /* A sidelobe points at a frequency far from its own. */
    float most_hz =
        (float)(finder->estimator->spectra[0]->bin_hz + MAX_DETUNING_WIDTHS * settings->width_hz);
    gsize count = 0;
    for (gsize i = 0; i < maxima; i += SFK_LANES) {
        const guint *bins = finder->bins + i;
        SfkSlopes slopes = sfk_estimator_find_slopes(finder->estimator, bins);
        SfkFloats hz = find_hz(finder, bins, &slopes);
        SfkInts is_fit = (sfk_lanes_abs(slopes.offset_s) <= crop_s) &
                         (sfk_lanes_abs(slopes.detuning_hz) < most_hz) &
                         (hz >= (float)settings->floor_hz) & (hz < (float)settings->ceiling_hz) &
                         (SFK_LANE_NUMBERS < (float)(maxima - i));
        for (int lane = 0; lane < SFK_LANES; lane++) {
            candidates[count] = (SfkCandidate){hz[lane], slopes.power[lane], bins[lane]};
            count -= is_fit[lane];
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

/* The times that a frame's breakpoints may take. */
typedef struct {
    double centre_s;
    double earliest_s;
    double latest_s;
} Leeway;

static Leeway find_leeway(const SfkAnalysisSettings *settings, const SfkFrame *frame,
                          gssize centre) {
    double centre_s = (double)centre / settings->rate_hz;
    if (!settings->reassigns || frame->opens_span || frame->closes_span) {
        return (Leeway){centre_s, frame->time_s, frame->time_s};
    }
    if (settings->refinements > 0) {
        double most_s = FITTED_SHIFT_HOPS * frame->spacing_s;
        return (Leeway){centre_s, frame->time_s - most_s, frame->time_s + most_s};
    }
    return (Leeway){centre_s, frame->span_from_s, frame->span_to_s};
}

/* Follows each sinusoid to its own time. It may not grow far beyond the peak that was seen. */
static void make_points(const SfkPeakFinder *finder, const guint *bins, const Leeway *leeway,
                        SfkBreakpoint *points) {
    SfkSinusoids found = sfk_estimator_measure(finder->estimator, bins);
    SfkFloats shift_s =
        sfk_lanes_clamp(found.slopes.offset_s, (float)(leeway->earliest_s - leeway->centre_s),
                        (float)(leeway->latest_s - leeway->centre_s));
    SfkFloats hz = find_hz(finder, bins, &found.slopes);
    SfkFloats glide_hz = found.chirp_hz_per_s * shift_s;
    SfkFloats cycles = found.phase_rad * (float)(1.0 / SFK_TAU) + (hz + 0.5F * glide_hz) * shift_s;
    SfkFloats phase_rad = (cycles - sfk_lanes_round(cycles)) * (float)SFK_TAU;
    hz = sfk_lanes_max(hz + glide_hz, (SfkFloats){0});
    SfkFloats octaves = found.slopes.growth_per_s * shift_s * (float)(1.0 / G_LN2);
    SfkFloats amplitude =
        found.amplitude * sfk_lanes_exp2(sfk_lanes_clamp(octaves, -MOST_OCTAVES, MOST_OCTAVES));
    SfkFloats seen = sfk_lanes_sqrt(found.slopes.power);
    amplitude = sfk_lanes_min(sfk_lanes_max(amplitude, LEAST_GAIN * seen), MOST_GAIN * seen);
    for (int lane = 0; lane < SFK_LANES; lane++) {
        /* Rounding must not take a point out of its span. */
        double time_s = MAX(leeway->centre_s + shift_s[lane], leeway->earliest_s);
        points[lane] = (SfkBreakpoint){MIN(time_s, leeway->latest_s), hz[lane], amplitude[lane],
                                       0.0F, phase_rad[lane]};
    }
}

void sfk_peak_finder_run(SfkPeakFinder *finder, const float *samples, const SfkFrame *frame,
                         GArray *peaks) {
    const SfkAnalysisSettings *settings = finder->settings;
    gssize centre = choose_centre(finder, frame);
    sfk_estimator_load(finder->estimator, samples + frame->span_first,
                       frame->span_end - frame->span_first, centre - frame->span_first);
    SfkCandidate *candidates = finder->candidates + SFK_THINNING_MARGIN;
    gsize count = sfk_thin_candidates(
        candidates, find_candidates(finder, candidates), (float)settings->resolution_hz,
        (gsize)ceil(PEAKS_PER_TRACK * settings->max_tracks), &finder->ranking, finder->bins);
    pad_bins(finder->bins, count);
    g_array_set_size(peaks, sfk_lanes_pad(count));
    Leeway leeway = find_leeway(settings, frame, centre);
    for (gsize i = 0; i < count; i += SFK_LANES) {
        make_points(finder, finder->bins + i, &leeway, &g_array_index(peaks, SfkBreakpoint, i));
    }
    g_array_set_size(peaks, count);
}
