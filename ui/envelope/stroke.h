/* What a press, drag and release of the pointer does to a sketch. Positions are in the frame.
 *
 *   pressed on   released in place    dragged
 *   a point      selects it           moves the selection
 *   the line     adds a point         adds a point and moves it
 *   a handle     adds a point         bends the segment
 *   nothing      adds a point         selects with a box */
#pragma once

#include "ui/envelope/sketch.h"

typedef enum {
    SFK_HIT_NOTHING,
    SFK_HIT_POINT,
    SFK_HIT_HANDLE,
    SFK_HIT_LINE,
} SfkHitKind;

typedef struct {
    SfkHitKind kind;
    guint index; /* of the point, or of the one that starts the handle's segment */
} SfkHit;

/* Whether the segment that starts at a point is long and steep enough to have a handle. */
gboolean sfk_sketch_has_handle(const SfkSketch *sketch, const SfkPlotFrame *frame, guint index);
SfkHit sfk_sketch_hit(const SfkSketch *sketch, const SfkPlotFrame *frame, double x, double y);

typedef struct {
    const SfkPlotFrame *frame;
    double x;
    double y;
    const GArray *landmarks; /* for sfk_snap_time() */
    double end_s;
    gboolean is_shifted; /* a press adds to the selection; a drag keeps to one direction */
} SfkPointer;

typedef struct {
    SfkSketch *sketch; /* borrowed */
    SfkSketch *before;
    SfkHit hit;
    double start_x;
    double start_y;
    double x;
    double y;
    gboolean is_dragging;
    gboolean extends;
} SfkStroke;

SfkStroke *sfk_stroke_begin(SfkSketch *sketch, const SfkPointer *pointer);
void sfk_stroke_free(SfkStroke *stroke);
/* Both return a translated name for the edit, or NULL if only the selection can have changed. */
const char *sfk_stroke_move(SfkStroke *stroke, const SfkPointer *pointer);
const char *sfk_stroke_release(SfkStroke *stroke, const SfkPointer *pointer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkStroke, sfk_stroke_free)
