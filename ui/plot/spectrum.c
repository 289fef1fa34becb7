#include "ui/plot/spectrum.h"

#include "dsp/spectrogram/slice.h"
#include "model/units.h"
#include "ui/plot/format.h"
#include "ui/plot/text.h"

#include <glib/gi18n-lib.h>

#define DOT_SIZE 2.0
#define RING_RADIUS 3.0
#define FILL_ALPHA 0.16
#define STEM_ALPHA 0.35
#define STRENGTH_GAIN 1.6
#define REASSIGNED_LEVEL 0.6

static SfkColor reassigned_color(const SfkTheme *theme) {
    return sfk_colormap_at(&theme->levels, REASSIGNED_LEVEL);
}

static gboolean shows_stems(const SfkScene *scene) {
    return scene->sound && (scene->style.shows_partials || !scene->recording);
}

static double place_level(const SfkPlotFrame *frame, double level_db) {
    return CLAMP(sfk_frame_to_y(frame, level_db), -RING_RADIUS, frame->height + RING_RADIUS);
}

static void paint_classical(cairo_t *cr, const SfkPlotFrame *frame, const GArray *slice) {
    const SfkSlicePoint *points = &g_array_index(slice, SfkSlicePoint, 0);
    double bin_hz = points[1].hz;
    gsize first = (gsize)(frame->x.low / bin_hz);
    gsize end = MIN((gsize)(frame->x.high / bin_hz) + 2, slice->len);
    double bottom = frame->height + RING_RADIUS;
    double x = 0.0;
    for (gsize bin = first; bin < end; bin++) {
        x = sfk_confine_position(sfk_frame_to_x(frame, points[bin].hz));
        if (bin == first) {
            cairo_move_to(cr, x - 1.0, bottom);
        }
        cairo_line_to(cr, x, place_level(frame, sfk_power_to_db(points[bin].power)));
    }
    cairo_line_to(cr, x + 1.0, bottom);
    sfk_color_use(cr, sfk_color_with_alpha(frame->theme->dim_text, FILL_ALPHA));
    cairo_fill_preserve(cr);
    sfk_color_use(cr, frame->theme->dim_text);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_stroke(cr);
}

static void paint_reassigned(cairo_t *cr, const SfkPlotFrame *frame, const GArray *slice) {
    sfk_color_use(cr, reassigned_color(frame->theme));
    for (guint bin = 0; bin < slice->len; bin++) {
        const SfkSlicePoint *point = &g_array_index(slice, SfkSlicePoint, bin);
        double x = sfk_frame_to_x(frame, point->reassigned_hz);
        double y = place_level(frame, sfk_power_to_db(point->power));
        if (point->kept && x >= 0.0 && x <= frame->width && y <= frame->height) {
            cairo_arc(cr, x, y, 0.5 * DOT_SIZE, 0.0, SFK_TAU);
            cairo_fill(cr);
        }
    }
}

static void paint_stems(cairo_t *cr, const SfkPlotFrame *frame, const SfkScene *scene,
                        double time_s) {
    const SfkPartial *partial;
    gsize cursor = 0;
    while ((partial = sfk_scene_next_partial(scene, time_s, time_s, &cursor))) {
        SfkBreakpoint point = sfk_partial_at(partial, time_s);
        double x = sfk_frame_to_x(frame, point.frequency_hz);
        double y = place_level(frame, sfk_amplitude_to_db(point.amplitude));
        if (x >= 0.0 && x <= frame->width && y <= frame->height) {
            /* Quiet partials are many, and would hide the curve. */
            double strength = CLAMP(STRENGTH_GAIN * (1.0 - y / frame->height), 0.0, 1.0);
            sfk_color_use(cr, sfk_color_with_alpha(frame->theme->accent, STEM_ALPHA * strength));
            cairo_move_to(cr, x, frame->height + RING_RADIUS);
            cairo_line_to(cr, x, y + RING_RADIUS * strength);
            cairo_stroke(cr);
            sfk_color_use(cr, frame->theme->accent);
            cairo_arc(cr, x, y, RING_RADIUS * strength, 0.0, SFK_TAU);
            cairo_stroke(cr);
        }
    }
}

SfkPaintResult sfk_paint_spectrum(cairo_t *cr, const SfkPaintRequest *request,
                                  SfkJob *job G_GNUC_UNUSED) {
    const SfkScene *scene = request->scene;
    cairo_set_line_width(cr, 1.0);
    g_autoptr(GArray) slice = NULL;
    if (scene->recording) {
        slice = sfk_slice_compute(scene->recording, sfk_scene_get_survey(scene)->window,
                                  &scene->style.pruning, request->time_s);
        paint_classical(cr, &request->frame, slice);
    }
    if (shows_stems(scene)) {
        paint_stems(cr, &request->frame, scene, request->time_s);
    }
    if (slice) {
        paint_reassigned(cr, &request->frame, slice);
    }
    return SFK_PAINT_DONE;
}

void sfk_paint_spectrum_legend(cairo_t *cr, const SfkPaintRequest *request) {
    const SfkTheme *theme = request->frame.theme;
    double x = request->frame.width - SFK_CHIP_MARGIN;
    if (shows_stems(request->scene)) {
        x -=
            sfk_text_paint_chip(cr, theme, _("○ Partials"), x, SFK_CHIP_MIDDLE, 1.0, theme->accent);
    }
    if (request->scene->recording) {
        x -= sfk_text_paint_chip(cr, theme, _("• Reassigned"), x, SFK_CHIP_MIDDLE, 1.0,
                                 reassigned_color(theme));
        sfk_text_paint_chip(cr, theme, _("— Classical"), x, SFK_CHIP_MIDDLE, 1.0, theme->dim_text);
    }
}

char *sfk_spectrum_make_title(double time_s) {
    g_autofree char *time = sfk_format_time(time_s, 3);
    return g_strdup_printf(_("Spectrum at %s"), time);
}
