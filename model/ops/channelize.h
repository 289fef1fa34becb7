#pragma once

#include "model/ops/reference.h"

/* Labels each partial with the harmonic channel that holds most of its energy. Below half the
 * fundamental that is 0. */
SfkSound *sfk_channelize(const SfkSound *sound, const SfkReference *reference, SfkJob *job,
                         GError **error);
