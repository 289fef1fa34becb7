/* A symmetric, positive definite system of equations with few diagonals. It starts zeroed. */
#pragma once

#include <glib.h>

enum {
    SFK_BANDED_WIDTH = 4
};

typedef struct {
    double cells[SFK_BANDED_WIDTH]; /* from the diagonal rightwards */
    double right;                   /* the right-hand side, and after solving the unknown */
} SfkBandedRow;

typedef struct {
    SfkBandedRow *rows;
    gsize count;
    gsize capacity;
} SfkBanded;

/* Makes `count` rows of zeros. */
void sfk_banded_reset(SfkBanded *system, gsize count);
void sfk_banded_clear(SfkBanded *system);
/* Fixes an unknown at zero. */
void sfk_banded_hold(SfkBanded *system, gsize index);
/* An unknown that nothing determines comes out as zero. */
void sfk_banded_solve(SfkBanded *system);
