#pragma once

#include "ui/edit/editor.h"
#include "ui/widgets/sound-lane.h"

/* Makes the chosen tool of `actions` work in a lane, shows the selection over it, and offers
 * `menu` on the secondary button. All that lasts as long as the lane. */
void sfk_canvas_attach(SfkSoundLane *lane, SfkEditor *editor, GActionMap *actions,
                       GMenuModel *menu);
