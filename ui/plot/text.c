#include "ui/plot/text.h"

#include <math.h>
#include <pango/pangocairo.h>

#define FONT "Cantarell, Sans 11px"
#define SPACE_WIDTH 3
#define MOST_LAYOUTS 300
#define CHIP_RADIUS 4.0
#define CHIP_ALPHA 0.85

/* At this size the typeface's space is too narrow to part a number from its unit. */
static void widen_spaces(PangoAttrList *attributes, const char *text) {
    PangoRectangle extent = {.width = SPACE_WIDTH * PANGO_SCALE};
    for (const char *space = strchr(text, ' '); space; space = strchr(space + 1, ' ')) {
        PangoAttribute *blank = pango_attr_shape_new(&extent, &extent);
        blank->start_index = (guint)(space - text);
        blank->end_index = blank->start_index + 1;
        pango_attr_list_insert(attributes, blank);
    }
}

static PangoLayout *new_layout(cairo_t *cr, const char *text) {
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoFontDescription *font = pango_font_description_from_string(FONT);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    PangoAttrList *attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    widen_spaces(attributes, text);
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

/* Shaping the same labels again would be a sixth of the cost of a frame. The result is borrowed
 * until the next call. */
static PangoLayout *lay_out(cairo_t *cr, const char *text, double *width, double *height) {
    static GPrivate recent = G_PRIVATE_INIT((GDestroyNotify)g_hash_table_unref);
    GHashTable *layouts = g_private_get(&recent);
    if (!layouts || g_hash_table_size(layouts) > MOST_LAYOUTS) {
        layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
        g_private_replace(&recent, layouts);
    }
    PangoLayout *layout = g_hash_table_lookup(layouts, text);
    if (layout) {
        pango_cairo_update_layout(cr, layout);
    } else {
        layout = new_layout(cr, text);
        g_hash_table_insert(layouts, g_strdup(text), layout);
    }
    PangoRectangle extents;
    pango_layout_get_pixel_extents(layout, NULL, &extents);
    *width = extents.width;
    *height = extents.height;
    return layout;
}

double sfk_text_measure(cairo_t *cr, const char *text) {
    double width;
    double height;
    lay_out(cr, text, &width, &height);
    return width;
}

double sfk_text_paint(cairo_t *cr, const char *text, double x, double y, double align,
                      SfkColor color) {
    double width;
    double height;
    PangoLayout *layout = lay_out(cr, text, &width, &height);
    sfk_color_use(cr, color);
    cairo_move_to(cr, round(x - align * width), round(y - 0.5 * height));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    return width;
}

void sfk_paint_plate(cairo_t *cr, const SfkTheme *theme, double left, double y, double width) {
    sfk_add_rounded_rectangle(cr, left, round(y - 0.5 * SFK_CHIP_HEIGHT), width, SFK_CHIP_HEIGHT,
                              CHIP_RADIUS);
    sfk_color_use(cr, sfk_color_with_alpha(theme->plot, CHIP_ALPHA));
    cairo_fill(cr);
}

double sfk_text_paint_chip(cairo_t *cr, const SfkTheme *theme, const char *text, double x, double y,
                           double align, SfkColor color) {
    double width = sfk_text_measure(cr, text) + 2.0 * SFK_CHIP_PADDING;
    double left = round(x - align * width);
    sfk_paint_plate(cr, theme, left, y, width);
    sfk_text_paint(cr, text, left + SFK_CHIP_PADDING, y, 0.0, color);
    return width;
}

void sfk_add_rounded_rectangle(cairo_t *cr, double x, double y, double width, double height,
                               double radius) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI_2, 0.0);
    cairo_arc(cr, x + width - radius, y + height - radius, radius, 0.0, G_PI_2);
    cairo_arc(cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
    cairo_arc(cr, x + radius, y + radius, radius, G_PI, 3.0 * G_PI_2);
    cairo_close_path(cr);
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* Fontconfig keeps its configuration until exit, linked by offsets that LeakSanitizer cannot
 * follow. */
const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig.so";
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
#endif
