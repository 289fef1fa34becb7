/* The spectrogram in three dimensions, as spectra that stand one behind another. The frame's
 * scales are time and frequency, and its area holds the axes too. */
#pragma once

#include "ui/plot/painter.h"

/* The floor, the back wall and the labels. The scene must have been surveyed. */
void sfk_paint_surface_axes(cairo_t *cr, const SfkPaintRequest *request);
SfkPaintResult sfk_paint_surface(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);
