/* The time range, playhead and loop that a stack of lanes shares. Main thread only.
 *
 * Signals, without arguments but for the last. Those of change need a real one:
 *   "view-changed"      the visible range or the duration
 *   "playhead-changed"
 *   "loop-changed"
 *   "hover-changed"     the time under the pointer
 *   "fitted"            every zoom is to be undone
 *   "scrub-began", "scrub-ended"
 *   "seek" (double)     the user has put the playhead at this time */
#pragma once

#include "ui/plot/scale.h"

#include <glib-object.h>

#define SFK_TYPE_TIME_AXIS (sfk_time_axis_get_type())
G_DECLARE_FINAL_TYPE(SfkTimeAxis, sfk_time_axis, SFK, TIME_AXIS, GObject)

SfkTimeAxis *sfk_time_axis_new(void);

/* A view that showed everything goes on doing so. Any other stays where it is, if it can. */
void sfk_time_axis_set_duration_s(SfkTimeAxis *self, double duration_s);
double sfk_time_axis_get_duration_s(SfkTimeAxis *self);

/* The range is kept between zero and the duration, and is never empty. */
void sfk_time_axis_set_visible(SfkTimeAxis *self, double start_s, double end_s);
void sfk_time_axis_get_visible(SfkTimeAxis *self, double *start_s, double *end_s);
/* The visible range as a scale. */
SfkScale sfk_time_axis_get_scale(SfkTimeAxis *self);
/* A factor above 1 zooms in, and `about_s` stays where it is. NAN means the playhead if that is
 * in view, or else the middle. */
void sfk_time_axis_zoom(SfkTimeAxis *self, double factor, double about_s);
void sfk_time_axis_zoom_to_fit(SfkTimeAxis *self);
/* Moves by a fraction of the visible range. */
void sfk_time_axis_pan(SfkTimeAxis *self, double fraction);
/* Turns the page if the time is out of view. */
void sfk_time_axis_reveal(SfkTimeAxis *self, double time_s);

/* Sends no "seek", so that a player can call it. */
void sfk_time_axis_set_playhead_s(SfkTimeAxis *self, double time_s);
double sfk_time_axis_get_playhead_s(SfkTimeAxis *self);
/* Moves the playhead for the user, and sends "seek". */
void sfk_time_axis_seek(SfkTimeAxis *self, double time_s);
/* Tells that the user has taken hold of the playhead, or let it go. */
void sfk_time_axis_scrub(SfkTimeAxis *self, gboolean is_scrubbing);

/* An empty range removes the loop. */
void sfk_time_axis_set_loop(SfkTimeAxis *self, double start_s, double end_s);
/* Without a loop it returns FALSE, and gives the whole duration. */
gboolean sfk_time_axis_get_loop(SfkTimeAxis *self, double *start_s, double *end_s);

/* NAN while the pointer is over no lane. */
void sfk_time_axis_set_hover_s(SfkTimeAxis *self, double time_s);
double sfk_time_axis_get_hover_s(SfkTimeAxis *self);
