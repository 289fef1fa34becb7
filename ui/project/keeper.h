/* New, Open, Save and closing for one window: nothing replaces or closes the document without
 * passing through here. It keeps the window's title, and gives it those actions. */
#pragma once

#include "ui/project/recovery-bar.h"
#include "ui/session/session.h"

#include <adwaita.h>

#define SFK_TYPE_KEEPER (sfk_keeper_get_type())
G_DECLARE_FINAL_TYPE(SfkKeeper, sfk_keeper, SFK, KEEPER, GObject)

/* The window owns the keeper and all the rest. `settings` may be NULL. */
SfkKeeper *sfk_keeper_new(GtkWindow *window, SfkSession *session, SfkRecoveryBar *bar,
                          AdwViewStack *pages, GSettings *settings);

/* A project among the files replaces the document, and the others are then added to it. */
void sfk_keeper_open(SfkKeeper *self, GFile *const *files, gsize count);
/* Closes the window without asking, once its files are written. Unsaved work stays as a draft. */
void sfk_keeper_terminate(SfkKeeper *self);
