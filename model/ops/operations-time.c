/* Registry entries for the operations on time. */
#include "model/ops/arguments.h"
#include "model/ops/crop.h"
#include "model/ops/dilate.h"
#include "model/ops/operation-private.h"
#include "model/ops/resample.h"
#include "model/ops/stretch.h"

#include <glib/gi18n-lib.h>

static const SfkParam stretch_params[] = {
    {"stretch", N_("Factor"), N_("How many times as long the sound becomes"), SFK_PARAM_ENVELOPE,
     NULL, 0.001, 1000, "2"},
    {"keep-attacks", N_("Keep attacks"), N_("Play sudden attacks at their own speed"),
     SFK_PARAM_SWITCH, .fallback = "on"},
    {NULL},
};

static SfkSound *stretch(const SfkOperands *in, GError **error) {
    return sfk_stretch_channel(in->sound, in->whole,
                               sfk_options_get_envelope(in->options, "stretch"),
                               sfk_options_get_switch(in->options, "keep-attacks"), in->job, error);
}

static const SfkParam dilate_params[] = {
    {"dilate", N_("Time points"), N_("Moments of the sound and where each goes, in seconds"),
     SFK_PARAM_TEXT, "FROM:TO,...", .fallback = "0.5:1", .check = sfk_time_pairs_check},
    {NULL},
};

static SfkSound *dilate(const SfkOperands *in, GError **error) {
    return sfk_dilate_by_text(in->sound, sfk_options_get_text(in->options, "dilate"), in->job,
                              error);
}

static const SfkParam marker_params[] = {
    {"dilate-markers", N_("Markers"),
     N_("Markers, by name or by number, and where each goes, in seconds"), SFK_PARAM_TEXT,
     "MARKER:TO,...", .fallback = "1:0,2:1", .check = sfk_marker_times_check},
    {NULL},
};

static SfkSound *dilate_markers(const SfkOperands *in, GError **error) {
    return sfk_dilate_markers(in->sound, sfk_options_get_text(in->options, "dilate-markers"),
                              in->job, error);
}

static SfkSound *reverse(const SfkOperands *in, GError **error) {
    return sfk_reverse(in->sound, sfk_sound_get_duration_s(in->whole), in->job, error);
}

static gboolean parse_span(const char *text, double span_s[2], GError **error) {
    return sfk_parse_range(text, "FROM:TO", SFK_MAX_TIME_S, span_s, error);
}

static gboolean check_span(const char *text, GError **error) {
    return parse_span(text, (double[2]){0}, error);
}

static const SfkParam crop_params[] = {
    {"crop", N_("Span"), N_("The part to keep, in seconds"), SFK_PARAM_TEXT, "FROM:TO",
     .fallback = "0:1", .check = check_span},
    {NULL},
};

static SfkSound *crop(const SfkOperands *in, GError **error) {
    double span_s[2];
    return parse_span(sfk_options_get_text(in->options, "crop"), span_s, error) &&
                   sfk_crop_check(in->whole, span_s[0], error)
               ? sfk_crop(in->sound, span_s[0], span_s[1], in->job, error)
               : NULL;
}

static const SfkParam resample_params[] = {
    {"resample", N_("Interval"), N_("The time between breakpoints"), SFK_PARAM_NUMBER, "s", 0.0001,
     10, "0.01"},
    {NULL},
};

static SfkSound *resample(const SfkOperands *in, GError **error) {
    return sfk_resample(in->sound, sfk_options_get_number(in->options, "resample"), in->job, error);
}

const SfkOperation sfk_time_operations[] = {
    {"stretch", N_("Stretch"), N_("Change the length without changing the pitch"), stretch_params,
     stretch, .on_part = SFK_ON_PART_KEEPS_START},
    {"dilate", N_("Dilate"), N_("Move moments to new times, and stretch what lies between"),
     dilate_params, dilate},
    {"dilate-markers", N_("Dilate between markers"),
     N_("Move markers to new times, and stretch what lies between"), marker_params, dilate_markers},
    {"reverse", N_("Reverse"), N_("Play the sound backwards"), sfk_no_params, reverse,
     .on_part = SFK_ON_PART_KEEPS_START},
    {"crop", N_("Crop"), N_("Keep one part, and start it at time zero"), crop_params, crop},
    {"resample", N_("Resample"), N_("Put all breakpoints on an even grid of times"),
     resample_params, resample},
    {NULL},
};
