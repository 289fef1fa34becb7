#include "ui/shell/meter.h"

#include "model/units.h"
#include "ui/controls/controls.h"
#include "ui/plot/format.h"

#include <glib/gi18n.h>

static const double FLOOR_DB = -60.0;
static const double FALL_DB_PER_S = 40.0;
static const double HOLD_S = 1.0;

struct _SfkMeter {
    GtkBox parent_instance;
    GtkLevelBar *bar;
    GtkLabel *label;
    double level_db;
    double fed_s;
    double held_db;
    double held_s;
};

G_DEFINE_FINAL_TYPE(SfkMeter, sfk_meter, GTK_TYPE_BOX)

static char *describe(double level_db) {
    if (level_db <= FLOOR_DB) {
        return g_strdup(_("−∞ dB"));
    }
    g_autofree char *number = sfk_format_number(round(level_db), 0);
    return level_db > 0.0 ? g_strdup_printf(_("%+.0f dB"), ceil(level_db))
                          : g_strdup_printf(_("%s dB"), number);
}

static void hold(SfkMeter *self, double level_db) {
    gboolean is_over = level_db > 0.0;
    g_autofree char *text = describe(level_db);
    self->held_db = level_db;
    self->held_s = self->fed_s;
    gtk_label_set_label(self->label, text);
    sfk_widget_set_css_class(GTK_WIDGET(self), "clipping", is_over);
    const char *help = is_over ? _("The peak passed full scale. Playing turns it down, but an "
                                   "export clips unless it is normalised or float.")
                               : _("Peak Output Level");
    if (g_strcmp0(help, gtk_widget_get_tooltip_text(GTK_WIDGET(self))) != 0) {
        gtk_widget_set_tooltip_text(GTK_WIDGET(self), help);
    }
}

void sfk_meter_reset(SfkMeter *self) {
    self->level_db = MIN(self->level_db, 0.0);
    hold(self, self->level_db);
}

void sfk_meter_feed(SfkMeter *self, double peak) {
    double now_s = (double)g_get_monotonic_time() / G_USEC_PER_SEC;
    double peak_db = sfk_amplitude_to_db(peak);
    /* Polling stops soon after playing does, so silence must not wait for the fall. */
    double fall_db = FALL_DB_PER_S * (now_s - self->fed_s) * (peak > 0.0 ? 1.0 : 8.0);
    self->level_db = MAX(MAX(peak_db, self->level_db - fall_db), FLOOR_DB);
    self->fed_s = now_s;
    gtk_level_bar_set_value(self->bar, MIN(1.0 - self->level_db / FLOOR_DB, 1.0));

    gboolean is_stale = now_s > self->held_s + HOLD_S || self->level_db == FLOOR_DB;
    if (peak_db > self->held_db || (is_stale && self->held_db <= 0.0)) {
        hold(self, self->level_db);
    }
}

static void sfk_meter_class_init(SfkMeterClass *class) {
}

static void sfk_meter_init(SfkMeter *self) {
    self->bar =
        g_object_new(GTK_TYPE_LEVEL_BAR, "width-request", 80, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_level_bar_remove_offset_value(self->bar, GTK_LEVEL_BAR_OFFSET_LOW);
    gtk_level_bar_remove_offset_value(self->bar, GTK_LEVEL_BAR_OFFSET_HIGH);
    gtk_level_bar_remove_offset_value(self->bar, GTK_LEVEL_BAR_OFFSET_FULL);
    sfk_widget_set_accessible_name(GTK_WIDGET(self->bar), _("Output level"));
    self->label = g_object_new(GTK_TYPE_LABEL, "width-chars", 6, "xalign", 1.0F, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->bar));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
    gtk_widget_add_css_class(GTK_WIDGET(self), "meter");
    self->level_db = self->held_db = FLOOR_DB;
    sfk_meter_feed(self, 0.0);
}
