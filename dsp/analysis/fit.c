#include "dsp/analysis/fit.h"

#include "dsp/analysis/equations.h"
#include "dsp/synthesis/oscillator.h"
#include "model/phase.h"

/* The most that a step may change a frequency, in cycles over a segment. */
#define MAX_GLIDE_CYCLES 0.15
/* A larger turn at one point would set the phase swirling under its louder neighbours. */
#define MAX_TURN_RAD 0.7
#define MAX_MISS_CYCLES 0.495
#define LEAST_SHARE 0.05
/* A frequency floor above this may leave the loudest sound of all in the residual. */
#define HIGH_FLOOR_HZ 30.0

struct SfkFitter {
    const SfkSegmentKernel *kernel;
    float *residual;
    gint64 frames;
    double rate_hz;
    float fade_from_hz;
    gboolean measures_exactly;
    /* Each of these has room for `capacity` points. */
    gsize capacity;
    SfkSegment *old;
    SfkSegment *segments;
    SfkLean *leans;
    SfkUnknowns *unknowns;
};

SfkFitter *sfk_fitter_new(float *residual, gsize frames, const SfkAnalysisSettings *settings) {
    double rate_hz = settings->rate_hz;
    SfkFitter *fitter = g_new(SfkFitter, 1);
    *fitter = (SfkFitter){sfk_segment_kernel_for(sfk_kernel_choose().name),
                          residual,
                          (gint64)frames,
                          rate_hz,
                          (float)(SFK_FADE_FROM * rate_hz),
                          settings->floor_hz > HIGH_FLOOR_HZ};
    return fitter;
}

void sfk_fitter_free(SfkFitter *fitter) {
    if (fitter) {
        g_free(fitter->old);
        g_free(fitter->segments);
        g_free(fitter->leans);
        g_free(fitter->unknowns);
        g_free(fitter);
    }
}

static void make_room(SfkFitter *fitter, gsize count) {
    if (count > fitter->capacity) {
        fitter->capacity = 2 * count;
        fitter->old = g_renew(SfkSegment, fitter->old, fitter->capacity);
        fitter->segments = g_renew(SfkSegment, fitter->segments, fitter->capacity);
        fitter->leans = g_renew(SfkLean, fitter->leans, fitter->capacity);
        fitter->unknowns = g_renew(SfkUnknowns, fitter->unknowns, fitter->capacity);
    }
}

/* The renderer fades partials near the Nyquist frequency. */
static inline float gain_at(const SfkFitter *fitter, const SfkBreakpoint *point) {
    if (G_LIKELY(point->frequency_hz <= fitter->fade_from_hz)) {
        return 1.0F;
    }
    float nyquist_hz = (float)(0.5 * fitter->rate_hz);
    return MAX(nyquist_hz - point->frequency_hz, 0.0F) / (nyquist_hz - fitter->fade_from_hz);
}

static inline void shape_segment(const SfkFitter *fitter, SfkSegment *segment,
                                 const SfkBreakpoint *from) {
    const SfkBreakpoint *to = from + 1;
    double span_s = to->time_s - from->time_s;
    double glide_cycles = 0.5 * ((double)to->frequency_hz - from->frequency_hz) * span_s;
    double miss = sfk_phase_miss_cycles(from, to);
    segment->start = from->phase_rad * (1.0 / SFK_TAU);
    segment->cycles = from->frequency_hz * span_s + glide_cycles + miss;
    segment->square = (float)(glide_cycles + 3.0 * miss);
    segment->cube = (float)(-2.0 * miss);
    segment->amplitude = from->amplitude * gain_at(fitter, from);
    segment->rise = to->amplitude * gain_at(fitter, to) - segment->amplitude;
}

/* As in the renderer, a time that is a rounding error past a sample counts as on it. */
static inline gint64 first_sample_from(const SfkFitter *fitter, double position) {
    return MIN((gint64)(position + (1.0 - 1e-6)), fitter->frames);
}

static void lay_segments(const SfkFitter *fitter, SfkSegment *segments, const SfkBreakpoint *points,
                         gsize count) {
    double from = points[0].time_s * fitter->rate_hz;
    gint64 first = first_sample_from(fitter, from);
    for (gsize i = 0; i + 1 < count; i++) {
        double to = points[i + 1].time_s * fitter->rate_hz;
        SfkSegment *segment = &segments[i];
        segment->first = first;
        segment->end = first_sample_from(fitter, to);
        /* The step of a segment far shorter than a sample would overflow, and is not needed. */
        double step_u = 1.0 / MAX(to - from, 1e-6);
        segment->first_u = MAX((double)first - from, 0.0) * step_u;
        segment->step_u = MIN(step_u, 1.0);
        shape_segment(fitter, segment, &points[i]);
        from = to;
        first = segment->end;
    }
}

void sfk_fitter_subtract(SfkFitter *fitter, const SfkRun *run) {
    gsize count = MIN(run->end + 1, run->partial->count) - run->first;
    make_room(fitter, count);
    lay_segments(fitter, fitter->segments, run->partial->points + run->first, count);
    fitter->kernel->replace(NULL, fitter->segments, count - 1, fitter->residual);
}

/* The mean of a squared carrier is a half, but over less than a cycle it can be nearly one, and a
 * step that assumed a half would overshoot. */
static inline float segment_weight(const SfkSegment *segment, float samples) {
    float half_turn_rad = (float)(G_PI * segment->cycles);
    return 0.5F * (samples + 1.0F) * (1.0F + 1.0F / (1.0F + half_turn_rad * half_turn_rad));
}

static void pose_unknowns(SfkFitter *fitter, const SfkRun *run, guint first, guint count) {
    const SfkBreakpoint *points = run->partial->points + first;
    for (guint i = 0; i < count; i++) {
        SfkUnknowns *unknowns = &fitter->unknowns[i];
        unknowns->amplitude = points[i].amplitude;
        unknowns->holds_phase = unknowns->holds_amplitude = FALSE;
        unknowns->span_s = 0.0F;
        if (i + 1 < count) {
            unknowns->span_s = (float)(points[i + 1].time_s - points[i].time_s);
            unknowns->weight =
                segment_weight(&fitter->old[i], unknowns->span_s * (float)fitter->rate_hz);
            fitter->leans[i].on[SFK_LEAN_FIRST_AMPLITUDE] *= gain_at(fitter, &points[i]);
            fitter->leans[i].on[SFK_LEAN_LAST_AMPLITUDE] *= gain_at(fitter, &points[i + 1]);
        }
    }
    /* Either end is a point outside the run, or else an end of the partial. */
    const guint ends[] = {0, count - 1};
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        SfkUnknowns *unknowns = &fitter->unknowns[ends[i]];
        unknowns->holds_phase = first + ends[i] < run->first || first + ends[i] >= run->end;
        unknowns->holds_amplitude = unknowns->holds_phase || unknowns->amplitude == 0.0F;
    }
}

/* A minimax polynomial, for angles up to MAX_TURN_RAD. */
static inline double small_arctangent(double slope) {
    double square = slope * slope;
    return slope * (0.9997083 + square * (-0.3272038 + square * (0.1637646 - square * 0.0530996)));
}

/* The steps in amplitude and phase are the two sides of one step in the complex plane, which
 * stays right when it is as large as the partial itself. Returns the turn. */
static inline double step_amplitude(SfkBreakpoint *point, double along, double turn_rad) {
    double real = point->amplitude + along;
    double imaginary = point->amplitude * turn_rad;
    double size;
    if (fabs(imaginary) < real * tan(MAX_TURN_RAD)) {
        size = sqrt(real * real + imaginary * imaginary);
        turn_rad = small_arctangent(imaginary / real);
    } else {
        size = real * cos(MAX_TURN_RAD) + fabs(imaginary) * sin(MAX_TURN_RAD);
        turn_rad = copysign(MAX_TURN_RAD, imaginary);
    }
    point->amplitude = (float)MAX(size, LEAST_SHARE * point->amplitude);
    return turn_rad;
}

static inline void apply_step(SfkBreakpoint *point, const SfkUnknowns *step, float span_s,
                              double rate_hz) {
    double turn_rad = step->phase_step_rad;
    /* The frequency of a silent end is barely heard, and would wander. */
    if (point->amplitude > 0.0F) {
        turn_rad = step_amplitude(point, step->amplitude_step, turn_rad);
        float most_hz = (float)MAX_GLIDE_CYCLES / span_s;
        float glide_hz = (float)(step->rate_step_rad_per_s * (1.0 / SFK_TAU));
        glide_hz = MAX(MIN(glide_hz, most_hz), MAX(-most_hz, -0.5F * point->frequency_hz));
        point->frequency_hz = MIN(point->frequency_hz + glide_hz, (float)(0.5 * rate_hz));
    } else {
        turn_rad = CLAMP(turn_rad, -MAX_TURN_RAD, MAX_TURN_RAD);
    }
    point->phase_rad = (float)sfk_wrap_phase(point->phase_rad + turn_rad);
}

/* Once a phase misses by half a cycle, the curve goes round the other way to reach it, and the step
 * does the opposite of what was meant. This turns one of the segment's ends back to just short. */
static void undo_flip(SfkBreakpoint *from, gboolean moves_last) {
    double miss = sfk_phase_miss_cycles(from, from + 1);
    double turn_rad = SFK_TAU * (copysign(1.0 - MAX_MISS_CYCLES, miss) - miss);
    SfkBreakpoint *point = moves_last ? from + 1 : from;
    point->phase_rad =
        (float)sfk_wrap_phase(point->phase_rad + (moves_last ? turn_rad : -turn_rad));
}

void sfk_fitter_improve(SfkFitter *fitter, const SfkRun *run) {
    guint first = run->first - (run->first > 0);
    guint count = MIN(run->end + 1, run->partial->count) - first;
    SfkBreakpoint *points = run->partial->points + first;
    make_room(fitter, count);
    lay_segments(fitter, fitter->old, points, count);
    (fitter->measures_exactly ? fitter->kernel->measure_exactly : fitter->kernel->measure)(
        fitter->old, count - 1, fitter->residual, fitter->leans);
    pose_unknowns(fitter, run, first, count);
    sfk_equations_solve(fitter->unknowns, fitter->leans, count);
    for (gsize i = run->first - first; i < run->end - first; i++) {
        const SfkUnknowns *step = &fitter->unknowns[i];
        apply_step(&points[i], step, MAX(i > 0 ? step[-1].span_s : 0.0F, step->span_s),
                   fitter->rate_hz);
    }
    for (gsize i = 0; i + 1 < count; i++) {
        fitter->segments[i] = fitter->old[i];
        shape_segment(fitter, &fitter->segments[i], &points[i]);
        if (fabs(fitter->segments[i].cycles - fitter->old[i].cycles) > 0.5) {
            undo_flip(&points[i], !fitter->unknowns[i + 1].holds_phase);
            for (gsize k = i - (i > 0); k <= i; k++) {
                shape_segment(fitter, &fitter->segments[k], &points[k]);
            }
        }
    }
    fitter->kernel->replace(fitter->old, fitter->segments, count - 1, fitter->residual);
}
