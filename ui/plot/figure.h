/* A whole picture of a scene, with axes and colour bars, for saving. */
#pragma once

#include "ui/plot/pane.h"

typedef enum {
    SFK_FIGURE_PNG,
    SFK_FIGURE_SVG,
    SFK_FIGURE_PDF,
} SfkFigureFormat;

typedef struct {
    const SfkScene *scene;
    const SfkTheme *theme;
    const char *title; /* may be NULL */
    double start_s;
    double end_s; /* after the start */
    double spectrum_s;
    int width; /* in logical pixels, 96 to the inch */
    int height;
    double pixel_ratio; /* of a PNG, or of the images inside the other formats */
} SfkFigure;

/* The contents of the file. Fails when cancelled, or when the picture is too large. */
GBytes *sfk_figure_encode(const SfkFigure *figure, SfkFigureFormat format, SfkJob *job,
                          GError **error);
