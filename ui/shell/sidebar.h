/* The list of sounds, with rename, duplicate and remove. */
#pragma once

#include "ui/session/workspace.h"

#include <adwaita.h>

#define SFK_TYPE_SIDEBAR (sfk_sidebar_get_type())
G_DECLARE_FINAL_TYPE(SfkSidebar, sfk_sidebar, SFK, SIDEBAR, GtkBox)

SfkSidebar *sfk_sidebar_new(const SfkWorkspace *workspace);
/* For the window to offer as "sounds.NAME". */
GActionGroup *sfk_sidebar_get_actions(SfkSidebar *self);
