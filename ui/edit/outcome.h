/* An edit on its way through the worker, and what comes of it. */
#pragma once

#include "ui/edit/editor.h"

/* A selection, with all that is slow to derive from it. The last three are for one that is not
 * empty, and `heard` only while it is soloed or muted. */
typedef struct {
    SfkSelection *selection;
    GPtrArray *others; /* see other-channels.h */
    SfkSound *part;
    SfkFigures figures;
    SfkSound *heard;
} SfkOutcome;

typedef struct {
    SfkEdit *edit; /* NULL marks the end of a gesture */
    gboolean is_gesture;
    SfkSelection *input;
    SfkSound *replaces; /* the entry's sound when the work started */
    GPtrArray *other_inputs;
    GPtrArray *others_replaced;
    guint entry_id;
    SfkListening listening;
    SfkOutcome outcome;
} SfkEditTask;

void sfk_outcome_clear(SfkOutcome *outcome);

/* For an SfkWork. */
gboolean sfk_edit_task_run(gpointer data, SfkJob *job, GError **error);
void sfk_edit_task_free(gpointer data);
