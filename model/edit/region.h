/* Picking partials by where a plot draws them. Places and distances are in the plot's pixels. */
#pragma once

#include "model/edit/selection.h"

typedef struct {
    double x;
    double y;
} SfkPlace;

/* A plot draws straight lines between the places of breakpoints. */
typedef struct {
    double start_s; /* at x = 0 */
    double pixels_per_s;
    double (*to_y)(const SfkBreakpoint *point, gconstpointer user_data);
    gconstpointer user_data;
    double least_amplitude; /* what is quieter is not drawn, and so cannot be hit */
} SfkProjection;

SfkPlace sfk_project(const SfkProjection *projection, const SfkBreakpoint *point);

/* What lies inside an outline, which closes itself. */
SfkSelection *sfk_select_inside(const SfkSound *sound, const SfkProjection *projection,
                                const SfkPlace *outline, gsize count);
/* What lies within `radius` of a path. */
SfkSelection *sfk_select_along(const SfkSound *sound, const SfkProjection *projection,
                               const SfkPlace *path, gsize count, double radius);

typedef struct {
    gsize partial;
    gsize point; /* the nearest breakpoint */
    double time_s;
} SfkPartialHit;

/* The partial within `radius` of a place. Of several, the nearer and the louder wins. `among` may
 * be NULL, for all partials. */
gboolean sfk_hit_test(const SfkSound *sound, const SfkSelection *among,
                      const SfkProjection *projection, SfkPlace place, double radius,
                      SfkPartialHit *hit);
