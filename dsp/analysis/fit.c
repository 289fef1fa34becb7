#include "dsp/analysis/fit.h"

#include "dsp/analysis/banded.h"
#include "dsp/analysis/correlation.h"
#include "model/units.h"

/* Each is a share of the diagonal (Marquardt, 1963). */
#define AMPLITUDE_DAMPING 0.05
#define PHASE_DAMPING 0.05
#define FREQUENCY_DAMPING 0.5
/* The most that a step may change a frequency, in cycles over a segment. */
#define MAX_GLIDE_CYCLES 0.15
/* A larger turn at one point would set the phase swirling under its louder neighbours. */
#define MAX_TURN_RAD 0.7
#define LEAST_SHARE 0.05

struct SfkFitter {
    SfkCanvas residual;
    SfkOscillator subtractor;
    SfkBanded amplitudes; /* one unknown for each point */
    SfkBanded phases;     /* two: radians, and radians a second */
};

SfkFitter *sfk_fitter_new(const SfkCanvas *residual, double rate_hz) {
    SfkFitter *fitter = g_new0(SfkFitter, 1);
    fitter->residual = *residual;
    fitter->subtractor = (SfkOscillator){sfk_kernel_choose().run, rate_hz, .tone_gain = -1.0F};
    return fitter;
}

void sfk_fitter_free(SfkFitter *fitter) {
    if (fitter) {
        sfk_banded_clear(&fitter->amplitudes);
        sfk_banded_clear(&fitter->phases);
        g_free(fitter);
    }
}

static void subtract_segments(SfkFitter *fitter, const SfkBreakpoint *points, guint count) {
    for (guint i = 0; i + 1 < count; i++) {
        sfk_oscillator_draw(&fitter->subtractor, &points[i], &points[i + 1], 0, &fitter->residual);
    }
}

void sfk_fitter_subtract(SfkFitter *fitter, const SfkRun *run) {
    guint end = MIN(run->end + 1, run->partial->count);
    subtract_segments(fitter, run->partial->points + run->first, end - run->first);
}

static void add_amplitude_terms(SfkBandedRow *rows, const SfkCorrelation *sums, double weight) {
    rows[0].right += sums->in_phase[0] - sums->in_phase[1];
    rows[1].right += sums->in_phase[1];
    rows[0].cells[0] += weight / 3.0;
    rows[0].cells[1] += weight / 6.0;
    rows[1].cells[0] += weight / 3.0;
}

/* Cubic phase is a sum of the four Hermite polynomials, weighted by the phase and frequency at
 * either end. Their products, under the squared amplitude, come from Gauss quadrature. */
static void add_phase_terms(SfkBandedRow *rows, const SfkCorrelation *sums, double weight,
                            const SfkBreakpoint *from) {
    static const double nodes[] = {0.0694318442, 0.3300094782, 0.6699905218, 0.9305681558};
    static const double node_weights[] = {0.1739274226, 0.3260725774, 0.3260725774, 0.1739274226};
    double span_s = from[1].time_s - from->time_s;
    const double *m = sums->quadrature;
    rows[0].right += m[0] - 3.0 * m[2] + 2.0 * m[3];
    rows[1].right += (m[1] - 2.0 * m[2] + m[3]) * span_s;
    rows[2].right += 3.0 * m[2] - 2.0 * m[3];
    rows[3].right += (m[3] - m[2]) * span_s;
    for (gsize node = 0; node < G_N_ELEMENTS(nodes); node++) {
        double u = nodes[node];
        double rise = u * u * (3.0 - 2.0 * u);
        double basis[] = {1.0 - rise, u * (1.0 - u) * (1.0 - u) * span_s, rise,
                          u * u * (u - 1.0) * span_s};
        double amplitude = sfk_lerp(from->amplitude, from[1].amplitude, u);
        double scale = weight * node_weights[node] * amplitude * amplitude;
        for (int row = 0; row < 4; row++) {
            for (int column = row; column < 4; column++) {
                rows[row].cells[column - row] += scale * basis[row] * basis[column];
            }
        }
    }
}

/* The mean of a squared carrier is a half, but over less than a cycle it can be nearly one, and a
 * step that assumed a half would overshoot. */
static double segment_weight(const SfkBreakpoint *from, double rate_hz) {
    double span_s = from[1].time_s - from->time_s;
    double turn_rad = G_PI * (from->frequency_hz + from[1].frequency_hz) * span_s;
    return 0.5 * (span_s * rate_hz + 1.0) * (1.0 + 1.0 / (1.0 + 0.25 * turn_rad * turn_rad));
}

static gboolean is_silent_end(const SfkPartial *partial, guint index) {
    return (index == 0 || index + 1 == partial->count) && partial->points[index].amplitude == 0.0F;
}

static void constrain(SfkFitter *fitter, const SfkRun *run, guint first, guint count) {
    for (gsize i = 0; i < count; i++) {
        fitter->amplitudes.rows[i].cells[0] *= 1.0 + AMPLITUDE_DAMPING;
        fitter->phases.rows[2 * i].cells[0] *= 1.0 + PHASE_DAMPING;
        fitter->phases.rows[2 * i + 1].cells[0] *= 1.0 + FREQUENCY_DAMPING;
        gboolean is_outside = first + i < run->first || first + i >= run->end;
        if (is_outside || is_silent_end(run->partial, first + i)) {
            sfk_banded_hold(&fitter->amplitudes, i);
        }
        if (is_outside) {
            sfk_banded_hold(&fitter->phases, 2 * i);
            sfk_banded_hold(&fitter->phases, 2 * i + 1);
        }
    }
}

/* The steps in amplitude and phase are the two sides of one step in the complex plane, which
 * stays right when it is as large as the partial itself. */
static void apply_step(SfkBreakpoint *point, double along, double turn_rad, double glide_hz,
                       double span_s, double rate_hz) {
    if (point->amplitude > 0.0F) {
        float real = (float)(point->amplitude + along);
        float imaginary = (float)(point->amplitude * turn_rad);
        turn_rad = atan2f(imaginary, real);
        float size = sqrtf(real * real + imaginary * imaginary);
        if (fabs(turn_rad) > MAX_TURN_RAD) {
            size *= cosf((float)(fabs(turn_rad) - MAX_TURN_RAD));
        }
        point->amplitude = MAX(size, (float)LEAST_SHARE * point->amplitude);
    }
    turn_rad = CLAMP(turn_rad, -MAX_TURN_RAD, MAX_TURN_RAD);
    point->phase_rad = (float)sfk_wrap_phase(point->phase_rad + turn_rad);
    double most_hz = MAX_GLIDE_CYCLES / span_s;
    double hz = point->frequency_hz + CLAMP(glide_hz, -most_hz, most_hz);
    point->frequency_hz = (float)CLAMP(hz, 0.5 * point->frequency_hz, 0.5 * rate_hz);
}

void sfk_fitter_improve(SfkFitter *fitter, const SfkRun *run) {
    double rate_hz = fitter->subtractor.rate_hz;
    guint first = run->first - (run->first > 0);
    guint count = MIN(run->end + 1, run->partial->count) - first;
    SfkBreakpoint *points = run->partial->points + first;
    sfk_banded_reset(&fitter->amplitudes, count);
    sfk_banded_reset(&fitter->phases, 2 * (gsize)count);
    for (gsize i = 0; i + 1 < count; i++) {
        SfkCorrelation sums =
            sfk_correlate_and_restore(&fitter->subtractor, &points[i], &fitter->residual);
        double weight = segment_weight(&points[i], rate_hz);
        add_amplitude_terms(fitter->amplitudes.rows + i, &sums, weight);
        add_phase_terms(fitter->phases.rows + 2 * i, &sums, weight, &points[i]);
    }
    constrain(fitter, run, first, count);
    sfk_banded_solve(&fitter->amplitudes);
    sfk_banded_solve(&fitter->phases);
    for (gsize i = run->first - first; i < run->end - first; i++) {
        double before_s = i > 0 ? points[i].time_s - points[i - 1].time_s : 0.0;
        double after_s = i + 1 < count ? points[i + 1].time_s - points[i].time_s : 0.0;
        /* The frequency of a silent end is barely heard, and would wander. */
        gboolean is_end = points[i].amplitude == 0.0F;
        double glide_hz = is_end ? 0.0 : fitter->phases.rows[2 * i + 1].right / SFK_TAU;
        apply_step(&points[i], fitter->amplitudes.rows[i].right, fitter->phases.rows[2 * i].right,
                   glide_hz, MAX(before_s, after_s), rate_hz);
    }
    subtract_segments(fitter, points, count);
}
