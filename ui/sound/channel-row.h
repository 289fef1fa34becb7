/* Chooses the mix of the selected recording's channels, one of them, or each. It is hidden for a
 * mono recording. It emits "choosing" before it asks for the new analysis. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define SFK_TYPE_CHANNEL_ROW (sfk_channel_row_get_type())
G_DECLARE_FINAL_TYPE(SfkChannelRow, sfk_channel_row, SFK, CHANNEL_ROW, GtkBox)

GtkWidget *sfk_channel_row_new(SfkSession *session);
