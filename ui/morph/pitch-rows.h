/* The "pitch" option as a choice, with a row for the frequency while that is fixed. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

#define SFK_TYPE_PITCH_ROWS (sfk_pitch_rows_get_type())
G_DECLARE_FINAL_TYPE(SfkPitchRows, sfk_pitch_rows, SFK, PITCH_ROWS, GtkBox)

GtkWidget *sfk_pitch_rows_new(const SfkWorkspace *workspace);
