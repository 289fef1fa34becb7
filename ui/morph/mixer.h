/* A popover that morphs any number of the sounds by weights, and adds the result to them. */
#pragma once

#include "ui/session/workspace.h"

#include <gtk/gtk.h>

#define SFK_TYPE_MIXER (sfk_mixer_get_type())
G_DECLARE_FINAL_TYPE(SfkMixer, sfk_mixer, SFK, MIXER, GtkPopover)

GtkWidget *sfk_mixer_new(const SfkWorkspace *workspace);
