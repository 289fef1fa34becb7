/* Markers on the ruler's top row: drag one to move it, click to go there, double-click or
 * right-click to name or delete it, and double-click beside them to add one. */
#pragma once

#include "ui/edit/editor.h"
#include "ui/session/playback.h"
#include "ui/widgets/lane.h"

/* Adds the actions "add-marker" and "edit-marker", which work at the playhead. */
void sfk_marker_tool_attach(SfkLane *ruler, SfkEditor *editor, SfkPlayback *playback,
                            GActionMap *actions);
