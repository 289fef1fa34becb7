#include "model/morph/side.h"

#include "model/job-private.h"
#include "model/morph/settings.h"
#include "model/ops/channelize.h"
#include "model/ops/distill.h"
#include "model/ops/levels.h"
#include "model/ops/pitch.h"
#include "model/ops/relabel.h"
#include "model/options-private.h"
#include "model/units.h"

#include <glib/gi18n-lib.h>

/* Pitches this near to a whole ratio suggest a label multiple. The cello and flute of Fitz et al.
 * (2003) are a semitone off an octave. */
#define MULTIPLE_REACH_CENTS 150.0
#define MAX_SUGGESTED_MULTIPLE 4.0

void sfk_morph_side_clear(SfkMorphSide *side) {
    g_clear_pointer(&side->sound, sfk_sound_unref);
    sfk_series_clear(&side->series);
}

gboolean sfk_morph_side_update(SfkMorphSide *side, SfkSound *outcome) {
    if (outcome) {
        sfk_sound_unref(side->sound);
        side->sound = outcome;
    }
    return outcome != NULL;
}

static double measure_labelled_energy(const SfkSound *sound) {
    double energy = 0.0;
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        const SfkPartial *partial = sfk_sound_get_partial(sound, i);
        energy += sfk_partial_get_label(partial) ? sfk_partial_get_energy(partial) : 0.0;
    }
    return energy;
}

static double get_side_number(const SfkOptions *options, SfkSideOption option, SfkSide which) {
    return sfk_options_get_number(options, sfk_morph_side_option(option, which));
}

/* An unclear pitch is used only when harmonics were asked for. */
static gboolean estimate_series(SfkMorphSide *side, gboolean is_needed, SfkJob *job,
                                GError **error) {
    g_autoptr(SfkPitch) pitch = sfk_pitch_track(side->sound, job, error);
    if (!pitch) {
        return FALSE;
    }
    if (is_needed || sfk_pitch_is_clear(pitch)) {
        side->series = (SfkSeries){sfk_pitch_to_envelope(pitch), pitch->inharmonicity, 1};
    }
    if (is_needed && !side->series.hz) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("it has no pitch; give it a reference, or match nearby partials"));
        return FALSE;
    }
    return TRUE;
}

static gboolean read_series(SfkMorphSide *side, const char *text, SfkJob *job, GError **error) {
    g_auto(SfkReference) reference = {0};
    if (!sfk_reference_find(&reference, side->sound, text, job, error)) {
        return FALSE;
    }
    side->series = (SfkSeries){sfk_envelope_ref(reference.hz), reference.inharmonicity, 1};
    return TRUE;
}

static void adjust_series(SfkMorphSide *side, SfkSide which, const SfkOptions *options) {
    SfkSeries *series = &side->series;
    double inharmonicity = get_side_number(options, SFK_SIDE_INHARMONICITY, which);
    if (!isnan(inharmonicity)) {
        series->inharmonicity = inharmonicity;
    }
    double label = get_side_number(options, SFK_SIDE_REFERENCE_LABEL, which);
    if (series->hz && label > 1.0) {
        g_autoptr(SfkEnvelope) cents = sfk_envelope_new_constant(
            -sfk_ratio_to_cents(sfk_harmonic_ratio(label, series->inharmonicity)));
        sfk_series_shift(series, cents);
    }
}

static gboolean find_series(SfkMorphSide *side, SfkSide which, const SfkOptions *options,
                            SfkJob *job, GError **error) {
    SfkCorrespondence asked = sfk_options_get_choice(options, "correspondence");
    const char *reference =
        sfk_options_get_text(options, sfk_morph_side_option(SFK_SIDE_REFERENCE, which));
    double labelled_share = measure_labelled_energy(side->sound) / sfk_sound_energy(side->sound);
    if (asked == SFK_CORRESPONDENCE_LABELS && labelled_share == 0.0) {
        g_set_error_literal(error, SFK_ERROR, SFK_ERROR_UNSUITABLE,
                            _("it has no labels; channelize it, or choose another correspondence"));
        return FALSE;
    }
    side->keeps_labels = asked == SFK_CORRESPONDENCE_LABELS ||
                         (asked == SFK_CORRESPONDENCE_AUTO && !reference && labelled_share > 0.5);
    if (side->keeps_labels) {
        side->series = sfk_series_from_labels(side->sound);
        return TRUE;
    }
    if (reference ? !read_series(side, reference, job, error)
                  : !estimate_series(side, asked == SFK_CORRESPONDENCE_HARMONIC, job, error)) {
        return FALSE;
    }
    adjust_series(side, which, options);
    return TRUE;
}

static SfkCorrespondence choose_correspondence(const SfkMorphSide sides[2],
                                               const SfkOptions *options) {
    SfkCorrespondence asked = sfk_options_get_choice(options, "correspondence");
    if (asked != SFK_CORRESPONDENCE_AUTO) {
        return asked;
    }
    if (sides[SFK_SIDE_A].keeps_labels && sides[SFK_SIDE_B].keeps_labels) {
        return SFK_CORRESPONDENCE_LABELS;
    }
    return sides[SFK_SIDE_A].series.hz && sides[SFK_SIDE_B].series.hz ? SFK_CORRESPONDENCE_HARMONIC
                                                                      : SFK_CORRESPONDENCE_MATCH;
}

static void report_pitches(const SfkMorphSide sides[2], SfkMorphPair *pair) {
    double first_label_hz[2] = {0.0, 0.0};
    for (int which = 0; which < 2; which++) {
        const SfkSeries *series = &sides[which].series;
        if (series->hz) {
            pair->sides[which].reference = sfk_envelope_ref(series->hz);
            pair->sides[which].pitch_hz = sfk_series_get_typical_hz(series, sides[which].sound);
            first_label_hz[which] = pair->sides[which].pitch_hz / series->multiple;
        }
    }
    for (int which = 0; which < 2; which++) {
        double ratio =
            first_label_hz[!which] > 0.0 ? first_label_hz[which] / first_label_hz[!which] : 1.0;
        double whole = CLAMP(round(ratio), 1.0, MAX_SUGGESTED_MULTIPLE);
        gboolean is_near = pair->correspondence != SFK_CORRESPONDENCE_MATCH && ratio > 0.0 &&
                           fabs(sfk_ratio_to_cents(ratio / whole)) <= MULTIPLE_REACH_CENTS;
        pair->sides[which].suggested_multiple = is_near ? (int)whole : 1;
    }
}

static gboolean label_side(SfkMorphSide *side, SfkSide which, const SfkOptions *options,
                           SfkJob *job, GError **error) {
    SfkJob quiet = sfk_job_stage(job, 0.0, 0.0);
    SfkReference reference = {side->series.hz, 1, side->series.inharmonicity};
    if (!side->keeps_labels &&
        !sfk_morph_side_update(side, sfk_channelize(side->sound, &reference, &quiet, error))) {
        return FALSE;
    }
    if (sfk_options_get_switch(options, "sift-first") &&
        !sfk_morph_side_update(side, sfk_sift(side->sound, &quiet, error))) {
        return FALSE;
    }
    double multiple = get_side_number(options, SFK_SIDE_MULTIPLE, which);
    if (multiple > 1.0) {
        sfk_morph_side_update(side, sfk_scale_labels(side->sound, multiple));
        side->series.multiple = (int)MIN(side->series.multiple * multiple, G_MAXINT);
    }
    return sfk_morph_side_update(side, sfk_distill(side->sound, job, error));
}

gboolean sfk_morph_label_sides(SfkMorphSide sides[2], SfkMorphPair *pair, const SfkOptions *options,
                               SfkJob *job, GError **error) {
    for (int which = 0; which < 2; which++) {
        SfkJob stage = sfk_job_stage(job, 0.25 * which, 0.25 * (which + 1));
        if (!find_series(&sides[which], which, options, &stage, error)) {
            g_prefix_error(error, _("source %s: "), sfk_side_get_name(which));
            return FALSE;
        }
    }
    pair->correspondence = choose_correspondence(sides, options);
    report_pitches(sides, pair);
    for (int which = 0; which < 2; which++) {
        SfkJob stage = sfk_job_stage(job, 0.5 + 0.25 * which, 0.75 + 0.25 * which);
        if (pair->correspondence != SFK_CORRESPONDENCE_MATCH) {
            if (!label_side(&sides[which], which, options, &stage, error)) {
                return FALSE;
            }
        } else if (get_side_number(options, SFK_SIDE_MULTIPLE, which) > 1.0) {
            sfk_job_warn(job, _("%s is not used, since the partials are not paired as harmonics"),
                         sfk_morph_side_option(SFK_SIDE_MULTIPLE, which));
        }
    }
    return TRUE;
}

gboolean sfk_morph_label_alone(SfkMorphSide *side, SfkJob *job, GError **error) {
    g_autoptr(SfkOptions) defaults = sfk_options_new(sfk_morph_prepare_params());
    SfkJob finding = sfk_job_stage(job, 0.0, 0.5);
    SfkJob labelling = sfk_job_stage(job, 0.5, 1.0);
    return find_series(side, SFK_SIDE_A, defaults, &finding, error) &&
           (!side->series.hz || label_side(side, SFK_SIDE_A, defaults, &labelling, error));
}
