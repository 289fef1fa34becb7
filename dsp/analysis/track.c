#include "dsp/analysis/track.h"

#include "model/phase.h"

#include <string.h>

/* Reassignment can gather the peaks of several frames at one time. */
#define MIN_SPACING_FRAMES 0.2

enum {
    SPARE_POINTS = 32
};

static inline void append(SfkTrack *track, const SfkBreakpoint *point) {
    if (track->count == track->capacity) {
        track->capacity = 2 * track->capacity + SPARE_POINTS;
        track->points = g_renew(SfkBreakpoint, track->points, track->capacity);
    }
    track->points[track->count++] = *point;
}

void sfk_track_begin(SfkTrack *track, const SfkBreakpoint *peak, guint frame) {
    track->count = 0;
    track->first_frame = track->last_frame = frame;
    append(track, peak);
}

void sfk_track_clear(SfkTrack *track) {
    g_free(track->points);
    *track = (SfkTrack){0};
}

static double frame_s(const GArray *frames, guint index) {
    return sfk_frame_at(frames, index)->time_s;
}

static SfkBreakpoint point_between(const SfkBreakpoint *from, const SfkBreakpoint *to,
                                   double fraction) {
    SfkPhaseCurve curve = sfk_phase_curve(from, to);
    double offset_s = fraction * (to->time_s - from->time_s);
    return (SfkBreakpoint){
        .time_s = from->time_s + offset_s,
        .frequency_hz = (float)sfk_lerp(from->frequency_hz, to->frequency_hz, fraction),
        .amplitude = (float)sfk_lerp(from->amplitude, to->amplitude, fraction),
        .phase_rad = (float)sfk_wrap_phase(SFK_TAU * sfk_phase_curve_at(&curve, offset_s)),
    };
}

void sfk_track_extend(SfkTrack *track, const GArray *frames, const SfkBreakpoint *peak,
                      guint frame) {
    SfkBreakpoint last = *sfk_track_last(track);
    double from_s = frame_s(frames, track->last_frame);
    double span_s = frame_s(frames, frame) - from_s;
    if (peak->time_s - last.time_s >= MIN_SPACING_FRAMES * span_s) {
        for (guint missed = track->last_frame + 1; missed < frame; missed++) {
            SfkBreakpoint point =
                point_between(&last, peak, (frame_s(frames, missed) - from_s) / span_s);
            append(track, &point);
        }
        append(track, peak);
    } else if (track->count == 1 && peak->amplitude > last.amplitude) {
        track->points[0] = *peak;
    }
    track->last_frame = frame;
}

/* The silent end at frame `outer`, beside the point of frame `inner`. It moves with that point,
 * but never across the edge of a span. A point that was reassigned inwards lies near an abrupt
 * change, so its fade is shorter. */
static SfkBreakpoint silent_end(const SfkBreakpoint *point, const GArray *frames, guint inner,
                                guint outer) {
    const SfkFrame *frame = sfk_frame_at(frames, outer);
    double shift_s = frame->time_s - frame_s(frames, inner);
    double inwards = (frame_s(frames, inner) - point->time_s) / shift_s;
    shift_s *= CLAMP(1.0 - inwards, MIN_SPACING_FRAMES, 1.0);
    double to_frame_s = frame->time_s - point->time_s;
    if ((frame->opens_span || frame->closes_span) && to_frame_s * shift_s > 0.0) {
        shift_s = to_frame_s;
    }
    shift_s = MAX(shift_s, -point->time_s);
    return (SfkBreakpoint){
        .time_s = point->time_s + shift_s,
        .frequency_hz = point->frequency_hz,
        .phase_rad =
            (float)sfk_wrap_phase(point->phase_rad + SFK_TAU * point->frequency_hz * shift_s),
    };
}

SfkPartial *sfk_track_finish(const SfkTrack *track, const GArray *frames) {
    const SfkBreakpoint *points = track->points;
    guint count = track->count;
    guint fades_in = track->first_frame > 0 && points[0].time_s > 0.0;
    guint fades_out = track->last_frame + 1 < frames->len;
    SfkPartial *partial = sfk_partial_allocate(0, fades_in + count + fades_out);
    memcpy(partial->points + fades_in, points, count * sizeof *points);
    if (fades_in) {
        partial->points[0] = silent_end(points, frames, track->first_frame, track->first_frame - 1);
    }
    if (fades_out) {
        partial->points[fades_in + count] =
            silent_end(&points[count - 1], frames, track->last_frame, track->last_frame + 1);
    }
    return partial;
}
