#include "ui/plot/painter.h"

cairo_surface_t *sfk_frame_new_image(const SfkPlotFrame *frame) {
    return cairo_image_surface_create(CAIRO_FORMAT_ARGB32,
                                      (int)ceil(frame->width * frame->pixel_ratio),
                                      (int)ceil(frame->height * frame->pixel_ratio));
}

void sfk_paint_image(cairo_t *cr, cairo_surface_t *image, const cairo_rectangle_t *place,
                     cairo_filter_t filter) {
    cairo_save(cr);
    cairo_translate(cr, place->x, place->y);
    cairo_scale(cr, place->width / cairo_image_surface_get_width(image),
                place->height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0.0, 0.0);
    cairo_pattern_set_filter(cairo_get_source(cr), filter);
    /* Otherwise a smoothed image fades out at its edges. */
    if (filter != CAIRO_FILTER_NEAREST) {
        cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
        cairo_rectangle(cr, 0.0, 0.0, cairo_image_surface_get_width(image),
                        cairo_image_surface_get_height(image));
        cairo_clip(cr);
    }
    cairo_paint(cr);
    cairo_restore(cr);
}

void sfk_frame_take_image(cairo_t *cr, const SfkPlotFrame *frame, cairo_surface_t *image) {
    cairo_surface_mark_dirty(image);
    sfk_paint_image(cr, image, &(cairo_rectangle_t){0.0, 0.0, frame->width, frame->height},
                    CAIRO_FILTER_BILINEAR);
    cairo_surface_destroy(image);
}
