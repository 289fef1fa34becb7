/* The bar that plays the visible page, and keeps its playhead and loop in step with the sound. */
#pragma once

#include "ui/pages/page.h"

#define SFK_TYPE_TRANSPORT (sfk_transport_get_type())
G_DECLARE_FINAL_TYPE(SfkTransport, sfk_transport, SFK, TRANSPORT, GtkBox)

SfkTransport *sfk_transport_new(SfkPlayback *playback);
/* Call it again whenever the page's program may have changed. */
void sfk_transport_set_page(SfkTransport *self, SfkPage *page, gboolean can_play);
/* For the window to offer as "transport.NAME". */
GActionGroup *sfk_transport_get_actions(SfkTransport *self);
