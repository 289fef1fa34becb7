/* The sustain loop of a timbre. */
#pragma once

#include "model/perform/timbre.h"

/* Chooses a loop between two of the timbre's rows, and writes it after them all. The table has
 * `last_row - first_row + 2` rows to spare. */
void sfk_timbre_add_loop(SfkTimbre *timbre, guint first_row, guint last_row);

/* The sum of the squared amplitudes. */
double sfk_timbre_measure_power(const SfkTimbre *timbre, guint row);
