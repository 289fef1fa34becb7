#include "ui/widgets/layer.h"

#include <adwaita.h>

/* A texture node would do, but GTK's Cairo renderer copies a whole texture to repaint any part of
 * it. From a Cairo node it reads just the strip that the playhead has left. */
GskRenderNode *sfk_layer_new_opaque(GtkWidget *widget, SfkLayerPainter paint) {
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    int ratio = gtk_widget_get_scale_factor(widget);
    cairo_surface_t *pixels =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * ratio, height * ratio);
    cairo_surface_set_device_scale(pixels, ratio, ratio);
    cairo_t *cr = cairo_create(pixels);
    sfk_color_use(cr, sfk_theme_get_current()->background);
    cairo_paint(cr);
    paint(widget, cr);
    cairo_destroy(cr);

    GskRenderNode *node = gsk_cairo_node_new(&GRAPHENE_RECT_INIT(0, 0, width, height));
    cr = gsk_cairo_node_get_draw_context(node);
    cairo_set_source_surface(cr, pixels, 0.0, 0.0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(pixels);
    return node;
}

GskRenderNode *sfk_layer_new_sparse(GtkWidget *widget, const graphene_rect_t *bounds,
                                    SfkLayerPainter paint) {
    g_autoptr(GskRenderNode) node = gsk_cairo_node_new(bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);
    paint(widget, cr);
    cairo_rectangle_t ink;
    cairo_recording_surface_ink_extents(cairo_get_target(cr), &ink.x, &ink.y, &ink.width,
                                        &ink.height);
    cairo_destroy(cr);
    /* GTK clears and blends a surface as large as the node, however little is on it. */
    return ink.width > 0.0 && ink.height > 0.0
               ? gsk_clip_node_new(node, &GRAPHENE_RECT_INIT(ink.x, ink.y, ink.width, ink.height))
               : gsk_container_node_new(NULL, 0);
}

void sfk_snapshot_box(GtkSnapshot *snapshot, double x, double y, double width, double height,
                      SfkColor color) {
    gtk_snapshot_append_color(snapshot, &(GdkRGBA){color.red, color.green, color.blue, color.alpha},
                              &GRAPHENE_RECT_INIT(x, y, width, height));
}

const SfkTheme *sfk_theme_get_current(void) {
    return sfk_theme_get(adw_style_manager_get_dark(adw_style_manager_get_default()));
}

void sfk_theme_follow(GtkWidget *widget) {
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}
