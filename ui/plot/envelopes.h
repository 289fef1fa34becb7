/* The envelopes of partials. The frame's value axis says which: frequencies for any scale in Hz,
 * amplitudes for one in dB, and noisiness for one in per cent. */
#pragma once

#include "ui/plot/painter.h"

/* The scene must have a sound. Louder partials are stronger, and lie on top. */
SfkPaintResult sfk_paint_envelopes(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);
/* The same in the colour of a selection, in which the faintest show too. */
SfkPaintResult sfk_paint_selected_envelopes(cairo_t *cr, const SfkPaintRequest *request,
                                            SfkJob *job);
SfkPaintResult sfk_paint_fundamental(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);

/* What an axis of this kind shows of a breakpoint. */
double sfk_envelope_value_of(const SfkBreakpoint *point, SfkScaleKind kind);

/* The loudest partial that passes within `reach` pixels of a point, or NULL. */
const SfkPartial *sfk_find_envelope(const SfkScene *scene, const SfkPlotFrame *frame, double time_s,
                                    double value, double reach);
