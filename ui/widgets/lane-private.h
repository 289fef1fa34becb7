/* What a lane's own files share. */
#pragma once

#include "ui/widgets/lane.h"

typedef struct {
    SfkTimeAxis *axis;
    char *title;
    gboolean title_at_end;
    SfkScale scale;
    SfkScale limits; /* of kind SFK_SCALE_NONE while the scale is fixed */
    SfkScale home;
    graphene_point_t pointer;
    SfkLanePainter paint_tool_content;
    SfkLanePainter paint_tool_overlay;

    SfkPlotFrame painted_frame;
    GskRenderNode *content;
    GskRenderNode *overlay;
    GskRenderNode *readout;
} SfkLanePrivate;

SfkLanePrivate *sfk_lane_private(gpointer self);

void sfk_lane_snapshot_layers(GtkWidget *widget, GtkSnapshot *snapshot);
void sfk_lane_drop_layers(SfkLanePrivate *priv);
gboolean sfk_lane_is_pointed_at(SfkLanePrivate *priv);

void sfk_lane_add_view_gestures(SfkLane *self);
/* In the widget's coordinates; NAN while the pointer is elsewhere. */
void sfk_lane_set_pointer(SfkLane *self, double x, double y);
graphene_point_t sfk_lane_get_pointer(SfkLane *self);
/* Zooms about a value and then pans. FALSE if the lane's values are fixed. */
gboolean sfk_lane_move_scale(SfkLane *self, double factor, double about, double fraction);
