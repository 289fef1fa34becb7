/* Gaussian elimination, a point at a time. It needs no pivoting here. */
#include "dsp/analysis/equations.h"

/* Each is a share of the diagonal (Marquardt, 1963). */
#define AMPLITUDE_DAMPING 0.05
#define PHASE_DAMPING 0.05
#define RATE_DAMPING 0.5

/* One point's own block of both systems. */
typedef struct {
    double amplitude;
    double phase;
    double mixed;
    double rate;
    double rights[3]; /* for amplitude, phase and rate */
} Block;

/* Cubic phase is a sum of the four Hermite polynomials, weighted by the phase and rate at either
 * end. This integrates a product of two, under the squared amplitude. Each row is in 2520ths, and
 * is for the squared amplitude at the near end, the product of both, and the square at the far. */
static inline double integrate(const double *squares, int near, int both, int far) {
    return near * squares[0] + both * squares[1] + far * squares[2];
}

static inline void add_end(Block *block, const double *squares, double weight, double span_s) {
    block->amplitude += weight * ((1.0 + AMPLITUDE_DAMPING) / 3.0);
    block->phase += integrate(squares, 580, 280, 76) * (1.0 + PHASE_DAMPING);
    block->mixed += integrate(squares, 65, 50, 17) * span_s;
    block->rate += integrate(squares, 10, 10, 4) * ((1.0 + RATE_DAMPING) * span_s * span_s);
}

/* Solves for the point as if the next one stayed still. `inverse` gets the inverse of its block. */
static inline void solve_alone(SfkUnknowns *point, const Block *block, Block *inverse) {
    double determinant = block->phase * block->rate - block->mixed * block->mixed;
    double scale = determinant > 0.0 && !point->holds_phase ? 1.0 / determinant : 0.0;
    *inverse = (Block){
        .amplitude =
            block->amplitude > 0.0 && !point->holds_amplitude ? 1.0 / block->amplitude : 0.0,
        .phase = block->rate * scale,
        .mixed = -block->mixed * scale,
        .rate = block->phase * scale,
    };
    point->amplitude_step = inverse->amplitude * block->rights[0];
    point->phase_step_rad = inverse->phase * block->rights[1] + inverse->mixed * block->rights[2];
    point->rate_step_rad_per_s =
        inverse->mixed * block->rights[1] + inverse->rate * block->rights[2];
}

/* Completes the point's block with the segment after it, and returns the next point's. */
static inline Block eliminate(SfkUnknowns *point, Block block, const float *lean) {
    double span_s = point->span_s;
    double weight = point->weight;
    double first = point[0].amplitude;
    double last = point[1].amplitude;
    double scale = weight * (1.0 / 2520.0);
    double squares[] = {scale * first * first, scale * first * last, scale * last * last};
    double reversed[] = {squares[2], squares[1], squares[0]};
    add_end(&block, squares, weight, span_s);
    block.rights[0] += lean[SFK_LEAN_FIRST_AMPLITUDE];
    block.rights[1] += lean[SFK_LEAN_FIRST_PHASE];
    block.rights[2] += lean[SFK_LEAN_FIRST_SLOPE] * span_s;
    Block inverse;
    solve_alone(point, &block, &inverse);

    double amplitude_link = weight * (1.0 / 6.0);
    double links[2][2] = {
        {integrate(squares, 92, 140, 92), integrate(squares, 25, 34, 19) * -span_s},
        {integrate(squares, 19, 34, 25) * span_s, integrate(squares, 5, 8, 5) * -(span_s * span_s)},
    };
    double(*ties)[2] = point->phase_ties;
    point->amplitude_tie = inverse.amplitude * amplitude_link;
    for (int column = 0; column < 2; column++) {
        ties[0][column] = inverse.phase * links[0][column] + inverse.mixed * links[1][column];
        ties[1][column] = inverse.mixed * links[0][column] + inverse.rate * links[1][column];
    }
    Block next = {
        .amplitude = -amplitude_link * point->amplitude_tie,
        .phase = -links[0][0] * ties[0][0] - links[1][0] * ties[1][0],
        .mixed = -links[0][0] * ties[0][1] - links[1][0] * ties[1][1],
        .rate = -links[0][1] * ties[0][1] - links[1][1] * ties[1][1],
        .rights = {lean[SFK_LEAN_LAST_AMPLITUDE] - amplitude_link * point->amplitude_step,
                   lean[SFK_LEAN_LAST_PHASE], lean[SFK_LEAN_LAST_SLOPE] * span_s},
    };
    for (int column = 0; column < 2; column++) {
        next.rights[1 + column] -= links[0][column] * point->phase_step_rad +
                                   links[1][column] * point->rate_step_rad_per_s;
    }
    add_end(&next, reversed, weight, -span_s);
    return next;
}

void sfk_equations_solve(SfkUnknowns *points, const SfkLean *leans, gsize count) {
    Block block = {0};
    for (gsize i = 0; i + 1 < count; i++) {
        block = eliminate(&points[i], block, leans[i].on);
    }
    Block inverse;
    solve_alone(&points[count - 1], &block, &inverse);
    for (SfkUnknowns *next = points + count - 1; next > points; next--) {
        SfkUnknowns *point = next - 1;
        point->amplitude_step -= point->amplitude_tie * next->amplitude_step;
        point->phase_step_rad -= point->phase_ties[0][0] * next->phase_step_rad +
                                 point->phase_ties[0][1] * next->rate_step_rad_per_s;
        point->rate_step_rad_per_s -= point->phase_ties[1][0] * next->phase_step_rad +
                                      point->phase_ties[1][1] * next->rate_step_rad_per_s;
    }
}
