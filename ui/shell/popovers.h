/* Works around GTK 4.8's faults with popovers that a key opens. */
#pragma once

/* From now on every popover, GTK's own too, points at the nearest place that can be seen, since
 * GTK finds no monitor for an anchor that is scrolled away or off the screen. It may also open in
 * the middle of a drag. Call it once. */
void sfk_popovers_mend(void);
