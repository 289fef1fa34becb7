/* Operations of the registry, on a part of a sound. */
#pragma once

#include "model/edit/selection.h"

#include <sifaka/operations.h>

/* Returns the new sound, with what became of the selected partials selected. An empty selection
 * changes nothing. Markers and the noise width change only when everything is selected.
 *
 * A part of a partial stays joined to the rest while its ends keep their time and frequency, and
 * otherwise becomes a partial of its own. */
SfkSelection *sfk_selection_apply(const SfkSelection *selection, const SfkOperation *operation,
                                  const SfkSound *second, const SfkOptions *options, SfkJob *job,
                                  GError **error);
