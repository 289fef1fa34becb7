#include "ui/morph/blend-mode.h"

#include <glib/gi18n-lib.h>

const SfkChoice sfk_blend_modes[] = {
    [SFK_BLEND_TOGETHER] = {"together", N_("Together")},
    [SFK_BLEND_SEPARATE] = {"separate", N_("Separate")},
    [SFK_BLEND_SLIDER] = {"slider", N_("Slider")},
    {NULL},
};

static const SfkEnvelope *get_own(const SfkOptions *blend, SfkMorphLane lane) {
    return sfk_options_get_envelope(blend, sfk_morph_lane_get_name(lane));
}

static void set_own(SfkOptions *blend, SfkMorphLane lane, const SfkEnvelope *envelope) {
    if (envelope) {
        sfk_options_set_envelope(blend, sfk_morph_lane_get_name(lane), envelope, NULL);
    } else {
        sfk_options_set(blend, sfk_morph_lane_get_name(lane), NULL, NULL);
    }
}

SfkBlendMode sfk_blend_mode_of(const SfkOptions *blend) {
    int owned = 0;
    int alike = 0;
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        const SfkEnvelope *own = get_own(blend, lane);
        gsize count;
        const SfkEnvelopePoint *points = own ? sfk_envelope_get_points(own, &count) : NULL;
        owned += own != NULL;
        alike += owned == lane + 1 && points && count == 1 && points->time_s == 0.0 &&
                 points->value == sfk_envelope_at(get_own(blend, 0), 0.0);
    }
    if (owned == 0) {
        return SFK_BLEND_TOGETHER;
    }
    return alike == SFK_LANE_COUNT ? SFK_BLEND_SLIDER : SFK_BLEND_SEPARATE;
}

void sfk_blend_set_slider(SfkOptions *blend, double weight) {
    g_autoptr(SfkEnvelope) constant = sfk_envelope_new_constant(weight);
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        set_own(blend, lane, constant);
    }
}

static void separate(SfkOptions *blend, const SfkMorphPair *pair) {
    g_autoptr(SfkBlend) common = sfk_blend_new(blend, pair);
    g_autoptr(SfkEnvelope) envelope = sfk_envelope_ref(sfk_blend_get_envelope(common, 0));
    gsize count;
    const SfkEnvelopePoint *points = sfk_envelope_get_points(envelope, &count);
    /* Three equal constants would be taken for the slider. */
    const SfkEnvelopePoint level[] = {
        {0.0, points->value}, {pair ? sfk_morph_pair_get_duration_s(pair) : 1.0, points->value}};
    g_autoptr(SfkEnvelope) line = sfk_envelope_new(level, G_N_ELEMENTS(level));
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        set_own(blend, lane, count == 1 ? line : envelope);
    }
}

void sfk_blend_mode_enter(SfkOptions *blend, SfkBlendMode mode, const SfkOptions *earlier,
                          const SfkMorphPair *pair) {
    gboolean returns = earlier && sfk_blend_mode_of(earlier) == mode &&
                       g_strcmp0(sfk_options_get_text(earlier, "envelope"),
                                 sfk_options_get_text(blend, "envelope")) == 0;
    for (int lane = 0; lane < SFK_LANE_COUNT; lane++) {
        set_own(blend, lane, returns ? get_own(earlier, lane) : NULL);
    }
    if (!returns && mode == SFK_BLEND_SEPARATE) {
        separate(blend, pair);
    } else if (!returns && mode == SFK_BLEND_SLIDER) {
        sfk_blend_set_slider(blend, 0.5);
    }
}
