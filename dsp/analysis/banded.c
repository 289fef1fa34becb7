#include "dsp/analysis/banded.h"

#include <string.h>

void sfk_banded_reset(SfkBanded *system, gsize count) {
    /* Spare rows spare the solver any test for the end. */
    gsize needed = count + SFK_BANDED_WIDTH;
    if (needed > system->capacity) {
        system->capacity = 2 * needed;
        system->rows = g_renew(SfkBandedRow, system->rows, system->capacity);
    }
    system->count = count;
    memset(system->rows, 0, needed * sizeof *system->rows);
}

void sfk_banded_clear(SfkBanded *system) {
    g_free(system->rows);
    *system = (SfkBanded){0};
}

void sfk_banded_hold(SfkBanded *system, gsize index) {
    system->rows[index] = (SfkBandedRow){0};
    for (gsize back = 1; back < SFK_BANDED_WIDTH && back <= index; back++) {
        system->rows[index - back].cells[back] = 0.0;
    }
}

/* Gaussian elimination, which needs no pivoting here. */
void sfk_banded_solve(SfkBanded *system) {
    for (gsize i = 0; i < system->count; i++) {
        SfkBandedRow *row = &system->rows[i];
        row->cells[0] = row->cells[0] > 0.0 ? 1.0 / row->cells[0] : 0.0;
        for (int below = 1; below < SFK_BANDED_WIDTH; below++) {
            double factor = row->cells[below] * row->cells[0];
            for (int column = below; column < SFK_BANDED_WIDTH; column++) {
                row[below].cells[column - below] -= factor * row->cells[column];
            }
            row[below].right -= factor * row->right;
        }
    }
    for (gsize i = system->count; i-- > 0;) {
        SfkBandedRow *row = &system->rows[i];
        for (int below = 1; below < SFK_BANDED_WIDTH; below++) {
            row->right -= row->cells[below] * row[below].right;
        }
        row->right *= row->cells[0];
    }
}
