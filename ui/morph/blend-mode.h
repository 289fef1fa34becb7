/* The three ways to steer a morph. Each is a state of the blend options, so that what is heard,
 * saved and exported cannot differ. */
#pragma once

#include "model/morph/blend.h"

typedef enum {
    SFK_BLEND_TOGETHER, /* no lane has an envelope of its own */
    SFK_BLEND_SEPARATE,
    SFK_BLEND_SLIDER, /* every lane has the same constant, and "envelope" waits behind them */
    SFK_BLEND_MODE_COUNT,
} SfkBlendMode;

/* Names for an action's state, and labels. */
extern const SfkChoice sfk_blend_modes[];

SfkBlendMode sfk_blend_mode_of(const SfkOptions *blend);
/* `earlier` is the options as they last stood in that mode, or NULL. Its lanes come back unless
 * the common envelope has changed since. `pair` gives the default envelope. */
void sfk_blend_mode_enter(SfkOptions *blend, SfkBlendMode mode, const SfkOptions *earlier,
                          const SfkMorphPair *pair);
void sfk_blend_set_slider(SfkOptions *blend, double weight);
