#include "ui/morph/link-map.h"

#include "model/morph/settings.h"
#include "model/units.h"
#include "ui/plot/text.h"
#include "ui/plot/ticks.h"

#define RANGE_DB 60.0
/* Partials further down than this do not widen the frequency axis downwards: they are rumble. */
#define STRONG_DB (-30.0)
#define FREQUENCY_MARGIN 1.35
#define REACH_PIXELS 8.0
#define TICK_SPACING 48.0
#define BAR_WIDTH 2.0
#define INSET 4.0
/* Of the height above the labels, the share of each side's bars. */
#define BAR_SHARE 0.3

enum {
    MOST_LINKS = 48
};

static double get_level_db(const SfkMorphLink *link) {
    return MAX(link->level_db[SFK_SIDE_A], link->level_db[SFK_SIDE_B]);
}

static int compare_levels(gconstpointer first, gconstpointer second) {
    return (get_level_db(first) > get_level_db(second)) -
           (get_level_db(first) < get_level_db(second));
}

gboolean sfk_link_map_shows(const SfkLinkMap *map, const SfkMorphLink *link, SfkSide side) {
    return link->level_db[side] > map->frame.y.low && link->mean_hz[side] > map->frame.x.low;
}

/* Each side's levels are taken from its own loudest, so that a quiet source shows as well. */
static GArray *copy_relative(const GArray *links) {
    GArray *copy = g_array_new(FALSE, FALSE, sizeof(SfkMorphLink));
    if (links) {
        g_array_append_vals(copy, links->data, links->len);
    }
    for (int side = 0; side < 2; side++) {
        double loudest_db = SFK_SILENCE_DB + RANGE_DB;
        for (guint i = 0; i < copy->len; i++) {
            loudest_db = MAX(loudest_db, g_array_index(copy, SfkMorphLink, i).level_db[side]);
        }
        for (guint i = 0; i < copy->len; i++) {
            g_array_index(copy, SfkMorphLink, i).level_db[side] -= loudest_db;
        }
    }
    return copy;
}

void sfk_link_map_init(SfkLinkMap *map, const GArray *links) {
    *map = (SfkLinkMap){{.y = {SFK_SCALE_DB, -RANGE_DB, 0.0}}, copy_relative(links)};
    g_array_sort(map->links, compare_levels);
    if (map->links->len > MOST_LINKS) {
        g_array_remove_range(map->links, 0, map->links->len - MOST_LINKS);
    }
    SfkScale hz = {SFK_SCALE_LOG_HZ, INFINITY, 0.0};
    for (guint i = 0; i < map->links->len; i++) {
        const SfkMorphLink *link = &g_array_index(map->links, SfkMorphLink, i);
        for (int side = 0; side < 2; side++) {
            if (sfk_link_map_shows(map, link, side)) {
                hz.high = fmax(hz.high, link->mean_hz[side] * sqrt(FREQUENCY_MARGIN));
            }
            if (sfk_link_map_shows(map, link, side) && link->level_db[side] > STRONG_DB) {
                hz.low = fmin(hz.low, link->mean_hz[side] / FREQUENCY_MARGIN);
            }
        }
    }
    map->frame.x = hz.high > hz.low ? hz : (SfkScale){SFK_SCALE_LOG_HZ, 100.0, 10000.0};
}

void sfk_link_map_clear(SfkLinkMap *map) {
    g_clear_pointer(&map->links, g_array_unref);
}

static double get_plot_height(const SfkLinkMap *map) {
    return map->frame.height - SFK_TEXT_HEIGHT - INSET;
}

static double get_base_y(const SfkLinkMap *map, SfkSide side) {
    return round(get_plot_height(map) * (side == SFK_SIDE_A ? BAR_SHARE : 1.0 - BAR_SHARE));
}

static double get_x(const SfkLinkMap *map, const SfkMorphLink *link, SfkSide side) {
    return round(sfk_frame_to_x(&map->frame, link->mean_hz[side]));
}

SfkSide sfk_link_map_find_side(const SfkLinkMap *map, double y) {
    return y < 0.5 * get_plot_height(map) ? SFK_SIDE_A : SFK_SIDE_B;
}

const SfkMorphLink *sfk_link_map_find(const SfkLinkMap *map, SfkSide side, double x) {
    const SfkMorphLink *found = NULL;
    double nearest = REACH_PIXELS;
    for (guint i = 0; i < map->links->len; i++) {
        const SfkMorphLink *link = &g_array_index(map->links, SfkMorphLink, i);
        if (sfk_link_map_shows(map, link, side) && fabs(get_x(map, link, side) - x) <= nearest) {
            nearest = fabs(get_x(map, link, side) - x);
            found = link;
        }
    }
    return found;
}

static void paint_ground(const SfkLinkMap *map, cairo_t *cr) {
    const SfkPlotFrame *frame = &map->frame;
    double height = get_plot_height(map);
    sfk_add_rounded_rectangle(cr, 0.5, 0.5, frame->width - 1.0, height - 1.0, INSET);
    sfk_color_use(cr, frame->theme->plot);
    cairo_fill_preserve(cr);
    sfk_color_use(cr, frame->theme->border);
    cairo_set_line_width(cr, 1.0);
    cairo_stroke(cr);
    g_autoptr(GArray) ticks = sfk_ticks_new(&frame->x, frame->width, TICK_SPACING);
    for (guint i = 0; i < ticks->len; i++) {
        const SfkTick *tick = &g_array_index(ticks, SfkTick, i);
        double x = floor(sfk_frame_to_x(frame, tick->value));
        double half = tick->label ? 0.5 * sfk_text_measure(cr, tick->label) : INFINITY;
        if (x >= half && x + half <= frame->width) {
            cairo_rectangle(cr, x, 0.0, 1.0, height);
            sfk_color_use(cr, frame->theme->grid);
            cairo_fill(cr);
            sfk_text_paint(cr, tick->label, x, frame->height - 0.5 * SFK_TEXT_HEIGHT, 0.5,
                           frame->theme->dim_text);
        }
    }
    for (int side = 0; side < 2; side++) {
        double inset = INSET + 0.5 * SFK_TEXT_HEIGHT;
        sfk_text_paint(cr, sfk_side_get_name(side), frame->width - 1.5 * INSET,
                       side == SFK_SIDE_A ? inset : height - inset, 1.0, frame->theme->dim_text);
    }
}

static void stroke_thread(const SfkLinkMap *map, cairo_t *cr, double a_x, double b_x) {
    double middle = 0.5 * get_plot_height(map);
    cairo_move_to(cr, a_x, get_base_y(map, SFK_SIDE_A) + BAR_WIDTH);
    cairo_curve_to(cr, a_x, middle, b_x, middle, b_x, get_base_y(map, SFK_SIDE_B) - BAR_WIDTH);
    cairo_stroke(cr);
}

/* A partial whose partner is too quiet to show just fades, and is grey. */
static void paint_link(const SfkLinkMap *map, cairo_t *cr, const SfkMorphLink *link,
                       gboolean is_raised) {
    const SfkTheme *theme = map->frame.theme;
    gboolean is_paired =
        sfk_link_map_shows(map, link, SFK_SIDE_A) && sfk_link_map_shows(map, link, SFK_SIDE_B);
    SfkColor color = is_raised   ? theme->text
                     : is_paired ? sfk_theme_color_label(theme, link->label)
                                 : sfk_color_with_alpha(theme->dim_text, 0.7);
    sfk_color_use(cr, color);
    for (int side = 0; side < 2; side++) {
        double share = sfk_scale_to_fraction(&map->frame.y, link->level_db[side]);
        double length = ceil(share * (BAR_SHARE * get_plot_height(map) - INSET));
        if (sfk_link_map_shows(map, link, side)) {
            cairo_rectangle(cr, get_x(map, link, side) - 0.5 * BAR_WIDTH, get_base_y(map, side),
                            BAR_WIDTH, side == SFK_SIDE_A ? -length : length);
        }
    }
    cairo_fill(cr);
    if (is_paired) {
        double strength =
            is_raised ? 1.0 : sfk_scale_to_fraction(&map->frame.y, get_level_db(link));
        sfk_color_use(cr, sfk_color_with_alpha(color, sfk_lerp(0.15, 1.0, strength * strength)));
        cairo_set_line_width(cr, sfk_lerp(0.75, 1.75, strength));
        stroke_thread(map, cr, get_x(map, link, SFK_SIDE_A), get_x(map, link, SFK_SIDE_B));
    }
}

void sfk_link_map_paint(const SfkLinkMap *map, cairo_t *cr, const SfkMorphLink *raised) {
    paint_ground(map, cr);
    for (guint i = 0; i < map->links->len; i++) {
        paint_link(map, cr, &g_array_index(map->links, SfkMorphLink, i), FALSE);
    }
    if (raised) {
        paint_link(map, cr, raised, TRUE);
    }
}

void sfk_link_map_paint_loose(const SfkLinkMap *map, cairo_t *cr, const SfkMorphLink *link,
                              SfkSide side, double x) {
    double own_x = get_x(map, link, side);
    sfk_color_use(cr, map->frame.theme->accent);
    cairo_set_line_width(cr, BAR_WIDTH);
    stroke_thread(map, cr, side == SFK_SIDE_A ? own_x : x, side == SFK_SIDE_A ? x : own_x);
}
