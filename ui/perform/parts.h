/* The widgets of the Perform page, and what they all work on. */
#pragma once

#include "ui/perform/hands.h"
#include "ui/perform/placing.h"

#include <gtk/gtk.h>

/* The page owns these, and they outlive its widgets. */
typedef struct {
    SfkWorkspace workspace;
    SfkPlacing *placing;
    SfkHands *hands;
} SfkPerformContext;

typedef enum {
    SFK_ACROSS_PITCH,
    SFK_ACROSS_DYNAMICS,
} SfkAcross;

/* One face of the timbre space, with timbre upwards. Its sounds are dragged, and the rest of it is
 * a pad to play on. */
GtkWidget *sfk_space_view_new(const SfkPerformContext *context, SfkAcross across);
GtkWidget *sfk_piano_new(const SfkPerformContext *context);
/* The controls that are most often changed while playing. */
GtkWidget *sfk_perform_sliders_new(const SfkPerformContext *context);
void sfk_perform_inspector_fill(GtkWidget *inspector, const SfkPerformContext *context);

static inline gboolean sfk_note_is_black(int note) {
    return "010100101010"[note % 12] == '1';
}
