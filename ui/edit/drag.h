/* What a press, drag and release in one plot does with each tool. Places are in the frame. */
#pragma once

#include "ui/edit/editor.h"
#include "ui/edit/tools.h"

#define SFK_ERASER_RADIUS 6.0

typedef struct {
    SfkPlace place;
    gboolean shift;
    gboolean control;
} SfkPress;

typedef struct {
    SfkEditor *editor; /* borrowed */
    SfkTool tool;
    SfkPlotFrame frame; /* as it was at the press, since an edit may rescale the plot */
    SfkPress press;
    gboolean has_hit;
    SfkPartialHit hit;
    SfkBreakpoint hit_point;
    gboolean is_dragging;
    gboolean is_sideways;
    GArray *path;  /* SfkPlace: the outline of a selection, or else where the pointer has been */
    SfkPlace last; /* of the pointer */
    char *readout; /* may be NULL */
} SfkDrag;

/* The editor must have a sound. Partials below `least_amplitude` are not drawn, and so not hit. */
SfkDrag *sfk_drag_begin(SfkEditor *editor, SfkTool tool, const SfkPlotFrame *frame,
                        double least_amplitude, SfkPress press);
void sfk_drag_move(SfkDrag *drag, SfkPress now);
/* Returns TRUE for a plain click on nothing. */
gboolean sfk_drag_release(SfkDrag *drag);
/* Ends the gesture, released or not. */
void sfk_drag_free(SfkDrag *drag);

/* Whether a press here with the selecting tool would move the selection. */
gboolean sfk_is_on_selection(SfkEditor *editor, const SfkPlotFrame *frame, SfkPlace place);
