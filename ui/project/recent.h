/* The files that were opened or saved most recently. */
#pragma once

#include "ui/session/session.h"

/* Keeps `menu` filled for as long as the settings last. Its items activate "win.open-recent" with a
 * URI, and "win.clear-recent", which is added to `actions`. */
void sfk_recent_attach(GSettings *settings, SfkSession *session, GMenu *menu, GActionMap *actions);
