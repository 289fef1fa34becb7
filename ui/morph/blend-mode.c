#include "ui/morph/blend-mode.h"

#include "model/options-private.h"

#include <glib/gi18n-lib.h>

const SfkChoice sfk_blend_modes[] = {
    [SFK_BLEND_TOGETHER] = {"together", N_("Together")},
    [SFK_BLEND_SEPARATE] = {"separate", N_("Separate")},
    [SFK_BLEND_SLIDER] = {"slider", N_("Slider")},
    {NULL},
};

SfkBlendMode sfk_blend_mode_of(const SfkOptions *blend) {
    SfkSteer steer = sfk_options_get_choice(blend, "steer");
    for (int lane = 0; steer == SFK_STEER_LANES && lane < SFK_LANE_COUNT; lane++) {
        if (sfk_options_is_set(blend, sfk_morph_lane_get_name(lane))) {
            return SFK_BLEND_SEPARATE;
        }
    }
    return steer == SFK_STEER_SLIDER ? SFK_BLEND_SLIDER : SFK_BLEND_TOGETHER;
}

void sfk_blend_mode_enter(SfkOptions *blend, SfkBlendMode mode, const SfkMorphPair *pair) {
    sfk_options_set(blend, "steer", "envelope", NULL);
    g_autoptr(SfkBlend) together = sfk_blend_new(blend, pair);
    g_autofree char *common = sfk_envelope_to_text(sfk_blend_get_envelope(together, 0));
    /* A lane that was never drawn in is a copy of the common envelope, and goes on following it. */
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        const char *name = sfk_morph_lane_get_name(lane);
        const char *own = sfk_options_get_text(blend, name);
        if (!own || g_str_equal(own, common)) {
            sfk_options_set(blend, name, mode == SFK_BLEND_SEPARATE ? common : NULL, NULL);
        }
    }
    if (mode != SFK_BLEND_TOGETHER) {
        sfk_options_set(blend, "steer", mode == SFK_BLEND_SLIDER ? "slider" : "lanes", NULL);
    }
}
