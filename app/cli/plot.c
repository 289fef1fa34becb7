#include "app/cli/sounds.h"
#include "model/io/output.h"
#include "ui/plot/figure.h"

#include <glib/gi18n-lib.h>

#define LEAST_SPAN_S 0.001

enum {
    THEME_LIGHT,
    THEME_DARK
};
static const SfkChoice themes[] = {{"light", N_("Light")}, {"dark", N_("Dark")}, {NULL}};

static gboolean check_title(const char *text, GError **error) {
    return g_utf8_validate(text, -1, NULL) || cli_refuse(error, _("it is not UTF-8 text"));
}

static const SfkParam *figure_params(void) {
    static const SfkParam params[] = {
        {"from", N_("Start"), N_("The first time shown"), SFK_PARAM_NUMBER, "s", 0, SFK_MAX_TIME_S,
         "0"},
        {"to", N_("End"), N_("The last time shown"), SFK_PARAM_NUMBER, "s", LEAST_SPAN_S,
         SFK_MAX_TIME_S},
        {"at", N_("Spectrum time"), N_("The time of the spectrum slice; the middle unless given"),
         SFK_PARAM_NUMBER, "s", 0, SFK_MAX_TIME_S},
        {"width", N_("Width"), N_("The picture’s width, at 96 to the inch"), SFK_PARAM_INTEGER,
         "px", 320, 8000, "1000"},
        {"height", N_("Height"), N_("The picture’s height"), SFK_PARAM_INTEGER, "px", 240, 8000,
         "640"},
        {"pixel-ratio", N_("Pixel ratio"), N_("Pixels drawn for each of those; 3 suits print"),
         SFK_PARAM_INTEGER, NULL, 1, 4, "2"},
        {"theme", N_("Theme"), N_("The colours of the picture"), SFK_PARAM_CHOICE,
         .fallback = "light", .choices = themes},
        {"title", N_("Title"), N_("Words to put above the first plot"), SFK_PARAM_TEXT, "TEXT",
         .check = check_title},
        {NULL},
    };
    return params;
}

static gboolean find_format(const char *path, SfkFigureFormat *format) {
    static const char *const extensions[] = {
        [SFK_FIGURE_PNG] = ".png", [SFK_FIGURE_SVG] = ".svg", [SFK_FIGURE_PDF] = ".pdf"};
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (*format = 0; *format < G_N_ELEMENTS(extensions); (*format)++) {
        if (g_str_has_suffix(lower, extensions[*format])) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean check(CliCall *call, GError **error) {
    SfkFigureFormat format;
    if (!find_format(call->output, &format)) {
        cli_refuse(error, _("a picture’s name ends in .png, .svg or .pdf"));
        return sfk_error_name_file(error, call->output);
    }
    const SfkOptions *options = cli_call_options(call, figure_params);
    if (sfk_options_get_number(options, "to") <
        sfk_options_get_number(options, "from") + LEAST_SPAN_S) {
        return cli_refuse(error, _("--to must be at least a millisecond after --from"));
    }
    SfkViewStyle style = sfk_view_style_read(cli_call_options(call, sfk_view_params));
    if (style.highest_hz <= style.lowest_hz) {
        return cli_refuse(error, _("--plot-highest must be above --plot-lowest"));
    }
    return cli_refuse_each_channel(call, error);
}

static gboolean needs_partials(const SfkViewStyle *style) {
    switch (style->view) {
    case SFK_VIEW_OVERLAY:
    case SFK_VIEW_SPECTROGRAM:
        return style->shows_partials || style->shows_fundamental;
    case SFK_VIEW_SPECTRUM:
        return style->shows_partials;
    case SFK_VIEW_SURFACE:
        return FALSE;
    default:
        return TRUE;
    }
}

static SfkScene *load_scene(CliCall *call, GError **error) {
    const SfkOptions *options = cli_call_options(call, sfk_view_params);
    SfkViewStyle style = sfk_view_style_read(options);
    g_auto(CliSource) source = {0};
    if (!cli_read(call, 0, &source, error) ||
        (needs_partials(&style) && !cli_find_partials(call, 0, &source, error))) {
        return NULL;
    }
    g_autoptr(SfkAudio) audio = sfk_audio_ref(cli_source_get_recording(&source));
    const SfkSound *sound = cli_source_get_sound(&source);
    if (!audio && (style.view == SFK_VIEW_SPECTROGRAM || style.view == SFK_VIEW_OVERLAY)) {
        audio = sfk_render(sound, NULL, cli_console_begin(call->console, _("Rendering")), error);
        if (!audio) {
            sfk_error_name_file(error, call->inputs->pdata[0]);
            return NULL;
        }
    }
    return sfk_scene_new(audio, sound, options, NULL);
}

static gboolean choose_times(SfkFigure *figure, const SfkOptions *options, GError **error) {
    double duration_s = sfk_scene_get_duration_s(figure->scene);
    double end_s = sfk_options_get_number(options, "to");
    double spectrum_s = sfk_options_get_number(options, "at");
    figure->start_s = sfk_options_get_number(options, "from");
    if (figure->start_s > duration_s || spectrum_s > duration_s) {
        return cli_refuse(error, _("--%s is after the end of the sound, at %.3f s"),
                          spectrum_s > duration_s ? "at" : "from", duration_s);
    }
    figure->end_s = isnan(end_s) ? fmax(duration_s, figure->start_s + LEAST_SPAN_S) : end_s;
    figure->spectrum_s =
        isnan(spectrum_s) ? 0.5 * (figure->start_s + fmin(figure->end_s, duration_s)) : spectrum_s;
    return TRUE;
}

static gboolean save(GBytes *bytes, const char *path, GError **error) {
    g_autoptr(SfkOutput) output = sfk_output_open(path, error);
    return (output &&
            sfk_output_write(output, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                             error) &&
            sfk_output_commit(output, error)) ||
           sfk_error_name_file(error, path);
}

static gboolean run(CliCall *call, GError **error) {
    const SfkOptions *options = cli_call_options(call, figure_params);
    g_autoptr(SfkScene) scene = load_scene(call, error);
    SfkFigure figure = {
        .scene = scene,
        .theme = sfk_theme_get(sfk_options_get_choice(options, "theme") == THEME_DARK),
        .title = sfk_options_get_text(options, "title"),
        .width = (int)sfk_options_get_number(options, "width"),
        .height = (int)sfk_options_get_number(options, "height"),
        .pixel_ratio = sfk_options_get_number(options, "pixel-ratio"),
    };
    if (!scene || !choose_times(&figure, options, error)) {
        return FALSE;
    }
    SfkFigureFormat format;
    find_format(call->output, &format);
    g_autoptr(GBytes) bytes =
        sfk_figure_encode(&figure, format, cli_console_begin(call->console, _("Drawing")), error);
    return bytes && save(bytes, call->output, error);
}

static const CliGroup groups[] = {
    {N_("View"), sfk_view_params},
    {N_("Picture"), figure_params},
    {NULL},
};

const CliCommand cli_plot_command = {
    .name = "plot",
    .usage = N_("IN -o OUT.png|svg|pdf [OPTION...]"),
    .summary = N_("Draw the spectrogram, envelopes, spectrum or surface of a sound"),
    .min_inputs = 1,
    .max_inputs = 1,
    .output = CLI_OUTPUT_OTHER,
    .groups = groups,
    .check = check,
    .run = run,
};
