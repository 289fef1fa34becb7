/* An envelope that is being edited: its points, in order, and which of them are selected. It always
 * has a point, no time is negative, and every edit keeps values within the limits. */
#pragma once

#include "ui/plot/scale.h"

#include <sifaka/envelope.h>

typedef struct {
    SfkEnvelopePoint at;
    gboolean is_selected;
} SfkSketchPoint;

typedef struct {
    GArray *points; /* SfkSketchPoint */
    SfkScale limits;
} SfkSketch;

SfkSketch *sfk_sketch_new(const SfkScale *limits, const SfkEnvelope *envelope);
SfkSketch *sfk_sketch_copy(const SfkSketch *sketch);
void sfk_sketch_free(SfkSketch *sketch);
/* Takes the points and the selection of another. */
void sfk_sketch_assign(SfkSketch *sketch, const SfkSketch *from);
/* The selection stays if the number of points does. */
void sfk_sketch_load(SfkSketch *sketch, const SfkEnvelope *envelope);
SfkEnvelope *sfk_sketch_to_envelope(const SfkSketch *sketch);
gboolean sfk_sketch_matches(const SfkSketch *sketch, const SfkEnvelope *envelope);

static inline SfkSketchPoint *sfk_sketch_point(const SfkSketch *sketch, guint index) {
    return &g_array_index(sketch->points, SfkSketchPoint, index);
}

void sfk_sketch_select_all(SfkSketch *sketch, gboolean is_selected);
void sfk_sketch_select_only(SfkSketch *sketch, guint index);
/* The first selected point, or -1. */
int sfk_sketch_find_selected(const SfkSketch *sketch);

/* Selects the new point alone, and returns its index. */
guint sfk_sketch_add(SfkSketch *sketch, double time_s, double value);
/* If all are selected, the first stays. */
void sfk_sketch_remove_selected(SfkSketch *sketch);
/* Moves the selection as one body, no further than the other points, time zero, `end_s` and the
 * limits allow. `lead` is one of its points, and `time_s` and `value` are where that should go. */
void sfk_sketch_move(SfkSketch *sketch, guint lead, double time_s, double value, double end_s);
/* Curves the segment that starts at a point so that its middle comes nearest to `value`. */
void sfk_sketch_bend(SfkSketch *sketch, guint index, double value);
/* The middle of the segment that starts at a point. */
SfkEnvelopePoint sfk_sketch_get_middle(const SfkSketch *sketch, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SfkSketch, sfk_sketch_free)
