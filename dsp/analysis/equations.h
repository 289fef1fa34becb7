/* The normal equations of a run of breakpoints. Each point is tied only to its neighbours. */
#pragma once

#include "dsp/analysis/segment.h"

/* Amplitudes make one system, and phases with their rates make another. */
typedef struct {
    /* The caller's. */
    float amplitude;
    float span_s; /* to the next point */
    float weight; /* the sum of the squared carrier on the way there */
    gboolean holds_amplitude;
    gboolean holds_phase;

    /* The solution. It is zero where the point is held, or where nothing determines it. */
    double amplitude_step;
    double phase_step_rad;
    double rate_step_rad_per_s;

    /* How the next point's steps lessen these. */
    double amplitude_tie;
    double phase_ties[2][2];
} SfkUnknowns;

/* There is a lean for each point but the last. */
void sfk_equations_solve(SfkUnknowns *points, const SfkLean *leans, gsize count);
