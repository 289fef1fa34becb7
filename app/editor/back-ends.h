/* What audio output and MIDI input have in common. */
#pragma once

#include <gio/gio.h>

/* While they are probed, ALSA and JACK print a hundred lines about devices that are not there. */
void sfk_quieten_back_ends(void);
/* Underscores in the name are shown as they are. */
void sfk_menu_append_device(GMenu *menu, const char *name, const char *action, const char *target);
