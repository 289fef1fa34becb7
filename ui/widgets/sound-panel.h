/* A pane whose horizontal axis is not time: the spectrum at the playhead, or the surface over the
 * visible times, which a drag turns. */
#pragma once

#include "ui/plot/pane.h"
#include "ui/widgets/time-axis.h"

#include <gtk/gtk.h>

#define SFK_TYPE_SOUND_PANEL (sfk_sound_panel_get_type())
G_DECLARE_FINAL_TYPE(SfkSoundPanel, sfk_sound_panel, SFK, SOUND_PANEL, GtkWidget)

/* SFK_PANE_SPECTRUM or SFK_PANE_SURFACE. */
GtkWidget *sfk_sound_panel_new(SfkTimeAxis *axis, SfkPane pane);
/* Keeps a reference to the scene. */
void sfk_sound_panel_set_scene(SfkSoundPanel *self, const SfkScene *scene,
                               const SfkScale *frequencies);
