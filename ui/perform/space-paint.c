/* Each sound has a colour, and every place in the space has their mix, by its weights. */
#include "model/units.h"
#include "ui/perform/space-private.h"
#include "ui/plot/axes.h"
#include "ui/plot/painter.h"
#include "ui/plot/text.h"
#include "ui/widgets/layer.h"

#include <glib/gi18n.h>

enum {
    WASH_COLUMNS = 32,
    WASH_ROWS = 32,
    MOST_NAME_LETTERS = 26
};

static const double TOUCH_RADIUS = 7.0;
static const double LEAST_VOICE_RADIUS = 3.0;
static const double VOICE_RADIUS_RANGE = 4.0;
static const double GLOW = 4.0;

static const SfkInstrument *get_instrument(SfkSpaceView *self) {
    return sfk_instrument_maker_get(sfk_performance_get_maker(self->context.workspace.performance));
}

static SfkColor get_color(SfkSpaceView *self, guint entry_id) {
    return sfk_theme_color_label(self->frame.theme, (int)(entry_id % G_MAXINT));
}

static SfkColor mix_colors(SfkSpaceView *self, SfkPosition position) {
    guint count;
    const SfkInstrumentSource *sources = sfk_instrument_get_sources(get_instrument(self), &count);
    g_autofree double *weights = g_new(double, count);
    sfk_instrument_weigh(get_instrument(self), position, weights);
    SfkColor mix = {.alpha = 1.0F};
    for (guint i = 0; i < count; i++) {
        SfkColor color = get_color(self, sources[i].entry_id);
        mix.red += (float)weights[i] * color.red;
        mix.green += (float)weights[i] * color.green;
        mix.blue += (float)weights[i] * color.blue;
    }
    return mix;
}

static void paint_wash(SfkSpaceView *self, cairo_t *cr) {
    const SfkPlotFrame *frame = &self->frame;
    const SfkPosition depth = {.note = self->backdrop_depth, .dynamics = self->backdrop_depth};
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WASH_COLUMNS, WASH_ROWS);
    guint32 *pixel = (guint32 *)cairo_image_surface_get_data(image);
    for (int row = 0; row < WASH_ROWS; row++) {
        for (int column = 0; column < WASH_COLUMNS; column++) {
            SfkPosition position =
                sfk_space_view_to_position(self, frame->width * (column + 0.5) / WASH_COLUMNS,
                                           frame->height * (row + 0.5) / WASH_ROWS, depth);
            *pixel++ = sfk_color_to_pixel(
                sfk_color_with_alpha(mix_colors(self, position), frame->theme->dark ? 0.24 : 0.2));
        }
    }
    cairo_surface_mark_dirty(image);
    sfk_paint_image(cr, image, &(cairo_rectangle_t){0.0, 0.0, frame->width, frame->height},
                    CAIRO_FILTER_BILINEAR);
    cairo_surface_destroy(image);
}

static void paint_black_keys(const SfkPlotFrame *frame, cairo_t *cr) {
    for (int note = 0; note <= SFK_PERFORM_MAX_NOTE; note++) {
        double left = round(sfk_frame_to_x(frame, sfk_note_to_hz(note - 0.5)));
        double right = round(sfk_frame_to_x(frame, sfk_note_to_hz(note + 0.5)));
        if (sfk_note_is_black(note)) {
            cairo_rectangle(cr, left, 0.0, right - left, frame->height);
        }
    }
    cairo_set_source_rgba(cr, 0.0, 0.0, 0.0, frame->theme->dark ? 0.14 : 0.035);
    cairo_fill(cr);
}

static void add_circle(cairo_t *cr, graphene_point_t middle, double radius) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, middle.x, middle.y, radius, 0.0, SFK_TAU);
}

static void stroke_circle(cairo_t *cr, graphene_point_t middle, double radius, SfkColor color) {
    add_circle(cr, middle, radius);
    sfk_color_use(cr, color);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

/* One that is not ready to play is hollow. */
static void paint_disc(SfkSpaceView *self, cairo_t *cr, const SfkPlaced *placed) {
    const SfkTheme *theme = self->frame.theme;
    graphene_point_t middle = sfk_space_view_to_point(self, placed->position);
    double radius = sfk_space_view_get_radius(self, placed);
    SfkColor color = get_color(self, placed->entry->id);
    add_circle(cr, middle, radius);
    sfk_color_use(cr, placed->source ? color : theme->plot);
    cairo_fill(cr);
    stroke_circle(cr, middle, radius, placed->source ? theme->plot : color);
    if (placed == sfk_placing_get_selected(self->context.placing)) {
        stroke_circle(cr, middle, radius + 2.5, theme->text);
    }
}

static char *shorten(const char *name) {
    if (g_utf8_strlen(name, -1) <= MOST_NAME_LETTERS) {
        return g_strdup(name);
    }
    g_autofree char *start = g_utf8_substring(name, 0, MOST_NAME_LETTERS - 1);
    return g_strconcat(start, "…", NULL);
}

/* To the right of the disc or else to the left, if there is room. */
static void paint_name(SfkSpaceView *self, cairo_t *cr, const SfkPlaced *placed,
                       cairo_region_t *taken) {
    g_autofree char *name = shorten(placed->entry->name);
    graphene_point_t middle = sfk_space_view_to_point(self, placed->position);
    double gap = sfk_space_view_get_radius(self, placed) + 6.0;
    double width = sfk_text_measure(cr, name) + 2.0 * SFK_CHIP_PADDING;
    const double lefts[] = {middle.x + gap, middle.x - gap - width};
    for (gsize i = 0; i < G_N_ELEMENTS(lefts); i++) {
        const cairo_rectangle_int_t box = {(int)lefts[i], (int)(middle.y - 0.5 * SFK_CHIP_HEIGHT),
                                           (int)width, (int)SFK_CHIP_HEIGHT};
        if (box.x >= 0 && box.x + box.width <= self->frame.width &&
            cairo_region_contains_rectangle(taken, &box) == CAIRO_REGION_OVERLAP_OUT) {
            sfk_text_paint_chip(cr, self->frame.theme, name, box.x, middle.y, 0.0,
                                self->frame.theme->text);
            cairo_region_union_rectangle(taken, &box);
            return;
        }
    }
}

static int compare_loud_first(gconstpointer first, gconstpointer second) {
    double a = (*(const SfkPlaced *const *)first)->position.dynamics;
    double b = (*(const SfkPlaced *const *)second)->position.dynamics;
    return (a < b) - (a > b);
}

static void paint_sounds(SfkSpaceView *self, cairo_t *cr) {
    guint count;
    const SfkPlaced *placed = sfk_placing_list(self->context.placing, &count);
    const SfkPlaced *selected = sfk_placing_get_selected(self->context.placing);
    g_autoptr(GPtrArray) order = g_ptr_array_new();
    for (guint i = 0; i < count; i++) {
        if (&placed[i] != selected) {
            g_ptr_array_add(order, (gpointer)&placed[i]);
        }
    }
    g_ptr_array_sort(order, compare_loud_first);
    if (selected) {
        g_ptr_array_add(order, (gpointer)selected);
    }
    cairo_region_t *taken = cairo_region_create();
    for (guint i = 0; i < count; i++) {
        const SfkPlaced *sound = order->pdata[i];
        paint_disc(self, cr, sound);
        graphene_point_t middle = sfk_space_view_to_point(self, sound->position);
        int radius = (int)sfk_space_view_get_radius(self, sound);
        cairo_region_union_rectangle(taken, &(cairo_rectangle_int_t){(int)middle.x - radius,
                                                                     (int)middle.y - radius,
                                                                     2 * radius, 2 * radius});
    }
    for (guint i = count; self->across == SFK_ACROSS_PITCH && i-- > 0;) {
        paint_name(self, cr, order->pdata[i], taken);
    }
    cairo_region_destroy(taken);
}

void sfk_space_view_paint_backdrop(GtkWidget *widget, cairo_t *cr) {
    SfkSpaceView *self = SFK_SPACE_VIEW(widget);
    const SfkPlotFrame *frame = &self->frame;
    gboolean is_pitch = self->across == SFK_ACROSS_PITCH;
    cairo_translate(cr, self->left, self->top);
    sfk_paint_grid(cr, frame);
    sfk_paint_border(cr, frame);
    sfk_paint_x_axis(cr, frame, 0.0);
    sfk_text_paint(cr, is_pitch ? _("Pitch →") : _("Dynamics →"), frame->width, -0.5 * self->top,
                   1.0, frame->theme->dim_text);
    if (is_pitch) {
        sfk_text_paint(cr, _("↑ Timbre"), 0.0, -0.5 * self->top, 0.0, frame->theme->dim_text);
        sfk_paint_y_axis(cr, frame, FALSE);
    }
    cairo_rectangle(cr, 0.0, 0.0, frame->width, frame->height);
    cairo_clip(cr);
    if (get_instrument(self)) {
        paint_wash(self, cr);
    }
    if (is_pitch) {
        paint_black_keys(frame, cr);
    }
    paint_sounds(self, cr);
}

/* A small node for each, so that only its own patch is repainted when it moves. */
static cairo_t *begin_patch(GtkSnapshot *snapshot, graphene_point_t middle, double radius) {
    return gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(floor(middle.x - radius), floor(middle.y - radius),
                                      ceil(2.0 * radius) + 1.0, ceil(2.0 * radius) + 1.0));
}

static void snapshot_voice(SfkSpaceView *self, GtkSnapshot *snapshot, const SfkVoiceStatus *voice) {
    graphene_point_t middle = sfk_space_view_to_point(self, voice->position);
    double strength = sqrt(CLAMP(voice->gain, 0.0, 1.0));
    double radius = LEAST_VOICE_RADIUS + VOICE_RADIUS_RANGE * strength;
    /* On a light ground a mix of colours would look like a smudge. */
    const SfkTheme *theme = self->frame.theme;
    SfkColor color = theme->dark ? mix_colors(self, voice->position) : theme->accent;
    cairo_t *cr = begin_patch(snapshot, middle, GLOW * radius);
    cairo_pattern_t *glow =
        cairo_pattern_create_radial(middle.x, middle.y, 0.0, middle.x, middle.y, GLOW * radius);
    cairo_pattern_add_color_stop_rgba(glow, 0.0, color.red, color.green, color.blue, strength);
    cairo_pattern_add_color_stop_rgba(glow, 1.0, color.red, color.green, color.blue, 0.0);
    cairo_set_source(cr, glow);
    cairo_paint(cr);
    cairo_pattern_destroy(glow);
    add_circle(cr, middle, 0.6 * radius);
    sfk_color_use(cr, sfk_color_with_alpha(theme->playhead, voice->is_held ? 1.0 : strength));
    cairo_fill(cr);
    cairo_destroy(cr);
}

static void snapshot_touch(SfkSpaceView *self, GtkSnapshot *snapshot) {
    const SfkPlotFrame *frame = &self->frame;
    graphene_point_t touch = sfk_space_view_to_point(self, self->shown_touch);
    SfkColor faint = sfk_color_with_alpha(frame->theme->playhead, 0.28);
    sfk_snapshot_box(snapshot, 0.0, floorf(touch.y), frame->width, 1.0, faint);
    if (self->across == SFK_ACROSS_DYNAMICS) {
        sfk_snapshot_box(snapshot, floorf(touch.x), 0.0, 1.0, frame->height, faint);
        cairo_t *cr = begin_patch(snapshot, touch, TOUCH_RADIUS + 2.0);
        stroke_circle(cr, GRAPHENE_POINT_INIT(sfk_pixel_middle(touch.x), sfk_pixel_middle(touch.y)),
                      TOUCH_RADIUS, frame->theme->playhead);
        cairo_destroy(cr);
    }
}

void sfk_space_view_snapshot_playing(SfkSpaceView *self, GtkSnapshot *snapshot) {
    const SfkPerformerStatus *status =
        sfk_performance_get_status(self->context.workspace.performance);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(self->left, self->top));
    gtk_snapshot_push_clip(snapshot,
                           &GRAPHENE_RECT_INIT(0, 0, self->frame.width, self->frame.height));
    snapshot_touch(self, snapshot);
    for (guint i = 0; get_instrument(self) && i < status->voice_count; i++) {
        snapshot_voice(self, snapshot, &status->voices[i]);
    }
    gtk_snapshot_pop(snapshot);
    gtk_snapshot_restore(snapshot);
}
