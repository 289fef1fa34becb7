#include "ui/plot/figure.h"

#include "model/job-private.h"
#include "ui/plot/axes.h"
#include "ui/plot/spectrum.h"
#include "ui/plot/surface.h"
#include "ui/plot/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

#define MARGIN 8.0
#define HEADING_HEIGHT 22.0
#define LEAST_PANE_HEIGHT 8.0
#define POINTS_PER_PIXEL 0.75
#define MOST_PIXELS 1e8

/* Stacked panes share the time axis under the last of them. */
static gboolean has_x_axis(const SfkScene *scene, SfkPane pane) {
    for (SfkPane below = pane + 1; sfk_pane_is_lane(below); below++) {
        if (sfk_pane_get_weight(below, scene) > 0.0) {
            return FALSE;
        }
    }
    return pane != SFK_PANE_SURFACE;
}

static char *make_heading(const SfkPaintRequest *request, SfkPane pane, const char *title) {
    const SfkScene *scene = request->scene;
    g_autofree char *name = pane == SFK_PANE_SPECTRUM ? sfk_spectrum_make_title(request->time_s)
                                                      : g_strdup(sfk_pane_get_title(pane, scene));
    GString *heading = g_string_new(title);
    g_string_append_printf(heading, "%s%s", title ? " · " : "", name);
    gboolean windowed =
        pane == SFK_PANE_FREQUENCY ? scene->style.shows_spectrogram : !sfk_pane_is_lane(pane);
    if (windowed && scene->recording) {
        double length_ms = 1000.0 * (double)sfk_scene_get_survey(scene)->window->length /
                           sfk_audio_get_rate_hz(scene->recording);
        g_string_append_printf(heading, _(" · %.3g ms %s window"), length_ms,
                               _(sfk_window_choices[scene->style.window_shape].label));
    }
    return g_string_free(heading, FALSE);
}

static void paint_layers(cairo_t *cr, const SfkPaintRequest *request, SfkPane pane, SfkJob *job) {
    for (int layer = 0; layer < SFK_PANE_LAYERS; layer++) {
        SfkPainter painter = sfk_pane_get_painter(pane, request->scene, layer);
        if (painter) {
            cairo_save(cr);
            cairo_rectangle(cr, 0.0, 0.0, request->frame.width, request->frame.height);
            cairo_clip(cr);
            painter(cr, request, job);
            cairo_restore(cr);
        }
    }
}

static void paint_pane(cairo_t *cr, const SfkPaintRequest *request, SfkPane pane, SfkJob *job) {
    const SfkPlotFrame *frame = &request->frame;
    if (pane == SFK_PANE_SURFACE) {
        sfk_paint_surface_axes(cr, request);
    } else {
        sfk_paint_grid(cr, frame);
        sfk_paint_border(cr, frame);
        sfk_paint_y_axis(cr, frame, FALSE);
    }
    if (has_x_axis(request->scene, pane)) {
        sfk_paint_x_axis(cr, frame, 2.0 * MARGIN);
    }
    paint_layers(cr, request, pane, job);
    if (pane == SFK_PANE_SPECTRUM) {
        sfk_paint_spectrum_legend(cr, request);
    }
    /* In a stack, the envelope plots go by the key of the frequency plot. */
    if (request->scene->style.view != SFK_VIEW_ALL || pane == SFK_PANE_FREQUENCY) {
        SfkColorKey key = sfk_pane_get_key(pane, request->scene, frame->theme);
        sfk_paint_key_bar(cr, frame, &key);
    }
}

/* Markers get a row of their own above the first plot of times. */
static gboolean has_markers(const SfkScene *scene, SfkPane pane) {
    gsize count;
    sfk_markers_get(sfk_scene_get_markers(scene), &count);
    return count > 0 && pane == SFK_PANE_WAVEFORM;
}

static double room_above(const SfkScene *scene, SfkPane pane) {
    return HEADING_HEIGHT + (has_markers(scene, pane) ? SFK_TEXT_HEIGHT : 0.0);
}

static double room_below(const SfkScene *scene, SfkPane pane) {
    return has_x_axis(scene, pane) ? SFK_X_AXIS_HEIGHT : 0.0;
}

static double room_left(SfkPane pane) {
    return MARGIN + (pane == SFK_PANE_SURFACE ? 0.0 : SFK_Y_AXIS_WIDTH);
}

/* The height left for the frames, over the sum of their weights. */
static double height_per_weight(const SfkFigure *figure) {
    double height = figure->height - 2.0 * MARGIN;
    double weights = 0.0;
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        double weight = sfk_pane_get_weight(pane, figure->scene);
        if (weight > 0.0) {
            weights += weight;
            height -= room_above(figure->scene, pane) + room_below(figure->scene, pane);
        }
    }
    return height / weights;
}

static SfkPaintRequest make_request(const SfkFigure *figure, SfkPane pane, double height) {
    const SfkScene *scene = figure->scene;
    SfkScale times = {SFK_SCALE_SECONDS, figure->start_s, figure->end_s};
    double right =
        MARGIN + (scene->style.view == SFK_VIEW_SPECTRUM ? 2.0 * MARGIN : SFK_KEY_BAR_WIDTH);
    return (SfkPaintRequest){
        .scene = scene,
        .frame = {pane == SFK_PANE_SPECTRUM ? sfk_scene_get_frequencies(scene) : times,
                  sfk_pane_get_scale(pane, scene), figure->width - room_left(pane) - right,
                  fmax(floor(height), LEAST_PANE_HEIGHT), figure->pixel_ratio, figure->theme},
        .effort = SFK_EFFORT_PRINT,
        .time_s = figure->spectrum_s,
        .viewpoint = scene->style.viewpoint,
    };
}

static void paint_above(cairo_t *cr, const SfkPaintRequest *request, SfkPane pane,
                        const char *title) {
    g_autofree char *heading = make_heading(request, pane, title);
    sfk_text_paint(cr, heading, MARGIN + SFK_Y_AXIS_WIDTH - room_left(pane),
                   0.5 * HEADING_HEIGHT - room_above(request->scene, pane), 0.0,
                   request->frame.theme->text);
    if (has_markers(request->scene, pane)) {
        cairo_save(cr);
        cairo_translate(cr, 0.0, -SFK_TEXT_HEIGHT - 1.0);
        sfk_paint_markers(cr, &request->frame, sfk_scene_get_markers(request->scene));
        cairo_restore(cr);
    }
}

static void paint_figure(cairo_t *cr, const SfkFigure *figure, SfkJob *job) {
    sfk_color_use(cr, figure->theme->dark ? figure->theme->background : figure->theme->plot);
    cairo_paint(cr);
    double unit = height_per_weight(figure);
    double top = MARGIN;
    const char *title = figure->title;
    for (SfkPane pane = 0; pane < SFK_PANE_COUNT; pane++) {
        double weight = sfk_pane_get_weight(pane, figure->scene);
        if (weight == 0.0) {
            continue;
        }
        SfkPaintRequest request = make_request(figure, pane, weight * unit);
        top += room_above(figure->scene, pane);
        double bottom = top + request.frame.height;
        SfkJob stage =
            sfk_job_stage(job, fmin(top / figure->height, 1.0), fmin(bottom / figure->height, 1.0));
        cairo_save(cr);
        cairo_translate(cr, room_left(pane), top);
        paint_above(cr, &request, pane, title);
        title = NULL;
        paint_pane(cr, &request, pane, &stage);
        cairo_restore(cr);
        top = bottom + room_below(figure->scene, pane);
    }
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *new_surface(const SfkFigure *figure, SfkFigureFormat format, double scale,
                                    GByteArray *bytes) {
    double width = figure->width * scale;
    double height = figure->height * scale;
    switch (format) {
    case SFK_FIGURE_SVG:
        return cairo_svg_surface_create_for_stream(append_bytes, bytes, width, height);
    case SFK_FIGURE_PDF:
        return cairo_pdf_surface_create_for_stream(append_bytes, bytes, width, height);
    default:
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(width), (int)ceil(height));
    }
}

GBytes *sfk_figure_encode(const SfkFigure *figure, SfkFigureFormat format, SfkJob *job,
                          GError **error) {
    double pixels = figure->width * figure->pixel_ratio * figure->height * figure->pixel_ratio;
    if (pixels > MOST_PIXELS) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT,
                    _("The picture would have %.0f megapixels, and the most is %.0f"), pixels / 1e6,
                    MOST_PIXELS / 1e6);
        return NULL;
    }
    double scale = format == SFK_FIGURE_PNG ? figure->pixel_ratio : POINTS_PER_PIXEL;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = new_surface(figure, format, scale, bytes);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    paint_figure(cr, figure, job);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && format == SFK_FIGURE_PNG) {
        status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
    }
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, SFK_ERROR, SFK_ERROR_LIMIT, _("The picture could not be drawn: %s"),
                    cairo_status_to_string(status));
        return NULL;
    }
    return sfk_job_check(job, error) ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
