#include "tests/bench/chart.h"

#include "ui/plot/axes.h"
#include "ui/plot/text.h"

#include <stdlib.h>

#define TITLE_HEIGHT 28.0
#define MARGIN 20.0
#define PIXEL_RATIO 1.5

static double cell_width(const SfkPlotFrame *frame) {
    return SFK_Y_AXIS_WIDTH + frame->width + MARGIN;
}

static double cell_height(const SfkPlotFrame *frame) {
    return TITLE_HEIGHT + frame->height + SFK_X_AXIS_HEIGHT + 0.5 * MARGIN;
}

Chart chart_begin(int columns, int rows, double panel_width, double panel_height) {
    SfkPlotFrame frame = {.width = panel_width,
                          .height = panel_height,
                          .pixel_ratio = PIXEL_RATIO,
                          .theme = sfk_theme_get(FALSE)};
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)(PIXEL_RATIO * columns * cell_width(&frame)),
        (int)(PIXEL_RATIO * rows * cell_height(&frame)));
    cairo_surface_set_device_scale(surface, PIXEL_RATIO, PIXEL_RATIO);
    Chart chart = {.cr = cairo_create(surface), .columns = columns, .frame = frame};
    cairo_surface_destroy(surface);
    sfk_color_use(chart.cr, frame.theme->background);
    cairo_paint(chart.cr);
    return chart;
}

void chart_add_panel(Chart *chart, const char *title, SfkScale x, SfkScale y) {
    SfkPlotFrame *frame = &chart->frame;
    div_t place = div(chart->next_panel++, chart->columns);
    chart->next_key = 0;
    frame->x = x;
    frame->y = y;
    cairo_identity_matrix(chart->cr);
    cairo_translate(chart->cr, place.rem * cell_width(frame) + SFK_Y_AXIS_WIDTH,
                    place.quot * cell_height(frame) + TITLE_HEIGHT);
    sfk_text_paint(chart->cr, title, 0.0, -0.5 * TITLE_HEIGHT, 0.0, frame->theme->text);
    sfk_paint_grid(chart->cr, frame);
    sfk_paint_border(chart->cr, frame);
    sfk_paint_x_axis(chart->cr, frame, MARGIN);
    sfk_paint_y_axis(chart->cr, frame, FALSE);
}

void chart_add_line(Chart *chart, int series, const char *name, const double *x, const double *y,
                    gsize count) {
    const SfkPlotFrame *frame = &chart->frame;
    cairo_t *cr = chart->cr;
    SfkColor color = series ? frame->theme->series[series - 1] : frame->theme->dim_text;
    cairo_save(cr);
    cairo_rectangle(cr, 0.0, 0.0, frame->width, frame->height);
    cairo_clip(cr);
    for (gsize i = 0; i < count; i++) {
        cairo_line_to(cr, sfk_frame_to_x(frame, x[i]), sfk_frame_to_y(frame, y[i]));
    }
    sfk_color_use(cr, color);
    cairo_set_line_width(cr, series ? 1.5 : 0.8);
    cairo_stroke(cr);
    cairo_restore(cr);
    if (name) {
        sfk_text_paint(cr, name, frame->width - SFK_CHIP_PADDING,
                       ++chart->next_key * SFK_TEXT_HEIGHT, 1.0, color);
    }
}

int chart_save(Chart *chart, const char *path) {
    cairo_status_t status = cairo_surface_write_to_png(cairo_get_target(chart->cr), path);
    g_clear_pointer(&chart->cr, cairo_destroy);
    if (status != CAIRO_STATUS_SUCCESS) {
        g_printerr("%s: %s\n", path, cairo_status_to_string(status));
        return EXIT_FAILURE;
    }
    g_print("Drew %s\n", path);
    return EXIT_SUCCESS;
}
