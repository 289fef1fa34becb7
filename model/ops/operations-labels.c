/* Registry entries for the operations that set labels or act on them. */
#include "model/job-private.h"
#include "model/ops/channelize.h"
#include "model/ops/distill.h"
#include "model/ops/operation-private.h"
#include "model/ops/relabel.h"

#include <glib/gi18n-lib.h>

static const SfkParam channelize_params[] = {
    {"channelize", N_("Reference"),
     N_("The tracked pitch (auto), a frequency, the strongest partial in a range, an envelope, or "
        "an SDIF file of fundamentals"),
     SFK_PARAM_TEXT, "auto|HZ|MIN:MAX|ENV|FILE", .fallback = "auto", .check = sfk_reference_check},
    {"reference-label", N_("Reference label"), N_("Which harmonic the reference follows"),
     SFK_PARAM_INTEGER, NULL, 1, 1000, "1", .advanced = TRUE},
    {"inharmonicity", N_("Inharmonicity"),
     N_("How stretched the harmonics are; about 0.0004 in the middle of a piano"), SFK_PARAM_NUMBER,
     NULL, 0, 0.1, .advanced = TRUE},
    {NULL},
};

static SfkSound *channelize(const SfkOperands *in, GError **error) {
    SfkJob finding = sfk_job_stage(in->job, 0.0, 0.7);
    SfkJob labelling = sfk_job_stage(in->job, 0.7, 1.0);
    g_auto(SfkReference) reference = {0};
    const char *text = sfk_options_get_text(in->options, "channelize");
    if (!sfk_reference_find(&reference, in->whole, text, &finding, error)) {
        return NULL;
    }
    reference.label = (int)sfk_options_get_number(in->options, "reference-label");
    if (sfk_options_is_set(in->options, "inharmonicity")) {
        reference.inharmonicity = sfk_options_get_number(in->options, "inharmonicity");
    }
    return sfk_channelize(in->sound, &reference, &labelling, error);
}

static gboolean has_labels(const SfkSound *sound) {
    for (gsize i = 0; i < sfk_sound_count_partials(sound); i++) {
        if (sfk_partial_get_label(sfk_sound_get_partial(sound, i)) != 0) {
            return TRUE;
        }
    }
    return FALSE;
}

/* These operations would otherwise do nothing without a word. */
static const SfkSound *expect_labels(const SfkOperands *in) {
    if (!has_labels(in->whole)) {
        sfk_job_warn(in->job, _("No partial has a label; channelize the sound first."));
    }
    return in->sound;
}

static SfkSound *distill(const SfkOperands *in, GError **error) {
    return sfk_distill(expect_labels(in), in->job, error);
}

static SfkSound *sift(const SfkOperands *in, GError **error) {
    return sfk_sift(expect_labels(in), in->job, error);
}

static SfkSound *collate(const SfkOperands *in, GError **error) {
    return sfk_collate(in->sound, in->job, error);
}

static const SfkParam scale_params[] = {
    {"scale-labels", N_("Factor"),
     N_("2 pairs these harmonics with those of a sound an octave lower"), SFK_PARAM_NUMBER, NULL, 0,
     1000, "2"},
    {NULL},
};

static SfkSound *scale_labels(const SfkOperands *in, G_GNUC_UNUSED GError **error) {
    return sfk_scale_labels(expect_labels(in), sfk_options_get_number(in->options, "scale-labels"));
}

static const SfkParam relabel_params[] = {
    {"relabel", N_("Labels"), N_("Old labels and their new ones; 0 is no label"), SFK_PARAM_TEXT,
     "FROM:TO,...", .fallback = "1:2,2:1", .check = sfk_label_map_check},
    {NULL},
};

static SfkSound *relabel(const SfkOperands *in, GError **error) {
    return sfk_map_labels(in->sound, sfk_options_get_text(in->options, "relabel"), error);
}

static const SfkParam range_params[] = {
    {"label-range", N_("Ranges"), N_("Ranges in Hz, and the label for the partials in each"),
     SFK_PARAM_TEXT, "MIN:MAX:LABEL,...", .fallback = "200:400:1", .check = sfk_label_ranges_check},
    {NULL},
};

static SfkSound *label_ranges(const SfkOperands *in, GError **error) {
    return sfk_label_ranges(in->sound, sfk_options_get_text(in->options, "label-range"), error);
}

const SfkOperation sfk_label_operations[] = {
    {"channelize", N_("Channelize"), N_("Label each partial with its harmonic number"),
     channelize_params, channelize},
    {"distill", N_("Distill"),
     N_("Leave one partial for each label; the energy of the rest becomes its noise"),
     sfk_no_params, distill},
    {"sift", N_("Sift"), N_("Unlabel partials that overlap a stronger one with the same label"),
     sfk_no_params, sift},
    {"collate", N_("Collate"), N_("Join unlabelled partials end to end into as few as possible"),
     sfk_no_params, collate},
    {"scale-labels", N_("Scale labels"), N_("Multiply every label"), scale_params, scale_labels},
    {"relabel", N_("Relabel"), N_("Replace some labels with others"), relabel_params, relabel},
    {"label-range", N_("Label by frequency"), N_("Label partials by their mean frequency"),
     range_params, label_ranges},
    {NULL},
};
