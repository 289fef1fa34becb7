/* A button that shows the time of a performance being recorded, and stops it. It is on show only
 * while the Perform page, which has its own, is not. */
#pragma once

#include "ui/session/performance.h"

#include <gtk/gtk.h>

GtkWidget *sfk_recording_badge_new(SfkPerformance *performance);
