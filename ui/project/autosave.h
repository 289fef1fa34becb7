/* Keeps a draft of unsaved work up to date, on a thread of its own. Main thread only. */
#pragma once

#include "model/project/draft.h"
#include "ui/project/project-file.h"

#define SFK_TYPE_AUTOSAVE (sfk_autosave_get_type())
G_DECLARE_FINAL_TYPE(SfkAutosave, sfk_autosave, SFK, AUTOSAVE, GObject)

/* The folder for drafts, in the user's state folder. */
char *sfk_autosave_make_home(void);

SfkAutosave *sfk_autosave_new(SfkProjectFile *file, const char *home);
/* Takes over the draft that the document has just been recovered from, in place of its own. */
void sfk_autosave_adopt(SfkAutosave *self, SfkDraft *draft);
/* Both return when the disk is as they leave it. A flush keeps unsaved work for the next start;
 * after a discard nothing more is stored. */
void sfk_autosave_flush(SfkAutosave *self);
void sfk_autosave_discard(SfkAutosave *self);
