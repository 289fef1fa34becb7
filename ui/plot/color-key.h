/* What a plot's colours mean. */
#pragma once

#include "ui/plot/scale.h"

/* Maps that share a scale are shown side by side. With none, nothing is painted. */
typedef struct {
    SfkScale scale;
    const SfkColormap *maps[2];
    int count;
} SfkColorKey;

#define SFK_KEY_BAR_WIDTH 72.0

/* A bar with its own axis, in the room of that width right of the frame. */
void sfk_paint_key_bar(cairo_t *cr, const SfkPlotFrame *frame, const SfkColorKey *key);
/* A small one between the ends of its scale, inside the frame's bottom right corner. */
void sfk_paint_key_chip(cairo_t *cr, const SfkPlotFrame *frame, const SfkColorKey *key);
