/* The current morph's time points, as the lanes that show them share them. A and B have time axes
 * of their own. These show the same range as the result's, but their playhead, loop and hover are
 * at the moment of the source that is heard then. Signal: "changed". */
#pragma once

#include "ui/morph/time-points.h"
#include "ui/session/workspace.h"
#include "ui/widgets/time-axis.h"

#define SFK_TYPE_ALIGNMENT (sfk_alignment_get_type())
G_DECLARE_FINAL_TYPE(SfkAlignment, sfk_alignment, SFK, ALIGNMENT, GObject)

/* It keeps the duration of the result's axis long enough for everything on the page. */
SfkAlignment *sfk_alignment_new(const SfkWorkspace *workspace, SfkTimeAxis *result_axis);
SfkTimeAxis *sfk_alignment_get_axis(SfkAlignment *self, SfkClock clock);
const GArray *sfk_alignment_get_points(SfkAlignment *self);
/* The markers of a source or of the result, as an array of doubles. */
GArray *sfk_alignment_list_markers(SfkAlignment *self, SfkClock clock);

/* The point that stands out in every lane, or -1. */
int sfk_alignment_get_highlight(SfkAlignment *self);
void sfk_alignment_set_highlight(SfkAlignment *self, int index);

/* Returns the new point's index, or -1. */
int sfk_alignment_add(SfkAlignment *self, SfkClock clock, double time_s);
void sfk_alignment_remove(SfkAlignment *self, guint index);
/* Moves make one step of Undo until they are ended. */
void sfk_alignment_move(SfkAlignment *self, guint index, SfkClock clock, double time_s);
void sfk_alignment_end_move(SfkAlignment *self);
