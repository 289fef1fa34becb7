#include "ui/plot/line-raster.h"

#include <math.h>

#define RANK_STEPS 256.0F
/* Below this width a segment is one of many in its column, and its slant cannot be seen. */
#define UPRIGHT_WIDTH 0.6F

void sfk_line_raster_init(SfkLineRaster *raster, cairo_surface_t *image) {
    raster->width = cairo_image_surface_get_width(image);
    raster->height = cairo_image_surface_get_height(image);
    raster->pixels = (guint32 *)cairo_image_surface_get_data(image);
    raster->ranks = g_new0(guint16, (gsize)raster->width * raster->height);
}

void sfk_line_raster_clear(SfkLineRaster *raster) {
    g_free(raster->ranks);
}

static inline void cover(SfkLineRaster *raster, int x, int y, float share, SfkPen pen) {
    share = CLAMP(share, 0.0F, 1.0F);
    guint32 rank = (guint32)(share * RANK_STEPS) * pen.rank;
    gsize index = (gsize)y * raster->width + x;
    if (rank > raster->ranks[index]) {
        raster->ranks[index] = rank;
        raster->pixels[index] = sfk_pixel_fade(pen.pixel, share);
    }
}

static inline int confine(float position, int size) {
    return (int)CLAMP(position, 0.0F, (float)size);
}

static void draw_upright(SfkLineRaster *raster, SfkPoint from, SfkPoint to, SfkPen pen) {
    if (to.x < 0.0F || to.x >= (float)raster->width) {
        return;
    }
    float top = MIN(from.y, to.y) - pen.radius;
    float bottom = MAX(from.y, to.y) + pen.radius;
    int end = confine(bottom + 1.0F, raster->height);
    for (int y = confine(top, raster->height); y < end; y++) {
        cover(raster, (int)to.x, y, MIN(bottom, (float)y + 1.0F) - MAX(top, (float)y), pen);
    }
}

void sfk_line_raster_draw(SfkLineRaster *raster, SfkPoint from, SfkPoint to, SfkPen pen) {
    float dx = to.x - from.x;
    float dy = to.y - from.y;
    if (dx > 0.0F && dx < UPRIGHT_WIDTH) {
        draw_upright(raster, from, to, pen);
        return;
    }
    float reach = pen.radius + 0.5F;
    float per_square = 1.0F / (dx * dx + dy * dy + 1e-12F);
    float slope = dx > 0.0F ? dy / dx : 0.0F;
    int end_x = confine(to.x + reach + 0.5F, raster->width);
    for (int x = confine(from.x - reach + 0.5F, raster->width); x < end_x; x++) {
        float right = (float)x + 0.5F - from.x;
        float enter = slope * CLAMP(right - reach, 0.0F, dx);
        float leave = dx > 0.0F ? slope * CLAMP(right + reach, 0.0F, dx) : dy;
        int end_y = confine(from.y + MAX(enter, leave) + reach + 0.5F, raster->height);
        for (int y = confine(from.y + MIN(enter, leave) - reach + 0.5F, raster->height); y < end_y;
             y++) {
            float down = (float)y + 0.5F - from.y;
            float along = (right * dx + down * dy) * per_square;
            along = CLAMP(along, 0.0F, 1.0F);
            float off_x = right - along * dx;
            float off_y = down - along * dy;
            cover(raster, x, y, reach - sqrtf(off_x * off_x + off_y * off_y), pen);
        }
    }
}
