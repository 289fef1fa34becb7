/* Works around the faults of GTK 4.8's popovers. */
#pragma once

/* From now on every popover, GTK's own too, points at the nearest place that can be seen, since
 * GTK finds no monitor for an anchor that is scrolled away or off the screen. It also holds its
 * panel still, and has the focus when a key comes. Call it once. */
void sfk_popovers_mend(void);
