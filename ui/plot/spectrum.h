#pragma once

#include "ui/plot/painter.h"

/* The spectrum at the request's time, in a frame of frequency against level: the classical curve,
 * the reassigned points, and a stem for each partial. */
SfkPaintResult sfk_paint_spectrum(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);
/* Names those three, in the frame's top right corner. */
void sfk_paint_spectrum_legend(cairo_t *cr, const SfkPaintRequest *request);
char *sfk_spectrum_make_title(double time_s);
