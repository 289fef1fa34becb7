/* The selected sound's analysis settings, and how close its model is to its recording. */
#pragma once

#include "ui/session/workspace.h"

#include <adwaita.h>

#define SFK_TYPE_ANALYSIS_PANEL (sfk_analysis_panel_get_type())
G_DECLARE_FINAL_TYPE(SfkAnalysisPanel, sfk_analysis_panel, SFK, ANALYSIS_PANEL, GtkBox)

/* Adds "analyze" to the page's actions. */
GtkWidget *sfk_analysis_panel_new(const SfkWorkspace *workspace, GActionMap *actions);
