/* A page of line charts, saved as a PNG. */
#pragma once

#include "ui/plot/scale.h"

typedef struct {
    cairo_t *cr;
    int columns;
    int next_panel;
    int next_key;
    SfkPlotFrame frame; /* of the panel being drawn */
} Chart;

/* Panels fill the rows in turn. */
Chart chart_begin(int columns, int rows, double panel_width, double panel_height);
void chart_add_panel(Chart *chart, const char *title, SfkScale x, SfkScale y);
/* Series 0 is for references, and is grey. A `name` goes into the panel's key. */
void chart_add_line(Chart *chart, int series, const char *name, const double *x, const double *y,
                    gsize count);
/* Frees the chart, and returns an exit status. */
int chart_save(Chart *chart, const char *path);
