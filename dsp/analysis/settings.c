#include "dsp/analysis/settings.h"

#include "model/options-private.h"
#include "model/units.h"

#define METADATA_PREFIX "analysis-"
/* Thinning at a quarter of the width drops only peaks that the window cannot tell apart. A
 * resolution that is given is the spacing of real partials, and needs a longer window than that. */
#define RESOLUTION_PER_WIDTH 0.25
#define WIDTH_PER_GIVEN_RESOLUTION 2.0
#define DRIFT_PER_WIDTH 0.35
#define HOP_TIMES_WIDTH 1.2
#define CROP_TIMES_WIDTH 1.5
#define FLOOR_BELOW_PEAK_DB 82.0
#define TRACK_POINTS_PER_S 22000.0
#define NOISE_WIDTH_HZ 125.0
/* Under a limit on partials, at most this share of them are noise bands. */
#define NOISE_BAND_SHARE 0.5
#define HIGHEST_NOISE_HZ 24000.0

/* Three figures are plenty, and are what a user wants to read and edit. */
static void set_if_unset(SfkOptions *options, const char *name, double value) {
    if (sfk_options_is_set(options, name)) {
        return;
    }
    const SfkParam *param = sfk_params_find(sfk_analysis_params(), name);
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, param->kind == SFK_PARAM_INTEGER ? "%.0f" : "%.3g",
                    CLAMP(value, param->minimum, param->maximum));
    sfk_options_set_number(options, name, g_ascii_strtod(text, NULL), NULL);
}

static double noise_span_hz(double rate_hz) {
    return MIN(0.5 * rate_hz, HIGHEST_NOISE_HZ);
}

static guint count_noise_bands(const SfkOptions *options, double rate_hz) {
    if (!sfk_options_get_switch(options, "noise-association")) {
        return 0;
    }
    double bands =
        round(0.5 * noise_span_hz(rate_hz) / sfk_options_get_number(options, "noise-width"));
    if (sfk_options_is_set(options, "max-partials")) {
        bands =
            MIN(bands, floor(NOISE_BAND_SHARE * sfk_options_get_number(options, "max-partials")));
    }
    return (guint)bands;
}

void sfk_analysis_options_complete(SfkOptions *options, double rate_hz, double peak_amplitude) {
    set_if_unset(options, "window-width",
                 sfk_options_get_number(options, "resolution") * WIDTH_PER_GIVEN_RESOLUTION);
    double width_hz = sfk_options_get_number(options, "window-width");
    set_if_unset(options, "resolution", RESOLUTION_PER_WIDTH * width_hz);
    set_if_unset(options, "drift", DRIFT_PER_WIDTH * width_hz);
    set_if_unset(options, "hop", HOP_TIMES_WIDTH / width_hz);
    set_if_unset(options, "crop-time", CROP_TIMES_WIDTH / width_hz);
    set_if_unset(options, "amplitude-floor",
                 sfk_amplitude_to_db(peak_amplitude) - FLOOR_BELOW_PEAK_DB);

    /* Fewer bands must be wider to cover the spectrum. */
    double noise_width_hz = NOISE_WIDTH_HZ;
    if (sfk_options_is_set(options, "max-partials")) {
        double bands = NOISE_BAND_SHARE * sfk_options_get_number(options, "max-partials");
        noise_width_hz = MAX(noise_width_hz, 0.5 * noise_span_hz(rate_hz) / bands);
    }
    set_if_unset(options, "noise-width", noise_width_hz);
    guint bands = count_noise_bands(options, rate_hz);
    double tracks = TRACK_POINTS_PER_S * sfk_options_get_number(options, "hop");
    set_if_unset(options, "max-partials", bands + MAX(tracks, bands));
}

SfkAnalysisSettings sfk_analysis_settings_read(const SfkOptions *options, double rate_hz) {
    SfkAnalysisSettings settings = {
        .resolution_hz = sfk_options_get_number(options, "resolution"),
        .width_hz = sfk_options_get_number(options, "window-width"),
        .drift_hz = sfk_options_get_number(options, "drift"),
        .hop_s = sfk_options_get_number(options, "hop"),
        .crop_s = sfk_options_get_number(options, "crop-time"),
        .sidelobe_db = sfk_options_get_number(options, "sidelobe-level"),
        .floor_db = sfk_options_get_number(options, "amplitude-floor"),
        .floor_hz = sfk_options_get_number(options, "frequency-floor"),
        .padding = sfk_options_get_number(options, "zero-padding"),
        .noise_width_hz = sfk_options_get_number(options, "noise-width"),
        .max_partials = (guint)sfk_options_get_number(options, "max-partials"),
        .gap_frames = (guint)sfk_options_get_number(options, "track-gap"),
        .refinements = (guint)sfk_options_get_number(options, "refinements"),
        .window = sfk_options_get_choice(options, "window"),
        .estimator = sfk_options_get_choice(options, "estimator"),
        .modulation = sfk_options_get_choice(options, "modulation"),
        .tracker = sfk_options_get_choice(options, "tracker"),
        .reassigns = sfk_options_get_switch(options, "reassignment"),
        .crops = sfk_options_get_switch(options, "cropping"),
        .breaks = sfk_options_get_switch(options, "transients"),
        .has_noise = sfk_options_get_switch(options, "noise-association"),
        .has_bass_pass = sfk_options_get_switch(options, "bass-pass"),
        .rate_hz = rate_hz,
        .ceiling_hz = 0.5 * rate_hz,
        .noise_bands = count_noise_bands(options, rate_hz),
    };
    settings.max_tracks = settings.max_partials - settings.noise_bands;
    return settings;
}

void sfk_analysis_options_record(const SfkOptions *options, SfkSoundBuilder *builder) {
    for (const SfkParam *param = sfk_analysis_params(); param->name; param++) {
        g_autofree char *key = g_strconcat(METADATA_PREFIX, param->name, NULL);
        sfk_sound_builder_set_metadata(builder, key, sfk_options_get_text(options, param->name));
    }
}

SfkOptions *sfk_analysis_get_settings(const SfkSound *sound) {
    g_autoptr(SfkOptions) options = sfk_options_new(sfk_analysis_params());
    gboolean found = FALSE;
    for (const SfkParam *param = sfk_analysis_params(); param->name; param++) {
        g_autofree char *key = g_strconcat(METADATA_PREFIX, param->name, NULL);
        const char *text = sfk_sound_get_metadata(sound, key);
        if (text && sfk_options_set(options, param->name, text, NULL)) {
            found = TRUE;
        }
    }
    return found ? g_steal_pointer(&options) : NULL;
}
