#pragma once

#include "ui/perform/parts.h"
#include "ui/plot/scale.h"

#define SFK_TYPE_SPACE_VIEW (sfk_space_view_get_type())
G_DECLARE_FINAL_TYPE(SfkSpaceView, sfk_space_view, SFK, SPACE_VIEW, GtkWidget)

typedef enum {
    SFK_GRIP_NONE,
    SFK_GRIP_SOUND,
    SFK_GRIP_NOTE,
    SFK_GRIP_TOUCH, /* steering notes that something else holds */
} SfkGrip;

struct _SfkSpaceView {
    GtkWidget parent_instance;
    SfkPerformContext context;
    SfkAcross across;

    /* The frame's origin lies at `left` and `top`. Its scales reach a little past the space. */
    SfkPlotFrame frame;
    double left;
    double top;

    /* Everything but the voices and the touch, and the depth at which it shows the weights. */
    GskRenderNode *backdrop;
    double backdrop_depth;
    SfkPosition shown_touch;
    gboolean shows_voices;

    SfkGrip grip;
    gboolean has_moved;
    SfkPosition grip_given; /* of the sound, when it was taken */
    SfkPosition grip_start; /* of the sound or the note */
};

/* Both in the frame's coordinates. A position is confined to the space, and takes the coordinate
 * that the view does not show from `rest`. */
graphene_point_t sfk_space_view_to_point(const SfkSpaceView *self, SfkPosition position);
SfkPosition sfk_space_view_to_position(const SfkSpaceView *self, double x, double y,
                                       SfkPosition rest);
double sfk_space_view_get_radius(const SfkSpaceView *self, const SfkPlaced *placed);

void sfk_space_view_paint_backdrop(GtkWidget *widget, cairo_t *cr);
void sfk_space_view_snapshot_playing(SfkSpaceView *self, GtkSnapshot *snapshot);
void sfk_space_view_add_input(SfkSpaceView *self);
