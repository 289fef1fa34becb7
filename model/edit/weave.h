/* Weaves changed pieces back among the partials that were left alone, keeping their order. */
#pragma once

#include "model/edit/selection.h"

/* `pieces` were extracted from the selection, and became `result`. Returns the new sound, with what
 * became of them selected. */
SfkSelection *sfk_selection_put_back(const SfkSelection *selection, const SfkSound *pieces,
                                     const SfkSound *result);
