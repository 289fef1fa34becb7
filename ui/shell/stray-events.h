/* Around pop-ups, GTK 4.8 sends itself pointer events that make it lose clicks, or warn. */
#pragma once

/* From now on no widget sees them. Call it once. */
void sfk_stray_events_drop(void);
