#pragma once

#include "ui/plot/painter.h"

/* The recording's peaks and RMS level. Without one, the level of the partials together. */
SfkPaintResult sfk_paint_waveform(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);
/* The highest that this level gets. */
double sfk_measure_envelope_peak(const SfkSound *sound);
