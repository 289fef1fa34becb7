#include "app/cli/full.h"
#include "app/cli/plot.h"
#include "app/cli/sounds.h"
#include "model/file/output.h"
#include "model/options-private.h"

#include <glib/gi18n-lib.h>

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
    figure->end_s = isnan(end_s) ? fmax(duration_s, figure->start_s + CLI_LEAST_SPAN_S) : end_s;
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

gboolean cli_draw(CliCall *call, GError **error) {
    const SfkOptions *options = cli_call_options(call, cli_figure_params);
    g_autoptr(SfkScene) scene = load_scene(call, error);
    const char *title = sfk_options_get_text(options, "title");
    SfkFigure figure = {
        .scene = scene,
        .theme = sfk_theme_get(sfk_options_get_choice(options, "theme") == CLI_THEME_DARK),
        .title = *title ? title : NULL,
        .width = (int)sfk_options_get_number(options, "width"),
        .height = (int)sfk_options_get_number(options, "height"),
        .pixel_ratio = sfk_options_get_number(options, "pixel-ratio"),
    };
    if (!scene || !choose_times(&figure, options, error)) {
        return FALSE;
    }
    SfkFigureFormat format;
    cli_find_figure_format(call->output, &format);
    g_autoptr(GBytes) bytes =
        sfk_figure_encode(&figure, format, cli_console_begin(call->console, _("Drawing")), error);
    return bytes && save(bytes, call->output, error);
}
