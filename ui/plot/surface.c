#include "ui/plot/surface.h"

#include "model/job-private.h"
#include "model/units.h"
#include "ui/plot/axes.h"
#include "ui/plot/spectrogram.h"
#include "ui/plot/text.h"
#include "ui/plot/ticks.h"

#define TOP_MARGIN 10.0
#define BOTTOM_MARGIN (SFK_X_AXIS_HEIGHT + 4.0)
#define MOST_SHIFT 0.4
#define LEAST_FLOOR_SHARE 0.15
#define MOST_FLOOR_SHARE 0.85
#define RIDGE_SPACING 3.0
#define LEAST_RIDGES 24.0
#define MOST_RIDGES 160.0
#define POINT_SPACING 2.0
#define LABEL_GAP 8.0
#define TIME_LABEL_SPACING 36.0

/* An oblique projection. The latest spectrum is in front, so that decays hide nothing. */
typedef struct {
    SfkPlotFrame ridge; /* frequency against level */
    double front_x;
    double front_y;
    double shift_x; /* from the front to the back */
    double shift_y;
} Projection;

static Projection project(const SfkPaintRequest *request) {
    const SfkPlotFrame *frame = &request->frame;
    double width = fmax(frame->width - 2.0 * SFK_Y_AXIS_WIDTH, 2.0);
    double height = fmax(frame->height - TOP_MARGIN - BOTTOM_MARGIN, 2.0);
    double shift_x = round(request->viewpoint.turn * MOST_SHIFT * width);
    double depth =
        round(sfk_lerp(LEAST_FLOOR_SHARE, MOST_FLOOR_SHARE, request->viewpoint.tilt) * height);
    return (Projection){
        .ridge = {frame->y, sfk_scene_get_survey(request->scene)->levels, width - fabs(shift_x),
                  height - depth, frame->pixel_ratio, frame->theme},
        .front_x = SFK_Y_AXIS_WIDTH + fmax(-shift_x, 0.0),
        .front_y = TOP_MARGIN + depth,
        .shift_x = shift_x,
        .shift_y = -depth,
    };
}

/* Moves the origin to the ridge at a fraction of the times. Undo with cairo_restore(). */
static void enter_ridge(cairo_t *cr, const Projection *projection, double fraction) {
    cairo_save(cr);
    cairo_translate(cr, projection->front_x + (1.0 - fraction) * projection->shift_x,
                    projection->front_y + (1.0 - fraction) * projection->shift_y);
}

static void paint_floor(cairo_t *cr, const Projection *projection) {
    const SfkPlotFrame *ridge = &projection->ridge;
    cairo_move_to(cr, 0.0, ridge->height);
    cairo_rel_line_to(cr, projection->shift_x, projection->shift_y);
    cairo_rel_line_to(cr, ridge->width, 0.0);
    cairo_line_to(cr, ridge->width, ridge->height);
    cairo_close_path(cr);
    sfk_color_use(cr, ridge->theme->plot);
    cairo_fill_preserve(cr);
    sfk_color_use(cr, ridge->theme->border);
    cairo_stroke(cr);
}

/* Along whichever side of the floor the ridges leave clear. */
static void paint_times(cairo_t *cr, const Projection *projection, const SfkScale *times) {
    const SfkPlotFrame *ridge = &projection->ridge;
    gboolean right = projection->shift_x >= 0.0;
    double outward = right ? 1.0 : -1.0;
    double x = right ? ridge->width : 0.0;
    g_autoptr(GArray) ticks = sfk_ticks_new(times, -projection->shift_y, TIME_LABEL_SPACING);
    for (guint i = 0; i < ticks->len; i++) {
        const SfkTick *tick = &g_array_index(ticks, SfkTick, i);
        if (tick->label) {
            enter_ridge(cr, projection, sfk_scale_to_fraction(times, tick->value));
            sfk_color_use(cr, ridge->theme->dim_text);
            cairo_move_to(cr, x, ridge->height);
            cairo_rel_line_to(cr, outward * LABEL_GAP, LABEL_GAP);
            cairo_stroke(cr);
            sfk_text_paint(cr, tick->label, x + outward * 1.5 * LABEL_GAP,
                           ridge->height + 1.5 * LABEL_GAP, right ? 0.0 : 1.0,
                           ridge->theme->dim_text);
            cairo_restore(cr);
        }
    }
}

void sfk_paint_surface_axes(cairo_t *cr, const SfkPaintRequest *request) {
    Projection projection = project(request);
    cairo_set_line_width(cr, 1.0);
    enter_ridge(cr, &projection, 0.0);
    sfk_paint_grid(cr, &projection.ridge);
    sfk_paint_border(cr, &projection.ridge);
    sfk_paint_y_axis(cr, &projection.ridge, projection.shift_x >= 0.0);
    cairo_restore(cr);
    enter_ridge(cr, &projection, 1.0);
    paint_floor(cr, &projection);
    sfk_paint_x_axis(cr, &projection.ridge, LABEL_GAP);
    cairo_restore(cr);
    paint_times(cr, &projection, &request->frame.x);
}

static void paint_ridge(cairo_t *cr, const SfkPlotFrame *ridge, const float *power, gsize count,
                        cairo_pattern_t *fill, cairo_pattern_t *outline) {
    cairo_move_to(cr, 0.0, ridge->height);
    for (gsize i = 0; i < count; i++) {
        double y = sfk_frame_to_y(ridge, sfk_power_to_db(power[i]));
        cairo_line_to(cr, ((double)i + 0.5) / (double)count * ridge->width,
                      CLAMP(y, 0.0, ridge->height));
    }
    cairo_line_to(cr, ridge->width, ridge->height);
    cairo_set_source(cr, fill);
    cairo_fill_preserve(cr);
    cairo_set_source(cr, outline);
    cairo_stroke(cr);
}

SfkPaintResult sfk_paint_surface(cairo_t *cr, const SfkPaintRequest *request, SfkJob *job) {
    Projection projection = project(request);
    const SfkPlotFrame *ridge = &projection.ridge;
    gsize ridges = (gsize)CLAMP(-projection.shift_y / RIDGE_SPACING, LEAST_RIDGES, MOST_RIDGES);
    gsize points = (gsize)ceil(ridge->width / POINT_SPACING);
    g_autoptr(SfkSpectrogram) spectrogram = sfk_request_spectrogram(request, ridges, points, job);
    if (!spectrogram) {
        return SFK_PAINT_CANCELLED;
    }
    cairo_pattern_t *fill =
        sfk_colormap_new_gradient(&ridge->theme->levels, 0.0, ridge->height, 0.0, 0.0);
    cairo_pattern_t *outline =
        sfk_colormap_new_gradient(&ridge->theme->line_levels, 0.0, ridge->height, 0.0, 0.0);
    cairo_set_line_width(cr, 0.6);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    for (gsize i = 0; i < ridges && sfk_job_check(job, NULL); i++) {
        enter_ridge(cr, &projection, ((double)i + 0.5) / (double)ridges);
        paint_ridge(cr, ridge, sfk_spectrogram_column(spectrogram, i), points, fill, outline);
        cairo_restore(cr);
    }
    cairo_pattern_destroy(fill);
    cairo_pattern_destroy(outline);
    if (!sfk_job_check(job, NULL)) {
        return SFK_PAINT_CANCELLED;
    }
    return spectrogram->sparse ? SFK_PAINT_ROUGH : SFK_PAINT_DONE;
}
