/* What takes the transport's place on the Perform page: recording, MIDI, panic and the level. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

#define SFK_TYPE_PERFORMANCE_BAR (sfk_performance_bar_get_type())
G_DECLARE_FINAL_TYPE(SfkPerformanceBar, sfk_performance_bar, SFK, PERFORMANCE_BAR, GtkBox)

GtkWidget *sfk_performance_bar_new(const SfkWorkspace *workspace);
