/* Where the user was in each of the latest projects: the page and the selected sound. They are kept
 * in the settings, so that looking around never changes a project. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

/* Both do nothing without settings, or for a NULL path. */
void sfk_bookmark_store(GSettings *settings, const char *path, AdwViewStack *pages,
                        SfkSession *session);
void sfk_bookmark_follow(GSettings *settings, const char *path, AdwViewStack *pages,
                         SfkSession *session);
void sfk_bookmarks_clear(GSettings *settings);
