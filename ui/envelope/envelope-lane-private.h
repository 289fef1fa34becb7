/* What the files of the envelope lane share. */
#pragma once

#include "ui/envelope/envelope-lane.h"
#include "ui/envelope/stroke.h"

struct _SfkEnvelopeLane {
    SfkLane parent_instance;
    SfkSketch *sketch;
    SfkEnvelope *envelope; /* the sketch, as last set or announced */
    SfkScale home;
    char *unit;
    GArray *landmarks;
    double shape_start_s;
    double shape_end_s;
    guint series;
    SfkBackdropPainter paint_backdrop;
    gpointer backdrop_data;

    SfkStroke *stroke; /* NULL unless the button is down */
    SfkHit hover;
    gboolean is_hovered;
    gboolean is_double_press;
    gboolean has_open_edit;
    /* Popovers, made when first wanted and then kept: GTK 4.8 goes on sending the focus and the
     * pointer to one that has just been removed. */
    GtkWidget *menu;
    GtkWidget *form;

    gboolean keeps_history;
    GQueue earlier; /* SfkEnvelope, the nearest first */
    GQueue later;
};

/* Announces the sketch if it has changed and `name` is not NULL, and redraws. */
void sfk_envelope_lane_announce(SfkEnvelopeLane *self, const char *name);
void sfk_envelope_lane_end_edit(SfkEnvelopeLane *self);
/* One whole edit. Takes over `envelope`. */
void sfk_envelope_lane_replace(SfkEnvelopeLane *self, SfkEnvelope *envelope, const char *name);
/* Opens the menu or the form, in place of the other, at a place in the widget. */
void sfk_envelope_lane_pop_up(SfkEnvelopeLane *self, GtkWidget *popover, double x, double y);
gboolean sfk_envelope_lane_has_pop_up(SfkEnvelopeLane *self);

/* Makes the present envelope a step for the lane's own Undo, if it has one. */
void sfk_envelope_lane_remember(SfkEnvelopeLane *self);
void sfk_envelope_lane_forget(SfkEnvelopeLane *self);

void sfk_envelope_lane_add_input(SfkEnvelopeLane *self);
void sfk_envelope_lane_install_commands(GtkWidgetClass *class);
void sfk_envelope_lane_show_menu(SfkEnvelopeLane *self, double x, double y);
/* Lets the user type the numbers of the first selected point. */
void sfk_envelope_lane_show_form(SfkEnvelopeLane *self);

void sfk_envelope_lane_paint_content(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame);
void sfk_envelope_lane_paint_overlay(SfkLane *lane, cairo_t *cr, const SfkPlotFrame *frame);
