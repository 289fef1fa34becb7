/* One plot in a stack that shares a time axis. Every lane has the same gutter for its value axis,
 * so that times line up. A lane zooms and pans itself, and shows the playhead, the loop and a
 * read-out. It leaves the primary and secondary buttons to subclasses and to added controllers.
 *
 * Construct with the "time-axis" property. "scale-changed" tells of a new value axis. */
#pragma once

#include "ui/widgets/time-axis.h"

#include <gtk/gtk.h>

/* The room right of the frame, and above and below it. */
#define SFK_LANE_END_MARGIN 10
#define SFK_LANE_EDGE_MARGIN 4

#define SFK_TYPE_LANE (sfk_lane_get_type())
G_DECLARE_DERIVABLE_TYPE(SfkLane, sfk_lane, SFK, LANE, GtkWidget)

/* Painters have their origin at the frame's top left. What they paint is kept until the frame
 * changes or the lane is told. Any of these may be NULL. */
struct _SfkLaneClass {
    GtkWidgetClass parent_class;
    /* Over the grid, and clipped to the frame. */
    void (*paint_content)(SfkLane *self, cairo_t *cr, const SfkPlotFrame *frame);
    /* Handles and selections. Not clipped, so that they can overhang into the margins. */
    void (*paint_overlay)(SfkLane *self, cairo_t *cr, const SfkPlotFrame *frame);
    /* The read-out for a point under the pointer, newly allocated, or NULL. */
    char *(*describe)(SfkLane *self, double time_s, double value);
    /* Set for a lane without grid and border. */
    gboolean bare;
};

SfkTimeAxis *sfk_lane_get_time_axis(SfkLane *self);
/* Shown in the top left corner, and the lane's accessible name. */
void sfk_lane_set_title(SfkLane *self, const char *title);
/* Moves it to the top right, where it hides no attack, and gives way to the read-out. */
void sfk_lane_put_title_at_end(SfkLane *self);
/* Makes a click or drag with the primary button move the playhead, and scrub. */
void sfk_lane_add_seek_gesture(SfkLane *self);

/* The values from the bottom to the top. At first they are 0 to 1, without ticks. */
void sfk_lane_set_scale(SfkLane *self, const SfkScale *scale);
/* Lets the user zoom and pan the values within limits, which also give the kind of scale. The
 * lane shows `home` unless the user has moved away from that same home. */
void sfk_lane_set_scale_limits(SfkLane *self, const SfkScale *limits, const SfkScale *home);
void sfk_lane_reset_scale(SfkLane *self);
SfkPlotFrame sfk_lane_get_frame(SfkLane *self);

/* In the widget's coordinates, as gestures give them. */
double sfk_lane_time_to_x(SfkLane *self, double time_s);
double sfk_lane_x_to_time(SfkLane *self, double x);
double sfk_lane_value_to_y(SfkLane *self, double value);
double sfk_lane_y_to_value(SfkLane *self, double y);

/* For a tool that is added to a lane: it paints over the class's content, and in place of its
 * overlay. */
typedef void (*SfkLanePainter)(SfkLane *self, cairo_t *cr, const SfkPlotFrame *frame);
void sfk_lane_set_tool_painters(SfkLane *self, SfkLanePainter content, SfkLanePainter overlay);

void sfk_lane_queue_content(SfkLane *self);
void sfk_lane_queue_overlay(SfkLane *self);
