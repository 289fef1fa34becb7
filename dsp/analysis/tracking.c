#include "dsp/analysis/tracking.h"

#include "dsp/analysis/prediction.h"
#include "dsp/analysis/ranking.h"
#include "dsp/analysis/track.h"
#include "model/lanes.h"

/* At a transient, a partial that grows by more than this is a new one. */
#define BREAKING_OCTAVES 1.0F
/* The cost of a link is its distance in drifts, plus these. */
#define COST_PER_OCTAVE (0.3F * (float)G_LN2)
#define COST_PER_MISSED_FRAME 0.3F
/* A lone peak would cost three breakpoints. */
#define MIN_TRACK_FRAMES 2

enum {
    /* A track looks at this many peaks on either side: one for each lane. */
    NEIGHBOURS = SFK_LANES / 2,
    NO_PEAK = -1,
};

typedef struct {
    guint track;
    guint peak;
} Link;

typedef struct {
    SfkTrack track;
    float octaves; /* the logarithm of its last amplitude */
    int peak;      /* that it takes in this frame */
} Follower;

struct SfkTracker {
    const SfkAnalysisSettings *settings;
    const GArray *frames;
    guint frame;
    guint sounding; /* the partials that reach the frame before, silent ends included */
    /* There are max_tracks of them. Those after the first `active` wait to be used again. */
    Follower *followers;
    guint active;
    Link *links;
    SfkRanking ranking;
    GPtrArray *partials;
    /* This frame's peaks. The floats have NEIGHBOURS at either end that nothing can reach. */
    float *peak_hz;
    float *peak_octaves;
    guint8 *taken;
};

SfkTracker *sfk_tracker_new(const SfkAnalysisSettings *settings, const GArray *frames) {
    SfkTracker *tracker = g_new0(SfkTracker, 1);
    gsize room = settings->max_tracks + 2 * (gsize)SFK_LANES;
    tracker->settings = settings;
    tracker->frames = frames;
    tracker->followers = g_new0(Follower, room);
    tracker->links = g_new(Link, room * SFK_LANES);
    sfk_ranking_reserve(&tracker->ranking, room * SFK_LANES);
    tracker->partials = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_partial_unref);
    tracker->peak_hz = g_new0(float, room);
    tracker->peak_octaves = g_new0(float, room);
    tracker->taken = g_new(guint8, room);
    return tracker;
}

void sfk_tracker_free(SfkTracker *tracker) {
    if (!tracker) {
        return;
    }
    for (guint i = 0; i < tracker->settings->max_tracks; i++) {
        sfk_track_clear(&tracker->followers[i].track);
    }
    g_free(tracker->followers);
    g_free(tracker->links);
    sfk_ranking_clear(&tracker->ranking);
    g_ptr_array_unref(tracker->partials);
    g_free(tracker->peak_hz);
    g_free(tracker->peak_octaves);
    g_free(tracker->taken);
    g_free(tracker);
}

static void load_peaks(SfkTracker *tracker, const SfkBreakpoint *peaks, guint count) {
    float *hz = tracker->peak_hz + NEIGHBOURS;
    float *octaves = tracker->peak_octaves + NEIGHBOURS;
    for (guint i = 0; i < count; i++) {
        hz[i] = peaks[i].frequency_hz;
        octaves[i] = peaks[i].amplitude;
    }
    for (guint i = 0; i < count; i += SFK_LANES) {
        sfk_lanes_store(octaves + i, sfk_lanes_log2(sfk_lanes_abs(sfk_lanes_load(octaves + i))));
    }
    for (int i = 0; i < NEIGHBOURS; i++) {
        hz[-1 - i] = hz[count + i] = INFINITY;
    }
    memset(tracker->taken, FALSE, count);
}

/* It takes the same steps whatever it finds, and so never waits on a wrong guess. */
static inline guint count_below(const float *values, guint count, float limit) {
    guint below = 0;
    for (; count > 1; count -= count / 2) {
        below += values[below + count / 2 - 1] < limit ? count / 2 : 0;
    }
    return below + (values[below] < limit);
}

static guint propose_links(SfkTracker *tracker, guint peak_count) {
    const SfkAnalysisSettings *settings = tracker->settings;
    float per_drift = (float)(1.0 / settings->drift_hz);
    float most_octaves =
        sfk_frame_at(tracker->frames, tracker->frame)->opens_span ? BREAKING_OCTAVES : INFINITY;
    guint count = 0;
    for (guint i = 0; i < tracker->active; i++) {
        Follower *follower = &tracker->followers[i];
        const SfkTrack *track = &follower->track;
        guint steps = tracker->frame - track->last_frame;
        float hz = (float)sfk_predict_hz(settings->tracker, track->points, track->count, steps);
        guint above = count_below(tracker->peak_hz + NEIGHBOURS, peak_count, hz);
        SfkFloats distance =
            sfk_lanes_abs(sfk_lanes_load(tracker->peak_hz + above) - hz) * per_drift;
        SfkFloats growth = sfk_lanes_load(tracker->peak_octaves + above) - follower->octaves;
        SfkInts is_near = (distance <= 1.0F) & (growth <= most_octaves);
        SfkFloats cost = distance + COST_PER_OCTAVE * sfk_lanes_abs(growth) +
                         COST_PER_MISSED_FRAME * (float)(steps > 1);
        follower->peak = NO_PEAK;
        for (guint lane = 0; lane < SFK_LANES; lane++) {
            tracker->links[count] = (Link){i, above + lane - NEIGHBOURS};
            tracker->ranking.keys[count] = cost[lane];
            count -= is_near[lane];
        }
    }
    return count;
}

static void continue_tracks(SfkTracker *tracker, const SfkBreakpoint *peaks, guint peak_count) {
    guint count = propose_links(tracker, peak_count);
    const guint *order = sfk_ranking_sort(&tracker->ranking, count);
    for (guint i = 0; i < count; i++) {
        Link link = tracker->links[order[i]];
        int *peak = &tracker->followers[link.track].peak;
        int is_free = !tracker->taken[link.peak] & (*peak == NO_PEAK);
        tracker->taken[link.peak] |= is_free;
        *peak += is_free * ((int)link.peak - NO_PEAK);
    }
    for (guint i = 0; i < tracker->active; i++) {
        Follower *follower = &tracker->followers[i];
        if (follower->peak != NO_PEAK) {
            sfk_track_extend(&follower->track, tracker->frames, &peaks[follower->peak],
                             tracker->frame);
            follower->octaves = tracker->peak_octaves[NEIGHBOURS + follower->peak];
        }
    }
}

/* No track sleeps through the edge of a span. */
static void end_tracks(SfkTracker *tracker, gboolean ends_all) {
    const SfkFrame *frame =
        sfk_frame_at(tracker->frames, MIN(tracker->frame, tracker->frames->len - 1));
    guint gap = frame->opens_span || frame->closes_span ? 0 : tracker->settings->gap_frames;
    for (guint i = tracker->active; i-- > 0;) {
        const SfkTrack *track = &tracker->followers[i].track;
        if (!ends_all && tracker->frame - track->last_frame <= gap) {
            continue;
        }
        if (track->last_frame - track->first_frame + 1 >= MIN_TRACK_FRAMES) {
            g_ptr_array_add(tracker->partials, sfk_track_finish(track, tracker->frames));
        }
        Follower ended = tracker->followers[i];
        tracker->followers[i] = tracker->followers[--tracker->active];
        tracker->followers[tracker->active] = ended;
    }
}

/* The loudest go first, while there is room both here and at their silent start. */
static guint begin_tracks(SfkTracker *tracker, const SfkBreakpoint *peaks, guint peak_count,
                          guint room) {
    guint count = 0;
    for (guint i = 0; i < peak_count; i++) {
        tracker->links[count].peak = i;
        tracker->ranking.keys[count] = peaks[i].amplitude;
        count += !tracker->taken[i];
    }
    const guint *order = count > room ? sfk_ranking_sort(&tracker->ranking, count) : NULL;
    guint births = MIN(count, room);
    for (guint i = 0; i < births; i++) {
        guint peak = tracker->links[order ? order[count - 1 - i] : i].peak;
        Follower *follower = &tracker->followers[tracker->active++];
        sfk_track_begin(&follower->track, &peaks[peak], tracker->frame);
        follower->octaves = tracker->peak_octaves[NEIGHBOURS + peak];
    }
    return births;
}

void sfk_tracker_add_frame(SfkTracker *tracker, const GArray *peaks) {
    g_assert(peaks->len <= tracker->settings->max_tracks);
    const SfkBreakpoint *points = (const SfkBreakpoint *)peaks->data;
    guint carried = tracker->active;
    load_peaks(tracker, points, peaks->len);
    continue_tracks(tracker, points, peaks->len);
    end_tracks(tracker, FALSE);
    guint room = tracker->settings->max_tracks - MAX(carried, tracker->sounding);
    tracker->sounding = carried + begin_tracks(tracker, points, peaks->len, room);
    tracker->frame++;
}

GPtrArray *sfk_tracker_finish(SfkTracker *tracker) {
    end_tracks(tracker, TRUE);
    return g_ptr_array_ref(tracker->partials);
}
