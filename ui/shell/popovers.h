/* A key can open a popover whose anchor is scrolled away, or off the screen. GTK 4.8 then finds no
 * monitor to place it on. */
#pragma once

/* From now on every popover, GTK's own too, points at the nearest place that can be seen. Call it
 * once. */
void sfk_popovers_keep_on_screen(void);
