#include "dsp/analysis/settings.h"

#include <glib/gi18n-lib.h>

static const SfkChoice estimators[] = {
    {"reassignment", N_("Reassignment")},
    {"difference", N_("Phase difference")},
    {"derivative", N_("Signal derivative")},
    {"parabolic", N_("Parabolic interpolation")},
    {NULL, NULL},
};

static const SfkChoice modulations[] = {
    {"none", N_("None")},
    {"amplitude", N_("Amplitude")},
    {"chirp", N_("Amplitude and chirp")},
    {NULL, NULL},
};

static const SfkChoice trackers[] = {
    {"nearest", N_("Birth and death")},
    {"linear", N_("Linear extrapolation")},
    {"burg", N_("Burg prediction")},
    {NULL, NULL},
};

static const SfkParam params[] = {
    {"resolution", N_("Resolution"), N_("The least distance between two partials"),
     SFK_PARAM_NUMBER, "Hz", 2, 5000},
    {"window-width", N_("Window width"),
     N_("The width of the window's main lobe: wider follows faster changes"), SFK_PARAM_NUMBER,
     "Hz", 5, 10000},
    {"max-partials", N_("Most partials"), N_("The most partials that sound at once"),
     SFK_PARAM_INTEGER, NULL, 1, 10000, .advanced = TRUE},
    {"drift", N_("Drift"), N_("How far a partial may stray from one frame to the next"),
     SFK_PARAM_NUMBER, "Hz", 0.1, 10000, .advanced = TRUE},
    {"hop", N_("Hop"), N_("The time between frames"), SFK_PARAM_NUMBER, "s", 0.0005, 0.5,
     .advanced = TRUE},
    {"crop-time", N_("Crop time"), N_("Peaks further than this from a frame's centre are dropped"),
     SFK_PARAM_NUMBER, "s", 0.0001, 2, .advanced = TRUE},
    {"amplitude-floor", N_("Amplitude floor"), N_("Peaks below this level are dropped"),
     SFK_PARAM_NUMBER, "dB", -180, 60, .advanced = TRUE},
    {"frequency-floor", N_("Frequency floor"), N_("Peaks below this frequency are dropped"),
     SFK_PARAM_NUMBER, "Hz", 0, 20000, "4", .advanced = TRUE},
    {"window", N_("Window"), N_("The shape of the analysis window"), SFK_PARAM_CHOICE,
     .fallback = "kaiser", .choices = sfk_window_choices, .advanced = TRUE},
    {"sidelobe-level", N_("Sidelobe level"),
     N_("How far the sidelobes of a Kaiser or Chebyshev window lie below its main lobe"),
     SFK_PARAM_NUMBER, "dB", 20, 140, "80", .advanced = TRUE},
    {"zero-padding", N_("Zero padding"), N_("The least size of the transform, in window lengths"),
     SFK_PARAM_NUMBER, NULL, 1, 16, "1.5", .advanced = TRUE},
    {"estimator", N_("Estimator"), N_("How the frequency of a peak is measured"), SFK_PARAM_CHOICE,
     .fallback = "reassignment", .choices = estimators, .advanced = TRUE},
    {"modulation", N_("Modulation"),
     N_("The changes within a frame for which amplitude and phase are corrected"), SFK_PARAM_CHOICE,
     .fallback = "amplitude", .choices = modulations, .advanced = TRUE},
    {"tracker", N_("Tracker"), N_("How a partial's next frequency is predicted"), SFK_PARAM_CHOICE,
     .fallback = "nearest", .choices = trackers, .advanced = TRUE},
    {"track-gap", N_("Gap"), N_("How many frames a partial may go without a peak"),
     SFK_PARAM_INTEGER, NULL, 0, 50, "2", .advanced = TRUE},
    {"refinements", N_("Refinements"), N_("How many times the partials are fitted to the waveform"),
     SFK_PARAM_INTEGER, NULL, 0, 20, "2", .advanced = TRUE},
    {"reassignment", N_("Time reassignment"),
     N_("Move each breakpoint towards the time of its energy"), SFK_PARAM_SWITCH, .fallback = "on",
     .advanced = TRUE},
    {"cropping", N_("Cropping"), N_("Drop peaks that lie far from their frame's centre"),
     SFK_PARAM_SWITCH, .fallback = "on", .advanced = TRUE},
    {"transients", N_("Transients"), N_("Break partials at attacks, and start them at full level"),
     SFK_PARAM_SWITCH, .fallback = "on", .advanced = TRUE},
    {"bass-pass", N_("Bass pass"), N_("Analyse the lowest frequencies first, with a longer window"),
     SFK_PARAM_SWITCH, .fallback = "on", .advanced = TRUE},
    {"noise-association", N_("Noise"), N_("Carry what the sines miss as noise"), SFK_PARAM_SWITCH,
     .fallback = "on", .advanced = TRUE},
    {"noise-width", N_("Noise width"), N_("How far noise spreads to either side of a partial"),
     SFK_PARAM_NUMBER, "Hz", 20, SFK_MAX_NOISE_WIDTH_HZ, .advanced = TRUE},
    {NULL},
};

const SfkParam *sfk_analysis_params(void) {
    return params;
}
