#pragma once

#include "ui/widgets/time-axis.h"

#include <gtk/gtk.h>

/* A scrollbar that pans the axis, and lines up with the frames of the lanes above it. */
GtkWidget *sfk_time_scrollbar_new(SfkTimeAxis *axis);
