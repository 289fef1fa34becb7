/* The selection in a session's selected sound, and the edits that wait to be made to it. They run
 * one by one on a worker, each on what the last left. Main thread only. Signal: "changed". */
#pragma once

#include "model/edit/figures.h"
#include "ui/edit/edits.h"
#include "ui/session/session.h"

typedef enum {
    SFK_LISTEN_ALL,
    SFK_LISTEN_SOLO,
    SFK_LISTEN_MUTE,
} SfkListening;

#define SFK_TYPE_EDITOR (sfk_editor_get_type())
G_DECLARE_FINAL_TYPE(SfkEditor, sfk_editor, SFK, EDITOR, GObject)

SfkEditor *sfk_editor_new(SfkSession *session);
SfkSession *sfk_editor_get_session(SfkEditor *self);

/* What these return lasts until the next change. The first two are NULL while there is no sound
 * to edit, and the others while nothing is selected. */
const SfkSelection *sfk_editor_get_selection(SfkEditor *self);
const SfkSound *sfk_editor_get_sound(SfkEditor *self);
/* The selection as a sound of its own. */
const SfkSound *sfk_editor_get_part(SfkEditor *self);
const SfkFigures *sfk_editor_get_figures(SfkEditor *self);
/* NULL unless the selection is within one partial. */
const SfkPartial *sfk_editor_get_only_partial(SfkEditor *self, gsize *index);

/* Takes over the edit, which becomes one step for Undo if it changes the sound. */
void sfk_editor_push(SfkEditor *self, SfkEdit *edit);
/* The same for a gesture's latest state. It replaces the gesture's earlier edits: it starts from
 * what the first started from, and those still waiting are dropped. */
void sfk_editor_push_gesture(SfkEditor *self, SfkEdit *edit);
void sfk_editor_end_gesture(SfkEditor *self);
gboolean sfk_editor_can_paste(SfkEditor *self);

void sfk_editor_set_listening(SfkEditor *self, SfkListening listening);
SfkListening sfk_editor_get_listening(SfkEditor *self);
/* What to play in place of `sound`, which is that itself unless a selection is soloed or muted. */
const SfkSound *sfk_editor_get_heard(SfkEditor *self, const SfkSound *sound);

/* The breakpoint of the only partial that the user last touched. It may be past the last. */
void sfk_editor_set_point(SfkEditor *self, gsize point);
gsize sfk_editor_get_point(SfkEditor *self);
