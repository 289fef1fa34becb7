/* The sounds in the timbre space as the page shows them, and the edits to them. Each edit is a step
 * for Undo. Signal: "changed". */
#pragma once

#include "ui/session/workspace.h"

typedef struct {
    const SfkEntry *entry;
    SfkPosition given;                 /* NAN where it is automatic */
    SfkPosition position;              /* with nothing left automatic */
    const SfkInstrumentSource *source; /* of the same sound; NULL until that is prepared */
} SfkPlaced;

#define SFK_TYPE_PLACING (sfk_placing_get_type())
G_DECLARE_FINAL_TYPE(SfkPlacing, sfk_placing, SFK, PLACING, GObject)

SfkPlacing *sfk_placing_new(const SfkWorkspace *workspace);

/* What these return lasts until the next change. */
const SfkPlaced *sfk_placing_list(SfkPlacing *self, guint *count);
/* A place of the session's selected sound; NULL if it has none. */
const SfkPlaced *sfk_placing_get_selected(SfkPlacing *self);
void sfk_placing_select(SfkPlacing *self, guint index);

/* These act on the selected place. For `gesture` see sfk_history_commit(). */
void sfk_placing_move(SfkPlacing *self, SfkPosition given, gconstpointer gesture);
/* By semitones in pitch and twentieths otherwise. */
void sfk_placing_nudge(SfkPlacing *self, int note_steps, int timbre_steps, int dynamics_steps);
/* The last one stays, since a set-up with no placements stands for all the sounds. */
gboolean sfk_placing_can_remove(SfkPlacing *self);
void sfk_placing_remove(SfkPlacing *self);

/* Places the session's selected sound, perhaps once more, where the timbres leave most room. */
void sfk_placing_add(SfkPlacing *self);
void sfk_placing_use_all_sounds(SfkPlacing *self);
void sfk_placing_use_morph(SfkPlacing *self);
/* `options` are of sfk_perform_params(), and `name` is the one that has changed. */
void sfk_placing_set_options(SfkPlacing *self, const SfkOptions *options, const char *name,
                             gconstpointer gesture);
