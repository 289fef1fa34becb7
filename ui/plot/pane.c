#include "ui/plot/pane.h"

#include "model/options-private.h"
#include "ui/plot/envelopes.h"
#include "ui/plot/spectrogram.h"
#include "ui/plot/spectrum.h"
#include "ui/plot/surface.h"
#include "ui/plot/waveform.h"

#include <glib/gi18n-lib.h>

#define MAIN_WEIGHT 6.0
#define WAVEFORM_HEADROOM 1.08
#define LEAST_WAVEFORM_PEAK 1e-4
#define AMPLITUDE_EXTRA_DB 10.0
#define SPECTRUM_EXTRA_DB 30.0

static SfkPane main_pane(SfkView view) {
    switch (view) {
    case SFK_VIEW_AMPLITUDE:
        return SFK_PANE_AMPLITUDE;
    case SFK_VIEW_NOISE:
        return SFK_PANE_NOISE;
    case SFK_VIEW_SPECTRUM:
        return SFK_PANE_SPECTRUM;
    case SFK_VIEW_SURFACE:
        return SFK_PANE_SURFACE;
    default:
        return SFK_PANE_FREQUENCY;
    }
}

double sfk_pane_get_weight(SfkPane pane, const SfkScene *scene) {
    static const double stacked[SFK_PANE_COUNT] = {
        [SFK_PANE_WAVEFORM] = 1.1, [SFK_PANE_AMPLITUDE] = 2.0, [SFK_PANE_NOISE] = 1.4};
    const SfkViewStyle *style = &scene->style;
    if (pane == main_pane(style->view)) {
        return MAIN_WEIGHT;
    }
    if (pane == SFK_PANE_SPECTRUM) {
        return style->shows_spectrum ? 0.5 * MAIN_WEIGHT : 0.0;
    }
    return style->view == SFK_VIEW_ALL ? stacked[pane] : 0.0;
}

static gboolean has_spectrogram(const SfkScene *scene) {
    return scene->recording && scene->style.shows_spectrogram;
}

static SfkPainter get_frequency_painter(const SfkScene *scene, int layer) {
    if (layer == 0) {
        return has_spectrogram(scene) ? sfk_paint_spectrogram : NULL;
    }
    if (!scene->sound) {
        return NULL;
    }
    if (layer == 2) {
        return scene->style.shows_fundamental ? sfk_paint_fundamental : NULL;
    }
    return scene->style.shows_partials || !has_spectrogram(scene) ? sfk_paint_envelopes : NULL;
}

SfkPainter sfk_pane_get_painter(SfkPane pane, const SfkScene *scene, int layer) {
    if (pane == SFK_PANE_FREQUENCY) {
        return get_frequency_painter(scene, layer);
    }
    if (layer > 0 || !(scene->recording || scene->sound)) {
        return NULL;
    }
    switch (pane) {
    case SFK_PANE_WAVEFORM:
        return sfk_paint_waveform;
    case SFK_PANE_SURFACE:
        return sfk_paint_surface;
    case SFK_PANE_SPECTRUM:
        return sfk_paint_spectrum;
    default:
        return scene->sound ? sfk_paint_envelopes : NULL;
    }
}

gboolean sfk_pane_shows_envelopes(SfkPane pane, const SfkScene *scene) {
    return sfk_pane_get_painter(pane, scene, 0) == sfk_paint_envelopes ||
           sfk_pane_get_painter(pane, scene, 1) != NULL;
}

gboolean sfk_painter_repeats(SfkPainter painter, const SfkPaintRequest *first,
                             const SfkPaintRequest *second) {
    gboolean prefers_recording = painter == sfk_paint_spectrogram ||
                                 painter == sfk_paint_waveform || painter == sfk_paint_surface;
    return first->scene->recording == second->scene->recording &&
           (first->scene->sound == second->scene->sound ||
            (prefers_recording && first->scene->recording)) &&
           sfk_frame_equal(&first->frame, &second->frame) && first->time_s == second->time_s &&
           sfk_viewpoint_equal(first->viewpoint, second->viewpoint) &&
           sfk_options_equal(first->scene->options, second->scene->options);
}

const char *sfk_pane_get_title(SfkPane pane, const SfkScene *scene) {
    switch (pane) {
    case SFK_PANE_WAVEFORM:
        return scene->recording || !scene->sound ? _("Waveform") : _("Level");
    case SFK_PANE_FREQUENCY:
        if (!has_spectrogram(scene)) {
            return _("Frequency");
        }
        return scene->style.reassigned ? _("Reassigned spectrogram") : _("Spectrogram");
    case SFK_PANE_AMPLITUDE:
        return _("Amplitude");
    case SFK_PANE_NOISE:
        return _("Noisiness");
    case SFK_PANE_SURFACE:
        return _("Surface");
    default:
        return _("Spectrum");
    }
}

SfkScale sfk_pane_get_scale(SfkPane pane, const SfkScene *scene) {
    const SfkViewStyle *style = &scene->style;
    double top_db = isnan(style->ceiling_db) ? 0.0 : style->ceiling_db;
    switch (pane) {
    case SFK_PANE_WAVEFORM: {
        double top =
            WAVEFORM_HEADROOM * fmax(sfk_scene_get_survey(scene)->peak, LEAST_WAVEFORM_PEAK);
        return (SfkScale){SFK_SCALE_SIGNAL, -top, top};
    }
    case SFK_PANE_AMPLITUDE:
        return (SfkScale){SFK_SCALE_DB, top_db - style->range_db - AMPLITUDE_EXTRA_DB, top_db};
    case SFK_PANE_SPECTRUM:
        return (SfkScale){SFK_SCALE_DB, top_db - style->range_db - SPECTRUM_EXTRA_DB, top_db};
    case SFK_PANE_NOISE:
        return (SfkScale){SFK_SCALE_PERCENT, -0.03, 1.03};
    default:
        return sfk_scene_get_frequencies(scene);
    }
}

SfkColorKey sfk_pane_get_key(SfkPane pane, const SfkScene *scene, const SfkTheme *theme) {
    SfkPainter bottom = sfk_pane_get_painter(pane, scene, 0);
    gboolean has_lines = sfk_pane_shows_envelopes(pane, scene);
    if (has_lines && scene->style.color_by == SFK_COLOR_BY_NOISINESS) {
        return (SfkColorKey){{SFK_SCALE_PERCENT, 0.0, 1.0}, {&theme->noisiness}, 1};
    }
    SfkColorKey key = {.scale = sfk_scene_get_survey(scene)->levels};
    if (bottom == sfk_paint_spectrogram) {
        key.maps[key.count++] = sfk_spectrogram_choose_colors(&scene->style, theme);
    } else if (bottom == sfk_paint_surface) {
        key.maps[key.count++] = &theme->levels;
    }
    if (has_lines && scene->style.color_by == SFK_COLOR_BY_LEVEL) {
        key.maps[key.count++] = &theme->line_levels;
    }
    return key;
}
