/* The offline morph: each couple becomes one partial. */
#include "model/job-private.h"
#include "model/morph/couples.h"
#include "model/morph/pair.h"
#include "model/morph/timeline.h"
#include "model/parallel.h"
#include "model/partial-private.h"
#include "model/phase.h"
#include "model/source-rate.h"

/* A blend skips a source's point this soon after the last, unless that starts or ends a silence. */
#define MIN_GAP_S 0.002
/* Where weights or gain bend a long segment, it is cut into pieces this long. */
#define PIECE_S 0.016
/* Cutting also bends its phase, so one up to this long stays whole if it is as good as straight. */
#define MAX_WHOLE_S 0.2
#define STRAIGHT_AMPLITUDE 0.01
#define STRAIGHT_FREQUENCY 0.0005
/* A blend this long can take up half a cycle unheard, and so arrive at a source's own phase. */
#define MIN_LANDING_S 0.05

typedef struct {
    const SfkMorphPair *pair;
    const SfkBlend *blend;
    const SfkTimeline *timeline;
    const GArray *couples;
    SfkPartial **results;
} Morph;

/* One couple on its way through time. Arrays go by SfkSide. */
typedef struct {
    const Morph *morph;
    const SfkCouple *couple;
    gsize cursors[2];
    SfkBreakpoint sources[2]; /* at the time of the last point */
    double frequency_weight;  /* likewise */
    GArray *points;
    guint free_from; /* the last point whose phase is fixed */
    double phase_rad;
} Walk;

static gboolean borders_silence(const SfkPartial *partial, gsize index) {
    gsize last = MIN(index + 1, partial->count - 1);
    int silent = 0;
    int count = 0;
    for (gsize i = index - MIN(index, 1); i <= last; i++, count++) {
        silent += partial->points[i].amplitude == 0.0F;
    }
    return silent > 0 && silent < count;
}

static double find_next_point_s(const Walk *walk, int side, double time_s, double min_gap_s) {
    const SfkPartial *partial = walk->couple->partials[side];
    for (gsize i = walk->cursors[side]; partial && i < partial->count; i++) {
        double gap_s = partial->points[i].time_s - time_s;
        if (gap_s > min_gap_s || (gap_s > 0.0 && borders_silence(partial, i))) {
            return partial->points[i].time_s;
        }
    }
    return INFINITY;
}

/* Whether a side is heard now or on the way to its next point. */
static gboolean is_sounding(const Walk *walk, int side) {
    const SfkPartial *partial = walk->couple->partials[side];
    return partial &&
           (walk->sources[side].amplitude > 0.0F ||
            partial->points[MIN(walk->cursors[side] + 1, partial->count - 1)].amplitude > 0.0F);
}

static double find_next_blended_s(const Walk *walk, double time_s) {
    /* A point that both sides have costs nothing extra, so it is never skipped. */
    double a_s = find_next_point_s(walk, SFK_SIDE_A, time_s, 0.0);
    double b_s = find_next_point_s(walk, SFK_SIDE_B, time_s, 0.0);
    if (a_s == b_s || isinf(a_s) || isinf(b_s)) {
        return fmin(a_s, b_s);
    }
    return fmin(find_next_point_s(walk, SFK_SIDE_A, time_s, MIN_GAP_S),
                find_next_point_s(walk, SFK_SIDE_B, time_s, MIN_GAP_S));
}

/* Moves the walk's sources to the time, and blends them. */
static SfkBreakpoint blend_at(Walk *walk, double time_s) {
    const SfkPartial *const *partials = walk->couple->partials;
    for (int side = 0; side < 2; side++) {
        if (partials[side]) {
            walk->sources[side] =
                sfk_partial_at_cursor(partials[side], time_s, &walk->cursors[side]);
        }
    }
    SfkBlendMoment moment = sfk_timeline_get_moment(walk->morph->timeline, time_s);
    walk->frequency_weight = moment.weights.frequency;
    return sfk_blend_point(walk->morph->blend, &moment, walk->couple->label,
                           partials[0] ? &walk->sources[0] : NULL,
                           partials[1] ? &walk->sources[1] : NULL);
}

static gboolean is_on_line(double value, double from, double to, double fraction,
                           double tolerance) {
    return fabs(value - sfk_lerp(from, to, fraction)) <= tolerance;
}

/* Whether the blend from the last point to `to_s` needs no point in between. */
static gboolean runs_straight(const Walk *walk, double to_s) {
    const SfkBreakpoint *from = &g_array_index(walk->points, SfkBreakpoint, walk->points->len - 1);
    double span_s = to_s - from->time_s;
    if (span_s > MAX_WHOLE_S) {
        return FALSE;
    }
    Walk probe = *walk;
    SfkBreakpoint to = blend_at(&probe, to_s);
    double slack = STRAIGHT_AMPLITUDE * MAX(from->amplitude, to.amplitude);
    int pieces = (int)(2.0 * span_s / PIECE_S) + 2;
    for (int i = 1; i < pieces; i++) {
        double fraction = (double)i / pieces;
        SfkBreakpoint point = blend_at(&probe, from->time_s + fraction * span_s);
        if (!is_on_line(sfk_breakpoint_tone(&point), sfk_breakpoint_tone(from),
                        sfk_breakpoint_tone(&to), fraction, slack) ||
            !is_on_line(sfk_breakpoint_noise(&point), sfk_breakpoint_noise(from),
                        sfk_breakpoint_noise(&to), fraction, slack) ||
            !is_on_line(point.frequency_hz, from->frequency_hz, to.frequency_hz, fraction,
                        STRAIGHT_FREQUENCY * to.frequency_hz)) {
            return FALSE;
        }
    }
    return TRUE;
}

static double find_next_s(const Walk *walk, double time_s) {
    SfkStretch stretch = sfk_timeline_get_stretch(walk->morph->timeline, time_s);
    gboolean is_pure = stretch.pure_side >= 0;
    double next_s = is_pure ? find_next_point_s(walk, stretch.pure_side, time_s, 0.0)
                            : find_next_blended_s(walk, time_s);
    double cut_s = stretch.end_s;
    if (!is_pure && next_s - time_s > PIECE_S + MIN_GAP_S &&
        (is_sounding(walk, SFK_SIDE_A) || is_sounding(walk, SFK_SIDE_B))) {
        cut_s = fmin(cut_s, time_s + PIECE_S);
    }
    return next_s <= cut_s || runs_straight(walk, next_s) ? next_s : cut_s;
}

/* Measured phases hold detail that the frequencies lack. It is blended like everything else. */
static double blend_detail_rad(const Walk *walk, const SfkBreakpoint before[2]) {
    double weight = walk->frequency_weight;
    double sum_rad = 0.0;
    double total = 0.0;
    for (int side = 0; side < 2; side++) {
        const SfkBreakpoint *now = &walk->sources[side];
        double share = (before[side].amplitude + now->amplitude) *
                       (walk->couple->partials[!side] ? (side ? weight : 1.0 - weight) : 1.0);
        if (sfk_sound_get_phases_trusted(walk->morph->pair->sources[side])) {
            sum_rad += share * sfk_wrap_phase((double)now->phase_rad - before[side].phase_rad -
                                              sfk_phase_travel_rad(&before[side], now));
        }
        total += share;
    }
    return total > 0.0 ? sum_rad / total : 0.0;
}

/* Bends the phases since the last fixed one, so that the newest point has `phase_rad`. */
static void land_phase(Walk *walk, double phase_rad) {
    SfkBreakpoint *points = (SfkBreakpoint *)walk->points->data;
    guint last = walk->points->len - 1;
    double from_s = points[walk->free_from].time_s;
    double span_s = points[last].time_s - from_s;
    if (span_s >= MIN_LANDING_S) {
        double miss_rad = sfk_wrap_phase(phase_rad - walk->phase_rad);
        for (guint i = walk->free_from + 1; i <= last; i++) {
            points[i].phase_rad = (float)sfk_wrap_phase(
                points[i].phase_rad + miss_rad * (points[i].time_s - from_s) / span_s);
        }
        walk->phase_rad = phase_rad;
    }
    walk->free_from = last;
}

static void add_point(Walk *walk, double time_s) {
    const SfkBreakpoint before[] = {walk->sources[0], walk->sources[1]};
    SfkBreakpoint point = blend_at(walk, time_s);
    guint count = walk->points->len;
    const SfkBreakpoint *points = (const SfkBreakpoint *)walk->points->data;
    double own_phase_rad = point.phase_rad;
    if (count == 0 || (point.amplitude == 0.0F && points[count - 1].amplitude == 0.0F)) {
        /* A silence needs only its two ends, and none before the first sound. */
        if (count == 1 || (count > 1 && points[count - 2].amplitude == 0.0F)) {
            g_array_set_size(walk->points, --count);
        }
        walk->phase_rad = own_phase_rad;
        walk->free_from = count;
    } else {
        walk->phase_rad =
            sfk_wrap_phase(walk->phase_rad + sfk_phase_travel_rad(&points[count - 1], &point) +
                           blend_detail_rad(walk, before));
    }
    point.phase_rad = (float)walk->phase_rad;
    g_array_append_val(walk->points, point);

    int pure_side = sfk_timeline_get_stretch(walk->morph->timeline, time_s).pure_side;
    if (pure_side >= 0 && sfk_sound_get_phases_trusted(walk->morph->pair->sources[pure_side])) {
        land_phase(walk, own_phase_rad);
    }
}

static void blend_couple(gsize index, G_GNUC_UNUSED guint worker, gpointer data) {
    const Morph *morph = data;
    const SfkCouple *couple = &g_array_index(morph->couples, SfkCouple, index);
    const SfkPartial *either = couple->partials[couple->partials[SFK_SIDE_A] == NULL];
    g_autoptr(GArray) points =
        g_array_sized_new(FALSE, FALSE, sizeof(SfkBreakpoint), either->count);
    Walk walk = {.morph = morph, .couple = couple, .points = points};
    double time_s = sfk_partial_get_start_s(either);
    double end_s = sfk_partial_get_end_s(either);
    add_point(&walk, time_s);
    while (time_s < end_s) {
        time_s = fmin(find_next_s(&walk, time_s), end_s);
        add_point(&walk, time_s);
    }

    const SfkBreakpoint *all = (const SfkBreakpoint *)points->data;
    guint count = points->len;
    if (count > 1 && all[count - 1].amplitude == 0.0F && all[count - 2].amplitude == 0.0F) {
        count--;
    }
    if (count > 1 || all[0].amplitude > 0.0F) {
        int label = couple->label < morph->pair->first_matched_label ? couple->label : 0;
        morph->results[index] = sfk_partial_new(label, all, count);
    }
}

/* Those of the source that the result is nearer to half-way through. */
static const SfkMarkers *choose_markers(const SfkMorphPair *pair, const SfkBlend *blend) {
    SfkSide nearer = sfk_blend_weights_at(blend, 0.5 * pair->duration_s).amplitude > 0.5;
    const SfkMarkers *markers = sfk_sound_get_markers(pair->sources[nearer]);
    return markers ? markers : sfk_sound_get_markers(pair->sources[!nearer]);
}

SfkSound *sfk_morph_blend(const SfkMorphPair *pair, const SfkOptions *options, SfkJob *job,
                          GError **error) {
    g_autoptr(SfkBlend) blend = sfk_blend_new(options, pair);
    g_autoptr(GArray) couples = sfk_couples_list(pair->sources[0], pair->sources[1]);
    SfkJob measuring = sfk_job_stage(job, 0.0, 0.4);
    g_autoptr(SfkTimeline) timeline =
        sfk_timeline_new(blend, couples, pair->duration_s, &measuring, error);
    if (!timeline) {
        return NULL;
    }
    g_autofree SfkPartial **results = g_new0(SfkPartial *, couples->len);
    Morph morph = {pair, blend, timeline, couples, results};
    SfkJob blending = sfk_job_stage(job, 0.4, 1.0);
    gboolean is_done = sfk_parallel_for(&blending, couples->len, blend_couple, &morph, error);

    g_autoptr(SfkSoundBuilder) builder = sfk_sound_builder_new(NULL);
    for (guint i = 0; i < couples->len; i++) {
        sfk_sound_builder_take(builder, results[i]);
    }
    sfk_sound_builder_set_noise_width_hz(builder, sfk_blend_noise_width_hz(blend, pair));
    sfk_sound_builder_set_source_rate_hz(
        builder, sfk_find_higher_rate_hz(pair->sources[SFK_SIDE_A], pair->sources[SFK_SIDE_B]));
    sfk_sound_builder_set_markers(builder, choose_markers(pair, blend));
    return is_done ? sfk_sound_builder_build(builder) : NULL;
}
