/* A peak meter from -60 dB to full scale, which holds a peak above that until it is reset. */
#pragma once

#include <gtk/gtk.h>

#define SFK_TYPE_METER (sfk_meter_get_type())
G_DECLARE_FINAL_TYPE(SfkMeter, sfk_meter, SFK, METER, GtkBox)

/* The linear peak since the last call. */
void sfk_meter_feed(SfkMeter *self, double peak);
void sfk_meter_reset(SfkMeter *self);
