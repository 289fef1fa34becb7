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

/* Arrays of SfkSelection, one for each channel of a sound as in sound-channels.h. */
GPtrArray *sfk_selections_new(void);
GPtrArray *sfk_selections_new_all(const GPtrArray *channels);
GPtrArray *sfk_selections_get_channels(const GPtrArray *selections);
/* sfk_selection_apply(), keeping the channels in step. A second sound with more channels than the
 * first gives the result as many. */
GPtrArray *sfk_selections_apply(const GPtrArray *selections, const SfkOperation *operation,
                                const GPtrArray *second, const SfkOptions *options, SfkJob *job,
                                GError **error);
