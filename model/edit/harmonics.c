#include "model/edit/harmonics.h"

#include "model/ops/pitch.h"
#include "model/partial-private.h"

#define FRAME_S 0.005
#define MAX_FRAMES 1e6
/* How far from its place a harmonic may be: a share of its frequency (about 45 cents), but never
 * more than a share of the fundamental, or high up everything would pass. */
#define SLACK 0.026
#define MAX_SLACK 0.25
/* The stretch B in f(n) = n f sqrt(1 + B n²) is tried in steps between these. */
#define MIN_STRETCH 1e-5
#define STRETCH_STEP 1.1
#define STRETCH_FAVOUR 1.05 /* how much better than none a stretch must fit */
#define FIT_WIDTH 0.05
#define MAX_FITTED_RATIO 30.0

enum {
    STRETCH_STEPS = 70
};

typedef struct {
    float amplitude;
    float hz; /* 0 where there is no fundamental */
} Frame;

typedef struct {
    Frame *frames;
    gsize count;
    double start_s;
    double frame_s;
} Track;

typedef struct {
    SfkSpan span;
    double ratio; /* to the fundamental */
    double weight;
} Candidate;

static gsize frame_at(const Track *track, double time_s) {
    return (gsize)CLAMP((time_s - track->start_s) / track->frame_s, 0.0, track->count - 1.0);
}

static void follow_span(Track *track, const SfkPartial *partial, const SfkSpan *span) {
    double from_s = fmax(span->from_s, sfk_partial_get_start_s(partial));
    double to_s = fmin(span->to_s, sfk_partial_get_end_s(partial));
    gsize cursor = 0;
    for (gsize i = frame_at(track, from_s); i <= frame_at(track, to_s); i++) {
        double time_s = track->start_s + ((double)i + 0.5) * track->frame_s;
        SfkBreakpoint point = sfk_partial_at_cursor(partial, CLAMP(time_s, from_s, to_s), &cursor);
        if (point.amplitude > track->frames[i].amplitude) {
            track->frames[i] = (Frame){point.amplitude, point.frequency_hz};
        }
    }
}

static Track follow(const SfkSelection *selection) {
    Track track;
    double end_s;
    sfk_selection_get_times(selection, &track.start_s, &end_s);
    track.frame_s = fmax(FRAME_S, (end_s - track.start_s) / MAX_FRAMES);
    track.count = (gsize)((end_s - track.start_s) / track.frame_s) + 1;
    track.frames = g_new0(Frame, track.count);
    gsize count;
    const SfkSpan *spans = sfk_selection_get_spans(selection, &count);
    for (gsize i = 0; i < count; i++) {
        const SfkSound *sound = sfk_selection_get_sound(selection);
        follow_span(&track, sfk_sound_get_partial(sound, spans[i].partial), &spans[i]);
    }
    return track;
}

/* A partial counts whole if most of its energy comes while the fundamental sounds. Otherwise it
 * goes on into another note, and only the shared time counts. */
static Candidate compare(const Track *track, const SfkPartial *partial, gsize index) {
    Candidate candidate = {{index, INFINITY, -INFINITY}};
    double start_s = sfk_partial_get_start_s(partial);
    double end_s = sfk_partial_get_end_s(partial);
    if (end_s < track->start_s || start_s > track->start_s + track->count * track->frame_s) {
        return candidate;
    }
    double energy = 0.0;
    double weighted_ratio = 0.0;
    gsize cursor = 0;
    for (gsize i = frame_at(track, start_s); i <= frame_at(track, end_s); i++) {
        double frame_start_s = track->start_s + (double)i * track->frame_s;
        double from_s = fmax(frame_start_s, start_s - SFK_PARTIAL_FADE_S);
        double to_s = fmin(frame_start_s + track->frame_s, end_s + SFK_PARTIAL_FADE_S);
        if (track->frames[i].hz > 0.0F) {
            SfkBreakpoint point = sfk_partial_at_cursor(partial, 0.5 * (from_s + to_s), &cursor);
            double share = (double)point.amplitude * point.amplitude * (to_s - from_s);
            energy += share;
            weighted_ratio += share * point.frequency_hz / track->frames[i].hz;
            candidate.span.from_s = fmin(candidate.span.from_s, from_s);
            candidate.span.to_s = to_s;
        }
    }
    if (energy > 0.5 * sfk_partial_get_energy(partial)) {
        candidate.span = (SfkSpan){index, -INFINITY, INFINITY};
    }
    candidate.ratio = energy > 0.0 ? weighted_ratio / energy : 0.0;
    candidate.weight = sqrt(energy * (candidate.ratio > 0.0 ? end_s - start_s + FRAME_S : 0.0));
    return candidate;
}

static double measure_fit(const GArray *candidates, double stretch) {
    double fit = 0.0;
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        double number = sfk_harmonic_number(candidate->ratio, stretch);
        if (candidate->ratio < MAX_FITTED_RATIO) {
            /* The high harmonics are weak, but it is they that show the stretch. */
            fit += candidate->weight * candidate->ratio *
                   fmax(1.0 - fabs(number - round(number)) / FIT_WIDTH, 0.0);
        }
    }
    return fit;
}

static double fit_stretch(const GArray *candidates) {
    double best = 0.0;
    double best_fit = STRETCH_FAVOUR * measure_fit(candidates, 0.0);
    for (int step = 0; step < STRETCH_STEPS; step++) {
        double stretch = MIN_STRETCH * pow(STRETCH_STEP, step);
        double fit = measure_fit(candidates, stretch);
        if (fit > best_fit) {
            best = stretch;
            best_fit = fit;
        }
    }
    return best;
}

SfkSelection *sfk_select_harmonics(const SfkSelection *fundamental, SfkHarmonics which) {
    const SfkSound *sound = sfk_selection_get_sound(fundamental);
    Track track = follow(fundamental);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        Candidate candidate = compare(&track, sfk_sound_get_partial(sound, i), i);
        if (candidate.ratio > 0.5) {
            g_array_append_val(candidates, candidate);
        }
    }
    g_free(track.frames);

    double stretch = fit_stretch(candidates);
    GArray *spans = sfk_spans_new();
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        double number = sfk_harmonic_number(candidate->ratio, stretch);
        double nearest = round(number);
        SfkHarmonics kind = fmod(nearest, 2.0) == 0.0 ? SFK_HARMONICS_EVEN : SFK_HARMONICS_ODD;
        if (fabs(number - nearest) <= fmin(SLACK * nearest, MAX_SLACK) &&
            (which == SFK_HARMONICS_ALL || which == kind)) {
            g_array_append_val(spans, candidate->span);
        }
    }
    return sfk_selection_new_take(sound, spans);
}
