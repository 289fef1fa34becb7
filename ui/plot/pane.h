/* The plots that a view is made of. The editor and a saved figure both follow this description. */
#pragma once

#include "ui/plot/color-key.h"
#include "ui/plot/painter.h"

/* From top to bottom. */
typedef enum {
    SFK_PANE_WAVEFORM,
    SFK_PANE_FREQUENCY,
    SFK_PANE_AMPLITUDE,
    SFK_PANE_NOISE,
    SFK_PANE_SURFACE,
    SFK_PANE_SPECTRUM,
    SFK_PANE_COUNT,
} SfkPane;

#define SFK_PANE_LAYERS 3

/* Whether its horizontal axis is the shared time axis. */
static inline gboolean sfk_pane_is_lane(SfkPane pane) {
    return pane < SFK_PANE_SURFACE;
}

/* Its share of the height, against those of the others; 0 if the view leaves it out. */
double sfk_pane_get_weight(SfkPane pane, const SfkScene *scene);
/* From the bottom layer up. NULL for a layer that has nothing to show. */
SfkPainter sfk_pane_get_painter(SfkPane pane, const SfkScene *scene, int layer);
gboolean sfk_pane_shows_envelopes(SfkPane pane, const SfkScene *scene);
/* Whether a painter would paint the same for both. */
gboolean sfk_painter_repeats(SfkPainter painter, const SfkPaintRequest *first,
                             const SfkPaintRequest *second);
const char *sfk_pane_get_title(SfkPane pane, const SfkScene *scene);
/* The value axis before any zoom. For the waveform it surveys the scene. */
SfkScale sfk_pane_get_scale(SfkPane pane, const SfkScene *scene);
/* Surveys the scene. */
SfkColorKey sfk_pane_get_key(SfkPane pane, const SfkScene *scene, const SfkTheme *theme);
