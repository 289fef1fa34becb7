#include "dsp/realtime/morph-stage.h"

#include "model/morph/pair.h"

/* A walk through two frames in the order of the output. Arrays go by SfkSide. */
typedef struct {
    const SfkStreamFrame *frames[2];
    gsize next[2];
    const SfkBreakpoint *points[2]; /* NULL for a side that lacks the current partial */
    SfkStreamPartial identity;
} Join;

/* Even serials for A and odd ones for B keep the sides apart, and each in its order. */
static SfkStreamPartial identify(const Join *join, SfkSide side) {
    const SfkStreamPartial *partial = &join->frames[side]->partials[join->next[side]];
    return (SfkStreamPartial){.label = partial->label,
                              .serial = partial->serial ? 2 * partial->serial + side : 0};
}

static gboolean join_next(Join *join) {
    gboolean takes[2] = {join->next[0] < join->frames[0]->count,
                         join->next[1] < join->frames[1]->count};
    if (takes[SFK_SIDE_A] && takes[SFK_SIDE_B]) {
        SfkStreamPartial a = identify(join, SFK_SIDE_A);
        SfkStreamPartial b = identify(join, SFK_SIDE_B);
        int order = sfk_stream_order(&a, &b);
        takes[SFK_SIDE_A] = order <= 0;
        takes[SFK_SIDE_B] = order >= 0;
    }
    for (int side = 0; side < 2; side++) {
        join->points[side] = NULL;
        if (takes[side]) {
            join->identity = identify(join, side);
            join->points[side] = &join->frames[side]->partials[join->next[side]++].point;
        }
    }
    return join->points[SFK_SIDE_A] || join->points[SFK_SIDE_B];
}

void sfk_stream_morph(const SfkBlend *blend, SfkMorphWeights weights, const SfkStreamFrame *a,
                      const SfkStreamFrame *b, SfkStreamFrame *out) {
    double time_s = a->count ? a->partials[0].point.time_s : 0.0;
    SfkBlendMoment moment = sfk_blend_start(blend, weights, time_s);
    for (Join join = {.frames = {a, b}}; join_next(&join);) {
        sfk_blend_measure(blend, &moment, join.points[SFK_SIDE_A], join.points[SFK_SIDE_B]);
    }
    sfk_blend_settle(blend, &moment);

    out->count = 0;
    for (Join join = {.frames = {a, b}}; out->count < out->capacity && join_next(&join);) {
        join.identity.point = sfk_blend_point(blend, &moment, join.identity.label,
                                              join.points[SFK_SIDE_A], join.points[SFK_SIDE_B]);
        out->partials[out->count++] = join.identity;
    }
}
