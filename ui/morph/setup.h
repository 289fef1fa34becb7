/* The session's current morph, as the parts of the Morph page read and change it. */
#pragma once

#include "model/morph/pair.h"
#include "ui/session/workspace.h"

#include <gtk/gtk.h>

/* Both are NULL while there are fewer than two sounds. */
const SfkMorphSetup *sfk_workspace_get_setup(const SfkWorkspace *workspace);
const SfkEntry *sfk_workspace_get_source(const SfkWorkspace *workspace, SfkSide side);
/* There must be a set-up. */
void sfk_workspace_set_source(const SfkWorkspace *workspace, SfkSide side, const SfkEntry *entry);

/* A copy of one of the set-up's options, to change and commit. There must be a set-up. */
SfkOptions *sfk_workspace_copy_prepare(const SfkWorkspace *workspace);
SfkOptions *sfk_workspace_copy_blend(const SfkWorkspace *workspace);
/* Puts prepare or blend options in the set-up, unless they are there already. */
void sfk_workspace_commit_options(const SfkWorkspace *workspace, const SfkOptions *options,
                                  const char *label, gconstpointer gesture);

/* Calls `refresh` with the widget now, and whenever the set-up or its results may have changed. */
void sfk_workspace_follow(const SfkWorkspace *workspace, gpointer widget, GCallback refresh);
/* Ends the session's gesture with the lane's, and passes on its refusals. */
void sfk_workspace_serve_envelope_lane(const SfkWorkspace *workspace, GtkWidget *lane);

/* Adds it to the sounds, and says so. */
void sfk_add_sound(SfkSession *session, const char *name, const GPtrArray *channels,
                   const char *label);
