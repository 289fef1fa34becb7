/* A picture of what turns into what: A's partials stand on a frequency axis, B's hang below it, and
 * a thread joins each pair. It needs no display. */
#pragma once

#include "model/morph/pair.h"
#include "ui/plot/scale.h"

typedef struct {
    SfkPlotFrame frame; /* x is frequency, and y is level */
    GArray *links;      /* SfkMorphLink: the loudest, from quiet to loud */
} SfkLinkMap;

/* `links` is a pair's, or NULL. Set the frame's size and theme before anything else. */
void sfk_link_map_init(SfkLinkMap *map, const GArray *links);
void sfk_link_map_clear(SfkLinkMap *map);

gboolean sfk_link_map_shows(const SfkLinkMap *map, const SfkMorphLink *link, SfkSide side);
/* The side whose half of the picture holds this height. */
SfkSide sfk_link_map_find_side(const SfkLinkMap *map, double y);
/* The side's nearest partial within reach, or NULL. */
const SfkMorphLink *sfk_link_map_find(const SfkLinkMap *map, SfkSide side, double x);

/* `raised` stands out, and may be NULL. */
void sfk_link_map_paint(const SfkLinkMap *map, cairo_t *cr, const SfkMorphLink *raised);
/* A thread from a partial to a place, while it is being dragged there. */
void sfk_link_map_paint_loose(const SfkLinkMap *map, cairo_t *cr, const SfkMorphLink *link,
                              SfkSide side, double x);
