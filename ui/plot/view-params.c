#include "ui/plot/view-params.h"

#include "model/options-private.h"

#include <glib/gi18n-lib.h>

static const SfkChoice views[] = {
    {"all", N_("All plots")},
    {"overlay", N_("Overlay")},
    {"spectrogram", N_("Spectrogram")},
    {"frequency", N_("Frequency")},
    {"amplitude", N_("Amplitude")},
    {"noise", N_("Noisiness")},
    {"spectrum", N_("Spectrum")},
    {"surface", N_("Surface")},
    {NULL},
};

static const SfkChoice axes[] = {
    {"linear", N_("Linear")}, {"log", N_("Log")}, {"notes", N_("Notes")}, {NULL}};

enum {
    METHOD_REASSIGNED,
    METHOD_CLASSICAL
};
static const SfkChoice methods[] = {
    {"reassigned", N_("Reassigned")}, {"classical", N_("Classical")}, {NULL}};

static const SfkChoice colorings[] = {
    {"level", N_("Level")}, {"label", N_("Label")}, {"noisiness", N_("Noisiness")}, {NULL}};

static const SfkChoice prunings[] = {
    {"off", N_("Off")},
    {"sinusoids", N_("Sinusoids")},
    {"impulses", N_("Impulses")},
    {"both", N_("Both")},
    {NULL},
};

static const SfkParam params[] = {
    {"view", N_("View"), N_("Which plots to show; the overlay is partials on the spectrogram"),
     SFK_PARAM_CHOICE, .fallback = "all", .choices = views},
    {"frequency-axis", N_("Frequency axis"), N_("How frequencies are spaced and named"),
     SFK_PARAM_CHOICE, .fallback = "log", .choices = axes},
    {"show-partials", N_("Partials"), N_("Draw the partials over the spectrogram"),
     SFK_PARAM_SWITCH, .fallback = "on"},
    {"color-by", N_("Colour by"), N_("What the colour of a partial shows"), SFK_PARAM_CHOICE,
     .fallback = "level", .choices = colorings},
    {"plot-range", N_("Range"), N_("How far below the loudest level the colours reach"),
     SFK_PARAM_NUMBER, "dB", 20, 160, "80"},
    {"show-fundamental", N_("Fundamental"), N_("Draw the fundamental where the sound has one"),
     SFK_PARAM_SWITCH, .fallback = "off", .advanced = TRUE},
    {"show-spectrum", N_("Spectrum slice"), N_("Add the spectrum of one moment"), SFK_PARAM_SWITCH,
     .fallback = "off", .advanced = TRUE},
    {"spectrogram", N_("Spectrogram"),
     N_("Reassignment moves energy to the time and frequency that it came from"), SFK_PARAM_CHOICE,
     .fallback = "reassigned", .choices = methods, .advanced = TRUE},
    {"plot-window-length", N_("Window length"),
     N_("Long windows separate partials, and short ones separate pulses"), SFK_PARAM_NUMBER, "s",
     0.001, 0.5, .advanced = TRUE},
    {"plot-window", N_("Window"), N_("The shape of the spectrogram’s window"), SFK_PARAM_CHOICE,
     .fallback = "kaiser", .choices = sfk_window_choices, .advanced = TRUE},
    {"plot-sidelobe-level", N_("Sidelobes"),
     N_("How far down the sidelobes of a Kaiser or Chebyshev window lie"), SFK_PARAM_NUMBER, "dB",
     30, 160, "80", .advanced = TRUE},
    {"prune", N_("Prune to"), N_("Keep only the points that behave like sinusoids or impulses"),
     SFK_PARAM_CHOICE, .fallback = "off", .choices = prunings, .advanced = TRUE},
    {"prune-tolerance", N_("Tolerance"),
     N_("How far the mixed phase derivative may stray; at 0.5 the two kinds meet"),
     SFK_PARAM_NUMBER, NULL, 0.01, 0.5, "0.2", .advanced = TRUE},
    {"prune-time", N_("Time shift limit"),
     N_("Drop points that are reassigned further in time; 0 keeps all"), SFK_PARAM_NUMBER, "s", 0,
     0.25, "0", .advanced = TRUE},
    {"prune-frequency", N_("Frequency shift limit"),
     N_("Drop points that are reassigned further in frequency; 0 keeps all"), SFK_PARAM_NUMBER,
     "Hz", 0, 5000, "0", .advanced = TRUE},
    {"plot-ceiling", N_("Ceiling"), N_("The level that gets the strongest colour"),
     SFK_PARAM_NUMBER, "dB", -120, 24, .advanced = TRUE},
    {"plot-lowest", N_("Lowest frequency"), N_("The bottom of the frequency axis"),
     SFK_PARAM_NUMBER, "Hz", 0, 100000, .advanced = TRUE},
    {"plot-highest", N_("Highest frequency"), N_("The top of the frequency axis"), SFK_PARAM_NUMBER,
     "Hz", 20, 384000, .advanced = TRUE},
    {"surface-turn", N_("Surface turn"), N_("See the surface from the left (−1) or the right (1)"),
     SFK_PARAM_NUMBER, NULL, -1, 1, "0.6", .advanced = TRUE},
    {"surface-tilt", N_("Surface tilt"), N_("See the surface from the front (0) or above (1)"),
     SFK_PARAM_NUMBER, NULL, 0, 1, "0.6", .advanced = TRUE},
    {NULL},
};

const SfkParam *sfk_view_params(void) {
    return params;
}

SfkViewStyle sfk_view_style_read(const SfkOptions *options) {
    static const SfkScaleKind axis_kinds[] = {SFK_SCALE_HZ, SFK_SCALE_LOG_HZ, SFK_SCALE_NOTES};
    SfkView view = sfk_options_get_choice(options, "view");
    return (SfkViewStyle){
        .view = view,
        .frequency_axis = axis_kinds[sfk_options_get_choice(options, "frequency-axis")],
        .shows_spectrogram = view != SFK_VIEW_FREQUENCY,
        .shows_partials =
            view == SFK_VIEW_FREQUENCY ||
            (view != SFK_VIEW_SPECTROGRAM && sfk_options_get_switch(options, "show-partials")),
        .shows_fundamental = sfk_options_get_switch(options, "show-fundamental"),
        .shows_spectrum = sfk_options_get_switch(options, "show-spectrum"),
        .color_by = sfk_options_get_choice(options, "color-by"),
        .reassigned = sfk_options_get_choice(options, "spectrogram") == METHOD_REASSIGNED,
        .window_shape = sfk_options_get_choice(options, "plot-window"),
        .window_s = sfk_options_get_number(options, "plot-window-length"),
        .sidelobe_db = sfk_options_get_number(options, "plot-sidelobe-level"),
        .pruning =
            {
                .keep = sfk_options_get_choice(options, "prune"),
                .tolerance = sfk_options_get_number(options, "prune-tolerance"),
                .most_shift_s = sfk_options_get_number(options, "prune-time"),
                .most_shift_hz = sfk_options_get_number(options, "prune-frequency"),
            },
        .range_db = sfk_options_get_number(options, "plot-range"),
        .ceiling_db = sfk_options_get_number(options, "plot-ceiling"),
        .lowest_hz = sfk_options_get_number(options, "plot-lowest"),
        .highest_hz = sfk_options_get_number(options, "plot-highest"),
        .viewpoint = {sfk_options_get_number(options, "surface-turn"),
                      sfk_options_get_number(options, "surface-tilt")},
    };
}
