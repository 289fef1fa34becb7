/* The form shared by everything that paints a sound's data. Painters may be slow, may run on any
 * thread, and paint no text. They paint over what is there, with the origin at the frame's top
 * left, and the caller clips. */
#pragma once

#include "ui/plot/scene.h"

typedef enum {
    SFK_EFFORT_DRAFT,  /* in a moment, however long the sound */
    SFK_EFFORT_SCREEN, /* in seconds */
    SFK_EFFORT_PRINT,
} SfkEffort;

typedef struct {
    const SfkScene *scene;
    SfkPlotFrame frame;
    SfkEffort effort;
    double time_s;          /* for the spectrum */
    SfkViewpoint viewpoint; /* for the surface */
} SfkPaintRequest;

typedef enum {
    SFK_PAINT_CANCELLED,
    SFK_PAINT_ROUGH, /* more effort would improve it */
    SFK_PAINT_DONE,
} SfkPaintResult;

typedef SfkPaintResult (*SfkPainter)(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job);

/* A transparent image with one pixel for each of the frame's device pixels. */
cairo_surface_t *sfk_frame_new_image(const SfkPlotFrame *frame);
/* Stretches an image of any size over a rectangle. */
void sfk_paint_image(cairo_t *cr, cairo_surface_t *image, const cairo_rectangle_t *place,
                     cairo_filter_t filter);
/* Stretches an image whose pixels were written directly over the frame, and destroys it. */
void sfk_frame_take_image(cairo_t *cr, const SfkPlotFrame *frame, cairo_surface_t *image);

/* Keeps a position within what Cairo's fixed-point numbers can hold. */
static inline double sfk_confine_position(double position) {
    const double far = 30000.0;
    return CLAMP(position, -far, far);
}
