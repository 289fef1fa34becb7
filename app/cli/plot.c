#include "app/cli/plot.h"
#include "app/cli/full.h"
#include "app/cli/sounds.h"
#include "model/file/file-errors.h"

#include <glib/gi18n-lib.h>

static const SfkChoice themes[] = {{"light", N_("Light")}, {"dark", N_("Dark")}, {NULL}};

static gboolean check_title(const char *text, GError **error) {
    return g_utf8_validate(text, -1, NULL) || cli_refuse(error, _("it is not UTF-8 text"));
}

const SfkParam *cli_figure_params(void) {
    static const SfkParam params[] = {
        {"from", N_("Start"), N_("The first time shown"), SFK_PARAM_NUMBER, "s", 0, SFK_MAX_TIME_S,
         "0"},
        {"to", N_("End"), N_("The last time shown"), SFK_PARAM_NUMBER, "s", CLI_LEAST_SPAN_S,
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
         .fallback = "", .check = check_title},
        {NULL},
    };
    return params;
}

gboolean cli_find_figure_format(const char *path, SfkFigureFormat *format) {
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
    if (!cli_find_figure_format(call->output, &format)) {
        cli_refuse(error, _("a picture’s name ends in .png, .svg or .pdf"));
        return sfk_error_name_file(error, call->output);
    }
    const SfkOptions *options = cli_call_options(call, cli_figure_params);
    if (sfk_options_get_number(options, "to") <
        sfk_options_get_number(options, "from") + CLI_LEAST_SPAN_S) {
        return cli_refuse(error, _("--to must be at least a millisecond after --from"));
    }
    SfkViewStyle style = sfk_view_style_read(cli_call_options(call, sfk_view_params));
    if (style.highest_hz <= style.lowest_hz) {
        return cli_refuse(error, _("--plot-highest must be above --plot-lowest"));
    }
    return cli_refuse_each_channel(call, error);
}

static const CliGroup groups[] = {
    {N_("View"), sfk_view_params},
    {N_("Picture"), cli_figure_params},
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
    .run = cli_draw,
};
