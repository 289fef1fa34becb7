#pragma once

#include "dsp/spectrogram/spectrogram.h"
#include "ui/plot/painter.h"

/* The scene must have a recording. */
SfkPaintResult sfk_paint_spectrogram(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);

/* The frame's times and frequencies, from the recording or else from the partials. NULL when
 * cancelled. */
SfkSpectrogram *sfk_request_spectrogram(const SfkPaintRequest *request, gsize columns, gsize rows,
                                        SfkJob *job);
/* Colourful when it stands alone, and quiet when partials will be drawn over it. */
const SfkColormap *sfk_spectrogram_choose_colors(const SfkViewStyle *style, const SfkTheme *theme);
