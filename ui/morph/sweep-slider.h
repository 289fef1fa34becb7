/* One slider for the whole morph. Taking hold of it starts the loop. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

#define SFK_TYPE_SWEEP_SLIDER (sfk_sweep_slider_get_type())
G_DECLARE_FINAL_TYPE(SfkSweepSlider, sfk_sweep_slider, SFK, SWEEP_SLIDER, GtkBox)

GtkWidget *sfk_sweep_slider_new(const SfkWorkspace *workspace);
