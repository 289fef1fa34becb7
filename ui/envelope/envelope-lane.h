/* A lane in which the user draws an envelope. docs/tutorial.md lists its gestures.
 *
 * Signals: "edited" (a translated name for the edit), for every change that the user makes;
 *          "edit-ended", when the edits since the last one make a whole gesture;
 *          "refused" (a reason for the user). */
#pragma once

#include "ui/widgets/lane.h"

#include <sifaka/envelope.h>

#define SFK_TYPE_ENVELOPE_LANE (sfk_envelope_lane_get_type())
G_DECLARE_FINAL_TYPE(SfkEnvelopeLane, sfk_envelope_lane, SFK, ENVELOPE_LANE, SfkLane)

/* At first it holds the constant 0, and its values run from 0 to 100 %. */
GtkWidget *sfk_envelope_lane_new(SfkTimeAxis *axis);

/* Values stay within `limits`. With `home`, the lane shows that part and can be zoomed. `unit`
 * follows the numbers of a plain scale, and may be NULL. */
void sfk_envelope_lane_set_range(SfkEnvelopeLane *self, const SfkScale *limits,
                                 const SfkScale *home, const char *unit);
/* Sends no signal. Giving back what the lane has just made disturbs no gesture. */
void sfk_envelope_lane_set_envelope(SfkEnvelopeLane *self, const SfkEnvelope *envelope);
/* Borrowed until the next change. */
const SfkEnvelope *sfk_envelope_lane_get_envelope(SfkEnvelopeLane *self);

/* For an envelope outside the document: while the lane has the focus, the keys for Undo and Redo
 * step through its own edits, back to the last envelope or range that was set. */
void sfk_envelope_lane_keep_history(SfkEnvelopeLane *self);

/* Times, as doubles, that points snap to. Keeps a reference; NULL for none. */
void sfk_envelope_lane_set_landmarks(SfkEnvelopeLane *self, GArray *times_s);
/* Where ready-made shapes go while there is no loop. At first that is the whole duration. */
void sfk_envelope_lane_set_shape_span(SfkEnvelopeLane *self, double start_s, double end_s);
/* An index into the theme's series. */
void sfk_envelope_lane_set_series(SfkEnvelopeLane *self, guint series);

/* Paints behind the envelope, as `paint_content` would. */
typedef void (*SfkBackdropPainter)(cairo_t *cr, const SfkPlotFrame *frame, gpointer user_data);
void sfk_envelope_lane_set_backdrop(SfkEnvelopeLane *self, SfkBackdropPainter paint,
                                    gpointer user_data);
