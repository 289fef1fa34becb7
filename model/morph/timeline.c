#include "model/morph/timeline.h"

#include "model/job-private.h"
#include "model/morph/couples.h"
#include "model/morph/pair.h"
#include "model/partial-private.h"

/* A power of two, so that times on the grid are exact. A step in an envelope takes this long. */
#define HOP_S (1.0 / 256.0)
#define MAX_MOMENTS 1e6

typedef struct {
    SfkBlendMoment moment;
    SfkStretch stretch; /* from here to the next cell */
} Cell;

struct SfkTimeline {
    Cell *cells;
    gsize count;
    double hop_s;
};

static int find_pure_side(const SfkMorphWeights *weights) {
    double sum = weights->frequency + weights->amplitude + weights->noisiness;
    if (sum == 0.0) {
        return SFK_SIDE_A;
    }
    return sum == SFK_LANE_COUNT ? SFK_SIDE_B : -1;
}

static void mark_stretches(SfkTimeline *timeline) {
    Cell *cells = timeline->cells;
    gsize last = timeline->count - 1;
    cells[last].stretch = (SfkStretch){find_pure_side(&cells[last].moment.weights), INFINITY};
    for (gsize i = last; i-- > 0;) {
        int side = find_pure_side(&cells[i].moment.weights);
        side = side == find_pure_side(&cells[i + 1].moment.weights) ? side : -1;
        cells[i].stretch = side == cells[i + 1].stretch.pure_side
                               ? cells[i + 1].stretch
                               : (SfkStretch){side, (double)(i + 1) * timeline->hop_s};
    }
}

static gsize find_cell(const SfkTimeline *timeline, double time_s) {
    return (gsize)CLAMP(time_s / timeline->hop_s, 0.0, (double)(timeline->count - 1));
}

static void measure_couple(SfkTimeline *timeline, const SfkBlend *blend, const SfkCouple *couple) {
    const SfkPartial *const *partials = couple->partials;
    const SfkPartial *either = partials[0] ? partials[0] : partials[1];
    gsize last = find_cell(timeline, sfk_partial_get_end_s(either) + SFK_PARTIAL_FADE_S);
    gsize cursors[2] = {0, 0};
    for (gsize i = find_cell(timeline, sfk_partial_get_start_s(either)); i <= last; i++) {
        SfkBlendMoment *moment = &timeline->cells[i].moment;
        if (moment->weights.amplitude <= 0.0 || moment->weights.amplitude >= 1.0) {
            continue;
        }
        SfkBreakpoint points[2];
        for (int side = 0; side < 2; side++) {
            if (partials[side]) {
                points[side] = sfk_partial_at_cursor(partials[side], (double)i * timeline->hop_s,
                                                     &cursors[side]);
            }
        }
        sfk_blend_measure(blend, moment, partials[0] ? &points[0] : NULL,
                          partials[1] ? &points[1] : NULL);
    }
}

SfkTimeline *sfk_timeline_new(const SfkBlend *blend, const GArray *couples, double duration_s,
                              SfkJob *job, GError **error) {
    g_autoptr(SfkTimeline) timeline = g_new(SfkTimeline, 1);
    timeline->hop_s = HOP_S;
    while (duration_s / timeline->hop_s > MAX_MOMENTS) {
        timeline->hop_s *= 2.0;
    }
    timeline->count = (gsize)(duration_s / timeline->hop_s) + 2;
    timeline->cells = g_new(Cell, timeline->count);
    for (gsize i = 0; i < timeline->count; i++) {
        double time_s = (double)i * timeline->hop_s;
        timeline->cells[i].moment =
            sfk_blend_start(blend, sfk_blend_weights_at(blend, time_s), time_s);
    }
    mark_stretches(timeline);
    for (guint i = 0; i < couples->len; i++) {
        if (!sfk_job_step(job, (double)i / couples->len, error)) {
            return NULL;
        }
        measure_couple(timeline, blend, &g_array_index(couples, SfkCouple, i));
    }
    for (gsize i = 0; i < timeline->count; i++) {
        sfk_blend_settle(blend, &timeline->cells[i].moment);
    }
    return g_steal_pointer(&timeline);
}

void sfk_timeline_free(SfkTimeline *timeline) {
    if (timeline) {
        g_free(timeline->cells);
        g_free(timeline);
    }
}

SfkBlendMoment sfk_timeline_get_moment(const SfkTimeline *timeline, double time_s) {
    gsize cell = MIN(find_cell(timeline, time_s), timeline->count - 2);
    double fraction = time_s / timeline->hop_s - (double)cell;
    return sfk_blend_between(&timeline->cells[cell].moment, &timeline->cells[cell + 1].moment,
                             CLAMP(fraction, 0.0, 1.0));
}

SfkStretch sfk_timeline_get_stretch(const SfkTimeline *timeline, double time_s) {
    return timeline->cells[find_cell(timeline, time_s)].stretch;
}
