#include "model/morph/series.h"

#include "model/ops/levels.h"
#include "model/ops/pitch.h"
#include "model/ops/votes.h"
#include "model/partial-private.h"
#include "model/units.h"

#define HOP_S 0.01
#define MAX_FRAMES 1e6
/* Frames whose tone has less than this share of the loudest frame's power tell nothing. */
#define QUIET_POWER 1e-4
/* Labels count harmonics if this share of the power lies within HARMONIC_REACH of its place. */
#define HARMONIC_SHARE 0.8
#define HARMONIC_REACH 0.25
/* Harmonic n tells the fundamental n times as precisely, until stiffness starts to stretch it. */
#define MAX_PRECISION 5
/* A swing of pitch that is this narrow, and is over within VIBRATO_FRAMES, is vibrato. */
#define VIBRATO_CENTS 100.0

enum {
    VIBRATO_FRAMES = 51
};

typedef struct {
    double power;
    double weight;
    double hz_sum; /* of the fundamental that each partial implies, weighted */
    double near_power;
} Frame;

static double choose_hop_s(double duration_s) {
    return MAX(HOP_S, duration_s / MAX_FRAMES);
}

/* The first pass sums each frame's fundamental, and the second finds what lies near it. */
static void tally_partial(const SfkPartial *partial, Frame *frames, double hop_s, int pass) {
    double precision = MIN(partial->label, MAX_PRECISION);
    gsize cursor = 0;
    gsize first = (gsize)ceil(MAX(sfk_partial_get_start_s(partial), 0.0) / hop_s);
    for (gsize i = first; (double)i * hop_s <= sfk_partial_get_end_s(partial); i++) {
        SfkBreakpoint point = sfk_partial_at_cursor(partial, (double)i * hop_s, &cursor);
        double power = pow(sfk_breakpoint_tone(&point), 2.0);
        double hz = (double)point.frequency_hz / partial->label;
        if (pass == 0) {
            frames[i].power += power;
            frames[i].weight += power * precision * precision;
            frames[i].hz_sum += power * precision * precision * hz;
        } else if (power > 0.0 && fabs(hz * frames[i].weight / frames[i].hz_sum - 1.0) <
                                      HARMONIC_REACH / precision) {
            frames[i].near_power += power;
        }
    }
}

static int common_divisor(int first, int second) {
    while (second != 0) {
        int rest = first % second;
        first = second;
        second = rest;
    }
    return first;
}

static SfkEnvelope *trace_fundamental(const Frame *frames, gsize count, double hop_s,
                                      int multiple) {
    Frame sum = {0};
    double loudest = 0.0;
    for (gsize i = 0; i < count; i++) {
        sum.power += frames[i].power;
        sum.near_power += frames[i].near_power;
        loudest = MAX(loudest, frames[i].power);
    }
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SfkEnvelopePoint));
    for (gsize i = 0; i < count; i++) {
        const Frame *frame = &frames[i];
        if (frame->power > QUIET_POWER * loudest &&
            frame->near_power > HARMONIC_SHARE * frame->power) {
            SfkEnvelopePoint point = {(double)i * hop_s, multiple * frame->hz_sum / frame->weight};
            g_array_append_val(points, point);
        }
    }
    return points->len > 0 && sum.near_power > HARMONIC_SHARE * sum.power
               ? sfk_envelope_new((const SfkEnvelopePoint *)points->data, points->len)
               : NULL;
}

SfkSeries sfk_series_from_labels(const SfkSound *sound) {
    double hop_s = choose_hop_s(sfk_sound_get_duration_s(sound));
    gsize count = (gsize)(sfk_sound_get_duration_s(sound) / hop_s) + 2;
    g_autofree Frame *frames = g_new0(Frame, count);
    int multiple = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
            const SfkPartial *partial = sfk_sound_get_partial(sound, i);
            if (partial->label > 0) {
                tally_partial(partial, frames, hop_s, pass);
                multiple = common_divisor(partial->label, multiple);
            }
        }
    }
    return (SfkSeries){trace_fundamental(frames, count, hop_s, multiple), 0.0, MAX(multiple, 1)};
}

void sfk_series_clear(SfkSeries *series) {
    g_clear_pointer(&series->hz, sfk_envelope_unref);
}

double sfk_series_get_ratio(const SfkSeries *series, int label) {
    return sfk_harmonic_ratio((double)label / series->multiple, series->inharmonicity);
}

double sfk_series_get_typical_hz(const SfkSeries *series, const SfkSound *sound) {
    g_autoptr(SfkLevels) levels = sfk_levels_measure(sound, HOP_S, 1);
    g_autofree SfkVote *votes = g_new(SfkVote, levels->frames);
    for (gsize i = 0; i < levels->frames; i++) {
        votes[i] = (SfkVote){sfk_envelope_at(series->hz, (double)i * levels->hop_s),
                             sqrt(sfk_levels_total(levels, i))};
    }
    return sfk_votes_quantile(votes, levels->frames, 0.5);
}

/* Points at the times of both, with values still to be filled in. */
static SfkEnvelopePoint *merge_times(const SfkEnvelope *first, const SfkEnvelope *second,
                                     gsize *count) {
    gsize first_count;
    gsize second_count;
    const SfkEnvelopePoint *firsts = sfk_envelope_get_points(first, &first_count);
    const SfkEnvelopePoint *seconds = sfk_envelope_get_points(second, &second_count);
    *count = first_count + second_count;
    SfkEnvelopePoint *points = g_new0(SfkEnvelopePoint, *count);
    for (gsize i = 0; i < *count; i++) {
        points[i].time_s = i < first_count ? firsts[i].time_s : seconds[i - first_count].time_s;
    }
    return points;
}

static SfkEnvelopePoint *copy_points(const SfkSeries *series, gsize *count) {
    const SfkEnvelopePoint *points = sfk_envelope_get_points(series->hz, count);
    return g_memdup2(points, *count * sizeof *points);
}

static void replace_points(SfkSeries *series, const SfkEnvelopePoint *points, gsize count) {
    sfk_envelope_unref(series->hz);
    series->hz = sfk_envelope_new(points, count);
}

void sfk_series_dilate(SfkSeries *series, const SfkTimePair *pairs, gsize count) {
    gsize point_count;
    g_autofree SfkEnvelopePoint *points = copy_points(series, &point_count);
    for (gsize i = 0; i < point_count; i++) {
        points[i].time_s = sfk_time_map_at(pairs, count, points[i].time_s);
    }
    replace_points(series, points, point_count);
}

void sfk_series_shift(SfkSeries *series, const SfkEnvelope *cents) {
    gsize count;
    g_autofree SfkEnvelopePoint *points = merge_times(series->hz, cents, &count);
    for (gsize i = 0; i < count; i++) {
        points[i].value = sfk_envelope_at(series->hz, points[i].time_s) *
                          sfk_cents_to_ratio(sfk_envelope_at(cents, points[i].time_s));
    }
    replace_points(series, points, count);
}

static double first_label_hz(const SfkSeries *series, double time_s) {
    return sfk_envelope_at(series->hz, time_s) / series->multiple;
}

SfkEnvelope *sfk_series_interval(const SfkSeries *from, const SfkSeries *to) {
    gsize count;
    g_autofree SfkEnvelopePoint *points = merge_times(from->hz, to->hz, &count);
    for (gsize i = 0; i < count; i++) {
        points[i].value =
            first_label_hz(to, points[i].time_s) / first_label_hz(from, points[i].time_s);
    }
    return sfk_envelope_new(points, count);
}

/* A running median removes vibrato and keeps the steps between notes. */
static double *filter_median(const double *hz, gsize count) {
    double *filtered = g_new(double, count);
    for (gsize i = 0; i < count; i++) {
        SfkVote votes[VIBRATO_FRAMES];
        gsize first = i - MIN(i, VIBRATO_FRAMES / 2);
        gsize width = MIN(i + VIBRATO_FRAMES / 2 + 1, count) - first;
        for (gsize k = 0; k < width; k++) {
            votes[k] = (SfkVote){hz[first + k], 1.0};
        }
        filtered[i] = sfk_votes_quantile(votes, width, 0.5);
    }
    return filtered;
}

static double *trace_notes_hz(const SfkSeries *series, gsize count, double hop_s) {
    g_autofree double *hz = g_new(double, count);
    for (gsize i = 0; i < count; i++) {
        hz[i] = first_label_hz(series, (double)i * hop_s);
    }
    g_autofree double *once = filter_median(hz, count);
    double *notes_hz = filter_median(once, count);
    double reach = sfk_cents_to_ratio(VIBRATO_CENTS);
    for (gsize i = 0; i < count; i++) {
        notes_hz[i] = CLAMP(notes_hz[i], hz[i] / reach, hz[i] * reach);
    }
    return notes_hz;
}

SfkEnvelope *sfk_series_retuning(const SfkSeries *from, const SfkSeries *to, double duration_s) {
    double hop_s = choose_hop_s(duration_s);
    gsize count = (gsize)(duration_s / hop_s) + 1;
    g_autofree double *from_hz = trace_notes_hz(from, count, hop_s);
    g_autofree double *to_hz = trace_notes_hz(to, count, hop_s);
    g_autofree SfkEnvelopePoint *points = g_new(SfkEnvelopePoint, count);
    for (gsize i = 0; i < count; i++) {
        points[i] =
            (SfkEnvelopePoint){(double)i * hop_s, sfk_ratio_to_cents(to_hz[i] / from_hz[i])};
    }
    return sfk_envelope_new(points, count);
}
