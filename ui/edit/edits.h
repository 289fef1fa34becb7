/* What the user asks for, packed up with its inputs so that a worker can do it. */
#pragma once

#include "model/edit/region.h"
#include "ui/plot/scale.h"

#include <sifaka/operations.h>

typedef struct SfkEdit SfkEdit;
typedef SfkSelection *(*SfkEditFunc)(const SfkEdit *edit, const SfkSelection *selection,
                                     SfkJob *job, GError **error);

/* What an edit does to the sound's other channels. */
typedef enum {
    SFK_REACH_ONE,      /* nothing, and nothing stays selected there */
    SFK_REACH_EACH,     /* it is run on each by itself */
    SFK_REACH_TOGETHER, /* `run` sees to them */
} SfkReach;

/* It owns all that it points at. */
struct SfkEdit {
    SfkEditFunc run;
    char *label; /* for Undo; NULL for one that only selects */
    gboolean shows_progress;
    gboolean copies; /* the selection to the clipboard, before it runs */
    gboolean pastes; /* it is given the clipboard as `second` */

    gpointer values; /* plain data, of a type that `run` knows */
    GArray *path;
    char *name;
    SfkOptions *options;
    GPtrArray *second; /* the channels of a sound, or NULL */

    SfkReach reach;
    GPtrArray *others; /* once it runs; see other-channels.h */
};

/* Copies `size` bytes of `values`. */
SfkEdit *sfk_edit_new(SfkEditFunc run, const char *label, gconstpointer values, gsize size);
void sfk_edit_free(SfkEdit *edit);
/* Returns the edit. */
SfkEdit *sfk_edit_reaching(SfkReach reach, SfkEdit *edit);

/* The frame must outlive the projection. */
SfkProjection sfk_frame_get_projection(const SfkPlotFrame *frame);

/* Selecting. */
SfkEdit *sfk_edit_select_same(void);
SfkEdit *sfk_edit_select_with(SfkSelection *(*func)(const SfkSelection *selection));
SfkEdit *sfk_edit_select_partial(gsize partial, SfkCombine how);
SfkEdit *sfk_edit_select_times(double from_s, double to_s, SfkCombine how);
/* `outline` is of SfkPlace. */
SfkEdit *sfk_edit_select_inside(const SfkPlotFrame *frame, const GArray *outline, SfkCombine how);
SfkEdit *sfk_edit_select_by_rule(const char *name, const SfkOptions *options, SfkCombine how);

/* These act on the selection, or on everything when nothing is selected. The channels of `second`
 * are one, or else in the order in which they are edited: first the one on show. */
SfkEdit *sfk_edit_operate(const SfkOperation *operation, const SfkOptions *options,
                          GPtrArray *second);
/* `amount` is the operation's argument, if it has one. */
SfkEdit *sfk_edit_operate_by(const char *name, double amount);

/* What dragging does. Whatever is 0 is left alone, and nothing moves to before time zero. */
typedef struct {
    double move_s;
    double stretch_s; /* how far the end nearer to `grabbed_s` moves */
    double grabbed_s;
    const char *operation; /* one more, with its argument; may be NULL */
    double amount;
} SfkPull;
SfkEdit *sfk_edit_pull(const SfkPull *pull, const char *label);

/* `at_s` is NAN to paste at the time that it was copied from. */
SfkEdit *sfk_edit_paste(double at_s);
SfkEdit *sfk_edit_set_breakpoint(gsize partial, gsize point, const SfkBreakpoint *wanted);
/* `path` is of SfkPlace. */
SfkEdit *sfk_edit_draw(const SfkPlotFrame *frame, const GArray *path);
SfkEdit *sfk_edit_rub_out(const SfkPlotFrame *frame, const GArray *path, double radius);
/* As for sfk_set_marker(). */
SfkEdit *sfk_edit_set_marker(gsize index, const SfkMarker *marker, const char *label);
