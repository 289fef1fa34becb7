#include "dsp/analysis/tracking.h"

#include "dsp/analysis/prediction.h"
#include "dsp/analysis/track.h"
#include "model/units.h"

/* At a transient, a partial that grows by more than this is a new one. */
#define BREAKING_GROWTH 2.0
/* The cost of a link is its distance in drifts, plus these. */
#define COST_PER_NEPER 0.3
#define COST_PER_MISSED_FRAME 0.3
/* A lone peak would cost three breakpoints. */
#define MIN_TRACK_FRAMES 2

enum {
    NEIGHBOURS = 2
};

typedef struct {
    float cost;
    guint track;
    guint peak;
} Link;

struct SfkTracker {
    const SfkAnalysisSettings *settings;
    const GArray *frames;
    guint frame;
    guint sounding; /* the partials that reach the frame before, silent ends included */
    GArray *tracks;
    GArray *links;
    GPtrArray *partials;
};

SfkTracker *sfk_tracker_new(const SfkAnalysisSettings *settings, const GArray *frames) {
    SfkTracker *tracker = g_new0(SfkTracker, 1);
    tracker->settings = settings;
    tracker->frames = frames;
    tracker->tracks = g_array_new(FALSE, FALSE, sizeof(SfkTrack));
    tracker->links = g_array_new(FALSE, FALSE, sizeof(Link));
    tracker->partials = g_ptr_array_new_with_free_func((GDestroyNotify)sfk_partial_unref);
    return tracker;
}

static SfkTrack *track_at(const SfkTracker *tracker, guint index) {
    return &g_array_index(tracker->tracks, SfkTrack, index);
}

void sfk_tracker_free(SfkTracker *tracker) {
    if (!tracker) {
        return;
    }
    for (guint i = 0; i < tracker->tracks->len; i++) {
        g_array_unref(track_at(tracker, i)->points);
    }
    g_array_unref(tracker->tracks);
    g_array_unref(tracker->links);
    g_ptr_array_unref(tracker->partials);
    g_free(tracker);
}

static guint count_peaks_below(const GArray *peaks, double hz) {
    guint low = 0;
    guint high = peaks->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (g_array_index(peaks, SfkBreakpoint, middle).frequency_hz < hz) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void propose_links(SfkTracker *tracker, guint index, const GArray *peaks) {
    const SfkAnalysisSettings *settings = tracker->settings;
    const SfkTrack *track = track_at(tracker, index);
    guint steps = tracker->frame - track->last_frame;
    double hz = sfk_predict_hz(settings->tracker, (const SfkBreakpoint *)track->points->data,
                               track->points->len, steps);
    gboolean at_transient = sfk_frame_at(tracker->frames, tracker->frame)->opens_span;
    guint above = count_peaks_below(peaks, hz);
    for (guint i = above - MIN(above, NEIGHBOURS); i < MIN(above + NEIGHBOURS, peaks->len); i++) {
        const SfkBreakpoint *peak = &g_array_index(peaks, SfkBreakpoint, i);
        double distance = fabs(peak->frequency_hz - hz) / settings->drift_hz;
        float growth = peak->amplitude / sfk_track_last(track)->amplitude;
        if (distance <= 1.0 && !(at_transient && growth > BREAKING_GROWTH)) {
            double cost = distance + COST_PER_NEPER * fabsf(logf(growth)) +
                          COST_PER_MISSED_FRAME * (steps > 1);
            Link link = {(float)cost, index, i};
            g_array_append_val(tracker->links, link);
        }
    }
}

/* GLib's sort is stable, so ties keep their order. */
static int compare_links(gconstpointer first, gconstpointer second) {
    const Link *a = first;
    const Link *b = second;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

static void continue_tracks(SfkTracker *tracker, const GArray *peaks, guint8 *taken) {
    g_array_set_size(tracker->links, 0);
    for (guint i = 0; i < tracker->tracks->len; i++) {
        propose_links(tracker, i, peaks);
    }
    g_array_sort(tracker->links, compare_links);
    for (guint i = 0; i < tracker->links->len; i++) {
        const Link *link = &g_array_index(tracker->links, Link, i);
        SfkTrack *track = track_at(tracker, link->track);
        if (!taken[link->peak] && track->last_frame != tracker->frame) {
            taken[link->peak] = TRUE;
            sfk_track_extend(track, tracker->frames,
                             &g_array_index(peaks, SfkBreakpoint, link->peak), tracker->frame);
        }
    }
}

/* No track sleeps through the edge of a span. */
static void end_tracks(SfkTracker *tracker, gboolean ends_all) {
    const SfkFrame *frame =
        sfk_frame_at(tracker->frames, MIN(tracker->frame, tracker->frames->len - 1));
    guint gap = frame->opens_span || frame->closes_span ? 0 : tracker->settings->gap_frames;
    guint left = 0;
    for (guint i = 0; i < tracker->tracks->len; i++) {
        SfkTrack *track = track_at(tracker, i);
        if (!ends_all && tracker->frame - track->last_frame <= gap) {
            *track_at(tracker, left++) = *track;
        } else if (track->last_frame - track->first_frame + 1 < MIN_TRACK_FRAMES) {
            g_array_unref(track->points);
        } else {
            g_ptr_array_add(tracker->partials, sfk_track_finish(track, tracker->frames));
        }
    }
    g_array_set_size(tracker->tracks, left);
}

/* The loudest go first, while there is room both here and at their silent start. */
static guint begin_tracks(SfkTracker *tracker, const GArray *peaks, const guint8 *taken,
                          guint room) {
    g_array_set_size(tracker->links, 0);
    for (guint i = 0; i < peaks->len; i++) {
        if (!taken[i]) {
            Link link = {.cost = -g_array_index(peaks, SfkBreakpoint, i).amplitude, .peak = i};
            g_array_append_val(tracker->links, link);
        }
    }
    if (tracker->links->len > room) {
        g_array_sort(tracker->links, compare_links);
    }
    guint births = MIN(tracker->links->len, room);
    for (guint i = 0; i < births; i++) {
        guint peak = g_array_index(tracker->links, Link, i).peak;
        SfkTrack track =
            sfk_track_begin(&g_array_index(peaks, SfkBreakpoint, peak), tracker->frame);
        g_array_append_val(tracker->tracks, track);
    }
    return births;
}

void sfk_tracker_add_frame(SfkTracker *tracker, const GArray *peaks) {
    g_autofree guint8 *taken = g_new0(guint8, peaks->len + 1);
    guint carried = tracker->tracks->len;
    continue_tracks(tracker, peaks, taken);
    end_tracks(tracker, FALSE);
    guint room = tracker->settings->max_tracks - MAX(carried, tracker->sounding);
    tracker->sounding = carried + begin_tracks(tracker, peaks, taken, room);
    tracker->frame++;
}

GPtrArray *sfk_tracker_finish(SfkTracker *tracker) {
    end_tracks(tracker, TRUE);
    return g_ptr_array_ref(tracker->partials);
}
