/* Noise association: gives each band the energy that the sines leave it short of. Lasting partials
 * carry the noise around them, and partials of pure noise fill the gaps. */
#pragma once

#include "dsp/analysis/sines.h"

/* Changes the partials, adds more, and drops the samples. Fails only when cancelled. */
gboolean sfk_associate_noise(const SfkAnalysisSettings *settings, SfkSines *sines, SfkJob *job,
                             GError **error);
