/* The three ways to steer a morph. Each is a state of the blend options, so that what is heard,
 * saved and exported cannot differ. */
#pragma once

#include "model/morph/blend.h"

typedef enum {
    SFK_BLEND_TOGETHER,
    SFK_BLEND_SEPARATE,
    SFK_BLEND_SLIDER,
    SFK_BLEND_MODE_COUNT,
} SfkBlendMode;

/* Names for an action's state, and labels. */
extern const SfkChoice sfk_blend_modes[];

SfkBlendMode sfk_blend_mode_of(const SfkOptions *blend);
/* No envelope that was drawn is lost. `pair` gives the default envelope. */
void sfk_blend_mode_enter(SfkOptions *blend, SfkBlendMode mode, const SfkMorphPair *pair);
